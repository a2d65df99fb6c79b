"""A trainee's actions against a correct dealer's steps give marks."""

from games.engine.judge.round_judge import RoundJudge

__all__ = ["RoundJudge"]
