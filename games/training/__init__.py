"""Staged rounds, drills, hints, the course, exams and replay."""
