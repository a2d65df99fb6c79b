"""The judge, which compares a trainee's actions with a correct dealer's steps and gives marks."""

from games.engine.judge.round_judge import RoundJudge

__all__ = ["RoundJudge"]
