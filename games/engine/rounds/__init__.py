"""Turning a script into the steps that a correct dealer takes."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from games.engine.registry import family_of
from games.engine.rounds.jobs import job_steps
from games.engine.rounds.result import Result
from games.engine.rounds.source import Source
from games.engine.scripts import Script


def play(script: Script, source: Source) -> Result:
    """Deal the script's bets with cards and choices from `source`."""
    return family_of(script.variant.game).round_at(script.variant)(script, source).play()


def settle(script: Script, jackpots: Mapping[int, Decimal] | None = None) -> Result:
    """Play a script, and return the steps of a correct dealer as a `Result`.

    Raises IllegalError if the script cannot happen. `jackpots` gives, by seat, what a live meter
    paid when it was hit.
    """
    if script.job:
        return Result(script, job_steps(script, lambda: settle(replace(script, job=None)).steps))
    if script.played and not jackpots:
        return replace(script.played, script=script)
    source = family_of(script.variant.game).script_source(script, jackpots or {})
    result = play(script, source)
    source.check_nothing_left()
    return result
