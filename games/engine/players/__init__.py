"""Simulated players, and the honest shoe that deals to them."""

from games.engine.players.live import LiveTable

__all__ = ["LiveTable"]
