"""Template tags for retraining."""
