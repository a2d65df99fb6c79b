"""Nothing but the cards and the dice gives an answer away, and no fixed habit does well."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import combinations
from random import Random

import pytest

from games.core.errors import RefusedError
from games.engine.judge.actions import Action, Verb, setting
from games.engine.scripts import read_script
from games.engine.steps import Place
from games.families.pai_gow.house_way import ROWS
from games.families.pai_gow.tests.by_the_book import script
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import Drill, expected, judge_for
from games.training.exams import assessed_skills_of
from games.training.exams.questions import question
from tests.games.slips import copy_of

STANDARD = Variant.approved(GAMES["pai-gow"])
PROOFS = {proof.skill: proof for proof in assessed_skills_of(STANDARD)}
FORTUNE = {"main": 20, "fortune": 5}
WINNER, PUSHER, COPY = "AS AH QD JC 8C 6S 4H", "QS QH AD JC 8C 6S 4H", "8S 8H 9D 7D 6C 4S 2C"


def every_action(layout):
    """The same actions whatever the cards are. Cards are picked by where they lie."""
    places = [Place(n, spot) for n in range(8) for spot in ("main", "fortune", "bonus")]
    for verb in (Verb.DELIVER, Verb.OPEN, Verb.TAKE, Verb.PUSH):
        yield from (Action(verb, place) for place in places)
    for amount in map(Decimal, (1, 5, 19, 20, 50_000)):
        yield from (Action(verb, at, amount) for verb in (Verb.PAY, Verb.TAKE) for at in places)
    yield from (Action(Verb.NAME, said=each) for each in ("yes", "no", "player", "copy"))
    yield from map(Action, (Verb.PILES, Verb.TURN, Verb.SWEEP, Verb.FLOOR, Verb.SHUFFLE))
    yield from (setting(Place(), low) for low in combinations(layout.dealer.cards, 2))


def free_clues(dealing):
    """All that a dealer can learn without giving an answer, apart from the cards and the dice."""
    refusals, trying = [], copy_of(dealing)
    for action in every_action(dealing.layout):
        try:
            refusals.append(trying.act(action).notice)
            trying = copy_of(dealing)
        except RefusedError as refusal:
            refusals.append(str(refusal))
    seats = [
        (seat.bets, seat.says, replace(seat.hands[0], cards=(), low=()))
        for seat in dealing.layout.seats.values()
    ]
    asked = getattr(dealing, "prompt", ""), getattr(dealing, "asked_at", None)
    return refusals, seats, dealing.layout.floor_at, dealing.standing_order, asked


def dice(faces):
    return {**script(WINNER), "shoe": {"dice": faces}}


def beside(cards):
    return script(WINNER, FORTUNE, others=[{"seat": 2, "cards": cards, "bets": {"main": 5}}])


ENVY_OR_NOT = [beside("TS TH TD TC QS 6H 2C"), beside("TS TH TD 6C QS 6H 2C")]
ENDINGS = [script(WINNER), script(PUSHER), script(COPY), script(WINNER, plays="low:AS+AH")]
SPLIT_OR_KEEP = [script(WINNER, dealer=f"5S 5H 3D 3C {top}S 9H 7D") for top in "KQ"]


@pytest.mark.parametrize(
    ("rounds", "is_next"),
    [
        ([dice("2 3 5"), dice("1 2 4"), dice("6 1 1")], lambda step: step.duty == "deliver"),
        (SPLIT_OR_KEEP, lambda step: step.duty == "set"),
        (ENDINGS, lambda step: step.duty == "open"),
        (ENDINGS, lambda step: step.settlement),
        (ENVY_OR_NOT, lambda step: step.duty == "open"),
        (ENVY_OR_NOT, lambda step: step.duty == "sweep" or step.place.spot == "bonus"),
    ],
    ids=["first seat", "setting", "face down", "main bet", "envy unseen", "envy"],
)
def test_rounds_with_different_answers_give_the_same_clues(rounds, is_next):
    def clues(data):
        dealing = judge_for(read_script(data), "")
        while not is_next(dealing.due[0]):
            dealing.act(expected(dealing))
        return free_clues(dealing)

    first, *others = map(clues, rounds)
    assert others == [first] * len(others)


@pytest.mark.parametrize(
    ("skill", "rounds"),
    [
        ("first_seat", [dice("2 3 5"), dice("1 2 4")]),
        ("envy_due", ENVY_OR_NOT),
        ("low_hands", ENDINGS[:3]),
    ],
)
def test_questions_with_different_answers_give_the_same_clues(skill, rounds):
    scripts = (read_script({**data, "skill": skill, "focus": 1}) for data in rounds)
    first, *others = (free_clues(judge_for(each, Drill.QUESTION, True)) for each in scripts)
    assert others == [first] * len(others)


def habits(dealing):
    """By name, the answers that need no thought."""
    step, cards = dealing.due[0], dealing.layout.dealer.cards
    if step.duty == "set":
        picks = combinations(range(7), 2)
        return {(one, other): setting(Place(), (cards[one], cards[other])) for one, other in picks}
    if step.duty == "deliver":
        return {seat: Action(Verb.DELIVER, Place(seat)) for seat in range(7)}
    if step.settlement:
        return {verb: Action(verb, step.place) for verb in (Verb.TAKE, Verb.PUSH)}
    return {key: Action(Verb.NAME, said=key) for key, _ in step.choices}


@pytest.mark.parametrize(
    ("skills", "each", "most"),
    [
        (ROWS, 2, 0.25),
        (["first_seat"], 20, 0.4),
        (["name_groups", "name_runs", "joker"], 8, 0.25),
        (["higher_rank", "same_rank", "wheel", "low_hands"], 12, 0.6),
        (["envy_due"], 8, 0.5),
        (["copy"], 8, 0.5),
    ],
    ids=["setting", "dice", "naming", "comparing", "envy", "copies"],
)
def test_no_fixed_answer_is_right_much_more_often_than_a_guess(skills, each, most):
    rng, right = Random(0), Counter()
    for skill in skills:
        for side in range(each):
            dealing = judge_for(*question(STANDARD, PROOFS[skill], rng, side), assessed=True)
            for habit, action in habits(dealing).items():
                [mark] = copy_of(dealing).act(action).marks
                right[habit] += mark.right
    assert 0 < max(right.values()) <= most * each * len(skills)
