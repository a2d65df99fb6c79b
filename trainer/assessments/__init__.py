"""Assignments, assessments and training records."""
