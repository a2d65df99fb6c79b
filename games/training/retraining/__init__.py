"""What to practice and check after a bet was mispaid on the floor."""
