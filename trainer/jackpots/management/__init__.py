"""Holds the jackpots app's management commands."""
