"""Reports on who is ready for the floor, with the evidence."""
