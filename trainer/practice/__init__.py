"""Drills, the schedule, the mastery map, replay and instructors' hands."""
