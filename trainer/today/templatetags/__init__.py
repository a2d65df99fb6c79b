"""Template tags for the staff menu."""
