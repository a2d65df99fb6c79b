"""Pai gow poker: seven cards, set as a high hand and a low hand by the room's house way."""
