"""The jackpots app's management commands."""
