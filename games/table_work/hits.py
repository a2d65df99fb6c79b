"""A jackpot win to pay as table work: from the room's own meters, or else from STAX's."""

from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from random import Random
from typing import NamedTuple

from games.core.cards import Cards, read_cards
from games.core.errors import IllegalError
from games.core.money import CENT
from games.core.poker import in_rank_order
from games.core.shoe import OutOfCardsError
from games.engine.jackpot_skills import own_meter_lines
from games.engine.jobs.customs import Customs
from games.engine.jobs.job import Job
from games.engine.jobs.tasks import PLAIN
from games.engine.layout import Layout
from games.engine.players.bets import Habits, any_main_bet
from games.engine.registry import family_of
from games.engine.rounds import play
from games.engine.scripts import Script, SeatScript
from games.engine.skills import line_skill
from games.jackpots.awards import worth
from games.jackpots.meters import seeds
from games.rules.house_rules import LEAST_PAID_AT_ONCE
from games.rules.paytable import Line
from games.rules.variant import Variant

_TRIES = 200
_TAXED = "taxed"
_MOST_GROWN = 20  # times its seed, beyond which a meter would not be believed
# By line of STAX: the player's two cards, and then the dealer's.
_USUAL = {"star": "AH KH KH AH", "spade": "AS QS QS AS", "heart": "AD AC AS", "diamond": "KD KC KS"}
_USUAL_STAKE = Decimal(5)


class _Win(NamedTuple):
    """A line, with the least and the most that it may win in one kind of task."""

    line: Line
    least: Decimal
    most: Decimal


def can_be_hit(variant: Variant, customs: Customs, twist: str) -> bool:
    """Whether this table can have a win of the size that a twist of the task needs."""
    if own_meter_lines(variant):
        return bool(_own_wins(variant, customs, twist))
    return family_of(variant.game).pays_jackpots


def a_hit(variant: Variant, job: Job, rng: Random) -> Job:
    if not (wins := _own_wins(variant, job.customs, job.twist)):
        return _usual_hit(job, rng)
    assert variant.game.jackpot
    line, least, most = rng.choice(wins)
    won = CENT * rng.randint(int(least / CENT), int(most / CENT))
    held, other = _cards(variant, line, job.seat, rng)
    stake = variant.game.jackpot.stake
    return replace(job, spot=line.key, cards=held + other, held=len(held), amount=won, bet=stake)


def _taxed_from(customs: Customs, stake: Decimal) -> Decimal:
    return max(customs.tax_form_from, customs.tax_form_times * stake)


def _own_wins(variant: Variant, customs: Customs, twist: str) -> list[_Win]:
    if not (jackpot := variant.game.jackpot):
        return []
    taxed, at_once, wins = _taxed_from(customs, jackpot.stake), LEAST_PAID_AT_ONCE, []
    for line in own_meter_lines(variant):
        at_seed = max(worth(line, seeds(variant.meters)), CENT)
        by_check = max(at_seed, at_once + 1)
        least, most = {
            PLAIN: (at_seed, min(taxed - 1, at_once)),
            _TAXED: (max(at_seed, taxed), at_once),
            "by_check": (by_check, 2 * by_check),
        }.get(twist, (at_seed, 2 * at_seed))
        if least <= (most := min(most, at_seed * _MOST_GROWN)):
            wins.append(_Win(line, least, most))
    return wins


def _cards(variant: Variant, line: Line, seat: int, rng: Random) -> tuple[Cards, Cards]:
    """The two hands as they lie face up when this line is entered on the terminal."""
    family, jackpot = family_of(variant.game), variant.game.jackpot
    assert jackpot
    bets = {any_main_bet(variant, rng): variant.rules.table_min, jackpot.key: jackpot.stake}
    script = Script(variant, (SeatScript(seat, bets),))
    for _ in range(_TRIES):
        with suppress(OutOfCardsError):
            sketch = family.sketch(variant, [seat], rng)
            family.sketcher(line_skill(jackpot.rule, line.key))(sketch)
            layout = Layout(script)
            for step in play(
                script, family.staged_players(sketch, {seat: Habits.drawn(rng)})
            ).steps:
                if step.award and step.award.line == line.key:
                    return _face_up(layout, seat)
                layout.apply(step)
    raise IllegalError(f"{line.name} cannot be staged at this table")


def _face_up(layout: Layout, seat: int) -> tuple[Cards, Cards]:
    if layout.game.table_hands:
        return layout.table_hands[0].cards, layout.table_hands[1].cards
    hand, dealer = layout.seats[seat].hands[0], layout.dealer.cards
    if hand.low:  # a poker hand is easier to see with its groups together
        return in_rank_order(hand.cards), in_rank_order(dealer)
    shown = dealer if layout.peeked else dealer[: len(dealer) - layout.face_down]
    return hand.cards, shown


def _usual_hit(job: Job, rng: Random) -> Job:
    at_once = int(LEAST_PAID_AT_ONCE)
    taxed = min(max(int(_taxed_from(job.customs, _USUAL_STAKE)) + 1, 400), at_once - 100)
    small, large = ("heart", "diamond"), (("star", 25_000, 90_000), ("spade", at_once + 1, 9_000))
    hits = {
        PLAIN: [(m, 300, taxed - 1) for m in small],
        _TAXED: [(m, taxed, at_once) for m in small],
    }
    line, least, most = rng.choice(hits.get(job.twist, large))
    won = CENT * rng.randrange(least * 100, most * 100)
    return replace(job, spot=line, cards=read_cards(_USUAL[line]), amount=won, bet=_USUAL_STAKE)
