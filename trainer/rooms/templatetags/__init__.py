"""Template tags for what a room says about its tables."""
