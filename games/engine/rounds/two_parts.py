"""The two steps that pay a large jackpot, in a round or in table work."""

from dataclasses import replace
from decimal import Decimal

from games.core.money import dollars
from games.engine.mistakes import Mistake
from games.engine.settlement import Trap
from games.engine.steps import DEALER, Step
from games.jackpots.paying import Jackpot
from games.rules.house_rules import LEAST_PAID_AT_ONCE


def usual_part(step: Step, jackpot: Jackpot) -> Step:
    """The pay step or the check step, split as it is taught.

    The required minimum is paid at once, and the rest by check.
    """
    least = dollars(LEAST_PAID_AT_ONCE)
    usual = f"Usually you pay {least} now, and the rest goes by check."
    how = usual if step.settlement else _leaves(jackpot, LEAST_PAID_AT_ONCE)
    return part(step.but(jackpot=jackpot), LEAST_PAID_AT_ONCE, f"{jackpot.rule} {how}")


def part(step: Step, at_once: Decimal, why: str = "", *traps: Trap) -> Step:
    """The pay step or the check step, given that `at_once` is paid at the table."""
    assert step.jackpot
    heading = "" if step.place.seat == DEALER else f"{step.place.heading}, {step.jackpot.name}: "
    reason = heading + why if why else step.reason
    if not (due := step.settlement):
        return step.but(by_check=step.jackpot.won - at_once, reason=reason)
    due = replace(due, net=at_once, words=why or due.words, traps=(*due.traps, *traps))
    return step.but(settlement=due, reason=reason)


def chosen_part(step: Step, at_once: Decimal) -> Step:
    """The step that the dealer does first, with its amount as near to theirs as is allowed."""
    assert step.jackpot
    allowed = step.jackpot.nearest_allowed(at_once)
    traps = []
    if at_once < allowed:
        traps.append(Trap(at_once, Mistake.TOO_LITTLE_AT_ONCE))
    elif allowed < at_once <= step.jackpot.won:
        traps.append(Trap(at_once, Mistake.OVER_THE_CAP))
    if step.settlement or at_once != allowed:
        return part(step, allowed if step.settlement else LEAST_PAID_AT_ONCE, "", *traps)
    return other_part(step, at_once)


def other_part(step: Step, at_once: Decimal) -> Step:
    """The step for the rest of the jackpot, once the first part is decided."""
    assert step.jackpot
    won = step.jackpot.won
    why = _leaves(step.jackpot, at_once)
    if step.settlement:
        why = (
            f"{dollars(won)} minus the {dollars(won - at_once)} check leaves "
            f"{dollars(at_once)} to pay now."
        )
    return part(step, at_once, why)


def _leaves(jackpot: Jackpot, at_once: Decimal) -> str:
    return (
        f"{dollars(jackpot.won)} minus the {dollars(at_once)} paid now leaves "
        f"{dollars(jackpot.won - at_once)}. That is paid by check within 24 hours."
    )
