"""The rules engine's `manage.py` commands, and the code that they share."""
