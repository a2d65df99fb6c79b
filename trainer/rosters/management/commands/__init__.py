"""The rosters app's management commands."""
