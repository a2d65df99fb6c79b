"""What a lesson's page pictures: a hand for each line, and each way to work a pay out."""

from functools import lru_cache
from random import Random
from typing import NamedTuple

from games.cards import Cards, shown
from games.chips import fewest_chips
from games.course.exercises import exercise
from games.course.lesson import Lesson
from games.course.outline import Course
from games.drills import dealing_for
from games.drills.part_round import PartRound
from games.money import dollars, pay_at
from games.paytable import odds_words
from games.rounds.steps import Step
from games.scoring import Dealing
from games.totals import called
from games.working import Working, at_odds, working_for

_MOST_METHODS = 3


class Method(NamedTuple):
    problem: str
    working: Working
    answer: str
    answer_is: str = "Pay"
    cards: Cards = ()


class Sample(NamedTuple):
    player: Cards
    dealer: Cards


def _asked(course: Course, proof: str) -> tuple[Dealing, Step]:
    dealing = dealing_for(*exercise(course.table_for([proof]), proof, Random(proof)))
    assert isinstance(dealing, PartRound)
    return dealing, dealing.asked[-1]


def _skills(course: Course, lesson: Lesson) -> list[str]:
    return [proof for proof in lesson.credits if proof in course.topics]


@lru_cache(maxsize=256)
def methods(course: Course, lesson: Lesson) -> list[Method]:
    rules = course.variant.rules
    found: dict[str, Method] = {}
    for stake in lesson.stakes:
        odds = rules.blackjack_odds
        worked = at_odds(fewest_chips(stake), odds, rules)
        pays = dollars(pay_at(stake, odds))
        found[str(stake)] = Method(f"{dollars(stake)} at {odds_words(odds)}", worked, pays)
    for skill in () if found else _skills(course, lesson):
        _, step = _asked(course, skill)
        if (working := working_for(step, rules)) and working.method not in found:
            found[working.method] = _method(step, working)
    return list(found.values())[:_MOST_METHODS]


def _method(step: Step, working: Working) -> Method:
    if not (due := step.settlement):
        return Method(shown(step.adds_up), working, called(step.adds_up), "Call", step.adds_up)
    at = f"at {odds_words(due.odds)}" if due.odds else "given up"
    return Method(
        f"{dollars(due.stake)} {at}", working, dollars(abs(due.net)), "Pay" if due.wins else "Take"
    )


@lru_cache(maxsize=256)
def samples(course: Course, lesson: Lesson) -> dict[str, Sample]:
    """For each line, the cards as they lie when it is settled."""
    found = {}
    for skill in (each for each in _skills(course, lesson) if "." in each):
        dealing, _ = _asked(course, skill)
        layout, focus = dealing.layout, dealing.script.focus or 0
        cards = layout.dealer.cards
        seat = layout.seats.get(focus)
        if seat and (hand := seat.hands[0]).cards:
            player = (*hand.cards, *filter(None, [hand.kicker]))
            found[skill] = Sample(player, cards[: len(cards) - layout.face_down])
    return found
