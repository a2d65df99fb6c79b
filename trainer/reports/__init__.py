"""Who is ready for the floor, with the evidence."""
