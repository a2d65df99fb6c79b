"""The examples on a lesson's page: a hand for each line, and each way to work out a pay."""

from decimal import Decimal
from functools import lru_cache
from random import Random
from typing import NamedTuple

from games.core.cards import Cards, shown
from games.core.chips import fewest_chips
from games.core.money import dollars
from games.core.poker import in_rank_order
from games.core.totals import called, is_blackjack
from games.engine.judge import RoundJudge
from games.engine.judge.part_round import PartRoundJudge
from games.engine.payout_methods import (
    PayoutMethod,
    for_a_blackjack,
    less_commission,
    payout_method,
)
from games.engine.registry import family_of
from games.engine.rule_chart import RuleChart
from games.engine.skills import Skill
from games.engine.steps import BONUS, Step
from games.rules.card_scopes import CardScope
from games.rules.conditions import needs_hole_card
from games.rules.game import Decided
from games.rules.paytable import odds_words
from games.rules.variant import Variant
from games.training.course.exercises import exercise
from games.training.course.lesson import Captioned, Lesson
from games.training.course.outline import Course
from games.training.drills import Drill, judge_for
from games.training.drills.kinds import drill_for

_MOST_METHODS = 3


class Method(NamedTuple):
    """A worked example: a problem, the method that solves it, and the answer."""

    problem: str
    working: PayoutMethod
    answer: str
    answer_is: str = "Pay"
    cards: Cards = ()
    says: str = ""  # the working, where its chips do not show all of it


Sample = tuple[Captioned, ...]  # the hands in one example


def _asked(course: Course, proof: str, side: int = 0) -> tuple[RoundJudge, Step]:
    rng = Random(proof * (side + 1))
    dealing = judge_for(*exercise(course.table_for([proof]), proof, rng, side=side))
    assert isinstance(dealing, PartRoundJudge)
    return dealing, dealing.asked[-1]


def _skills(course: Course, lesson: Lesson) -> list[str]:
    return [proof for proof in lesson.credits if proof in course.topics]


@lru_cache(maxsize=256)
def methods(course: Course, lesson: Lesson) -> list[Method]:
    found: dict[str, Method] = {}
    for stake in lesson.stakes:
        found[str(stake)] = _worked_bet(course.variant, stake)
    for skill in () if found else _skills(course, lesson):
        _, step = _asked(course, skill)
        if (working := payout_method(step, course.variant)) and working.method not in found:
            found[working.method] = _method(step, working)
    return list(found.values())[:_MOST_METHODS]


def _worked_bet(variant: Variant, stake: Decimal) -> Method:
    """The main bet's pay that needs working out: less commission, or else a blackjack's."""
    rules, bet = variant.rules, fewest_chips(stake)
    if commission := family_of(variant.game).commission(rules):
        kept = commission.on(stake)
        worked = less_commission(bet, kept, rules)
        return Method(f"{dollars(stake)} bet", worked, dollars(stake - kept), says=worked.words)
    problem = f"{dollars(stake)} at {odds_words(rules.blackjack_odds)}"
    return Method(problem, for_a_blackjack(bet, rules), dollars(rules.blackjack_pay(stake)))


def _method(step: Step, working: PayoutMethod) -> Method:
    if step.counts:
        problem = "Most insurance" if step.skill == Skill.MOST_INSURANCE else "One stack"
        return Method(problem, working, dollars(step.counts), "Call")
    if not (due := step.settlement):
        call = min(step.calls) if len(step.calls) == 1 else called(step.adds_up)
        return Method(shown(step.adds_up), working, call, "Call", step.adds_up)
    at = f"at {odds_words(due.odds)}" if due.odds else "given up"
    return Method(
        f"{dollars(due.stake)} {at}", working, dollars(abs(due.net)), "Pay" if due.wins else "Take"
    )


