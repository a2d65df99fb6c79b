"""Fixing the cards and bets of a round so that it needs one skill, or one side of that skill."""
