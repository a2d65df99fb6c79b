"""Stores what reports say about each person, so that a page need not read everyone's history."""