@lru_cache(maxsize=256)
def charts(course: Course, lesson: Lesson) -> list[RuleChart]:
    """The rule charts that decide a lesson's skills, with only the rows that it teaches."""
    if not family_of(course.variant.game).rule_charts(course.variant):
        return []
    rows: dict[RuleChart, set[int]] = {}
    for skill in _skills(course, lesson):
        # A row with no columns would only repeat its skill's rule.
        if (cell := _asked(course, skill)[1].cell) and cell.chart.columns:
            rows.setdefault(cell.chart, set()).add(cell.row)
    if lesson.pictures == "chart":
        return list(rows)
    return [each._replace(rows=tuple(each.rows[at] for at in sorted(rows[each]))) for each in rows]


@lru_cache(maxsize=256)
def samples(course: Course, lesson: Lesson) -> dict[str, list[Sample]]:
    """By skill, an example of each line, and of each side of a rule for setting a hand."""
    game, found = course.variant.game, {}
    for skill in _skills(course, lesson):
        if "." in skill:
            hands = _deciding_cards(*_asked(course, skill), skill.partition(".")[0])
            both = map(Captioned, hands, game.table_hands or ("Player", "Dealer"))
            found[skill] = (
                [sample] if (sample := tuple(each for each in both if each.cards)) else []
            )
        elif drill_for(skill) is Drill.SET:
            sides = range(len(family_of(game).question_sketchers(skill)) or 1)
            found[skill] = [_as_set(*_asked(course, skill, side)) for side in sides]
    return found


def _as_set(dealing: RoundJudge, step: Step) -> Sample:
    high = [card for card in dealing.layout.dealer.cards if card not in step.low]
    return Captioned(in_rank_order(high), "High"), Captioned(step.low, "Low")


@lru_cache(maxsize=256)
def sample_notes(course: Course, lesson: Lesson) -> dict[str, str]:
    """By line, which bet its example is about and why, where the cards belong to no one seat."""
    notes = {}
    for line in samples(course, lesson) if course.variant.game.table_hands else ():
        dealing, step = _asked(course, line)
        if due := step.settlement:
            notes[line] = f"This is a {dealing.layout.bet_name(step.place)}. {due.words}"
    return notes


def _deciding_cards(dealing: RoundJudge, step: Step, paytable: str) -> tuple[Cards, Cards]:
    """The player's and the dealer's cards that decide a line, or the table's two hands."""
    layout, variant = dealing.layout, dealing.variant
    if variant.game.table_hands:
        return layout.table_hands[0].cards, layout.table_hands[1].cards
    seat = layout.seats[dealing.script.focus or step.place.seat]
    dealer = layout.dealer.cards[: len(layout.dealer.cards) - layout.face_down]
    wager, first = variant.game.wagers.get(step.place.spot), seat.script.cards[:2]
    if (jackpot := variant.game.jackpot) and jackpot.rule == paytable:
        wager = jackpot  # A loser's only step is END ROUND, which is at no spot.
    if variant.rules.is_pitched and wager and wager.decided is not Decided.BREAK:
        # The dealer's hand may be finished by now, and most of it is beside the point.
        whens = variant.paytables[paytable].whens
        dealer = dealer[: 2 if needs_hole_card(whens) or is_blackjack(dealer) else 1]
    match variant.paytables[paytable].cards, wager and wager.decided:
        case CardScope.DEALER, _:
            return (), dealer
        case CardScope.FOUR, _:
            return seat.script.cards, ()
        case CardScope.NEXT_CARD, _:
            return seat.script.cards[:3], dealer if is_blackjack(dealer) else ()
        case _, Decided.KEYPAD if not seat.hands[0].low:
            return first, dealer
        case CardScope.PLAYER, Decided.UP_CARD:
            return first, ()
        case _, Decided.HOLE_CARD if needs_hole_card(variant.paytables[paytable].whens):
            return first, dealer[:2]
        case _, Decided.HOLE_CARD:
            return first, dealer[1:2]
        case _, Decided.UP_CARD | Decided.PEEK:
            return first, dealer
    if step.settlement and step.settlement.wager == "envy":
        return (), ()
    if seat.hands[0].low:  # a poker hand is easier to see with its groups together
        return in_rank_order(seat.hands[0].cards), ()
    return seat.hands[0].cards, dealer[:1] if step.place.spot == BONUS else ()
