"""Simulated players, and dealing rounds to them from a normally shuffled shoe."""

from games.engine.players.live import LiveTable

__all__ = ["LiveTable"]
