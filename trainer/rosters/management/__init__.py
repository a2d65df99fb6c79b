"""Holds the rosters app's management commands."""
