"""A script in, the steps of a correct dealer out."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from games.rounds.base import Round
from games.rounds.blackjack import BlackjackRound
from games.rounds.result import Result
from games.rounds.source import ScriptSource, Source
from games.rounds.sp21 import SP21Round
from games.rounds.toss_one import TossOneRound
from games.rounds.work import job_steps
from games.scripts import Script

_FAMILIES: dict[str, type[Round]] = {
    "blackjack": BlackjackRound,
    "sp21": SP21Round,
    "toss-one": TossOneRound,
}


def play(script: Script, source: Source) -> Result:
    """Deal the script's bets with cards and choices from `source`."""
    return _FAMILIES[script.variant.game.family](script, source).play()


def settle(script: Script, jackpots: Mapping[int, Decimal] | None = None) -> Result:
    """Raises IllegalError where the script cannot happen.

    `jackpots` gives, by seat, what a live meter held when it was hit.
    """
    if script.job:
        return Result(script, job_steps(script, lambda: settle(replace(script, job=None)).steps))
    if script.played and not jackpots:
        return replace(script.played, script=script)
    source = ScriptSource(script, jackpots or {})
    result = play(script, source)
    source.check_nothing_left()
    return result
