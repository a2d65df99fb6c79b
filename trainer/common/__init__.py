"""Helpers that the apps share. Nothing here imports an app."""
