"""The rules engine and scoring. Only apps.py and management/ import Django."""
