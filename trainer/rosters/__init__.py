"""Importing people from an office's roster file."""
