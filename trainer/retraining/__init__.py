"""Retraining after a hand that was paid wrongly on the floor."""
