"""What the trainee sees of a round. Outside Guided, no answer, total or unseen card."""
