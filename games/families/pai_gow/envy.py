"""Envy: a prize on a Fortune bet, for each other seat that has a big hand."""

from collections.abc import Mapping
from decimal import Decimal

from games.core.cards import Cards
from games.core.money import ZERO, dollars
from games.engine.judge.payouts import wrong_line
from games.engine.limits import Bets
from games.engine.mistakes import Mistake
from games.engine.rounds.common_steps import settle_step
from games.engine.settlement import Settlement, Trap
from games.engine.skills import line_skill
from games.engine.steps import BONUS, Place, Stage, Step
from games.families.pai_gow.side_bets import FORTUNE, FORTUNE_LINES, fortune_line
from games.rules.game import ENVY as ENVY
from games.rules.paytable import Line
from games.rules.variant import Variant

ON_OWN_HAND = Mistake("envy_on_own_hand")
NOT_ON_OWN_HAND = "A seat never gets envy for its own hand."


def least_bet(variant: Variant) -> Decimal:
    return variant.game.paytables[ENVY].least_bet


def has_button(variant: Variant, bets: Bets) -> bool:
    return bets.get(FORTUNE, ZERO) >= least_bet(variant)


def envied(variant: Variant, hands: Mapping[int, Cards]) -> dict[int, Line]:
    """By seat, the line of each hand that earns envy. The best comes first."""
    lines = variant.paytables[ENVY].lines
    made = {
        seat: lines[key]
        for seat, cards in hands.items()
        if (key := fortune_line(cards) or "") in lines
    }
    return dict(sorted(made.items(), key=lambda each: FORTUNE_LINES.index(each[1].key)))


def envy_step(seat: int, due: Settlement) -> Step:
    step = settle_step(Place(seat, BONUS), ENVY, due, stage=Stage.PAYOFF)
    return step.but(lapse=Mistake.MISSED_ENVY)


def settle_envy(variant: Variant, seat: int, earning: Mapping[int, Line]) -> Settlement | None:
    """What a seat with an envy button is owed, if another seat's hand earns it anything.

    It may be paid as one sum, or one hand at a time.
    """
    others = {at: line for at, line in earning.items() if at != seat}
    if not others:
        return None
    prizes = tuple(line.prize for line in others.values())
    said = [
        f"Seat {at} has “{line.name}”, which pays {line.pay_words}." for at, line in others.items()
    ]
    owed, best = sum(prizes, ZERO), next(iter(others.values()))
    traps = [wrong_line(line, line.prize) for line in variant.paytables[ENVY].lines.values()]
    if own := earning.get(seat):
        said.append(NOT_ON_OWN_HAND)
        traps[:0] = (Trap(net, ON_OWN_HAND) for net in (owed + own.prize, own.prize))
    return Settlement(
        ENVY,
        ZERO,
        owed,
        line_skill(ENVY, best.key),
        " ".join([f"This Fortune bet is {dollars(least_bet(variant))} or more.", *said]),
        traps=tuple(trap for trap in traps if trap.net != owed),
        parts=prizes if prizes[1:] else (),
    )
