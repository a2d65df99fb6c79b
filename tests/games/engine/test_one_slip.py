"""One slip earns one mark: never none, and never a cascade."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import combinations
from random import Random

import pytest

from games.core.errors import RefusedError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb, low_call, read_action, setting
from games.engine.judge.matching import right_action
from games.engine.registry import family_of
from games.engine.scripts import write_script
from games.engine.steps import Place
from games.rules.catalog import GAMES
from tests.games.engine.test_properties import wild_action
from tests.games.tables import rounds

pytestmark = pytest.mark.slow

told_or_not = pytest.mark.parametrize("at_once", [False, True], ids=["corrected", "assessed"])


def deals_piles(game):
    return Verb.PILES in family_of(GAMES[game]).controls(GAMES[game])


def faultless(script):
    """The fewest right actions for the round: no wave is answered and no free call made."""
    dealing, actions = RoundJudge(script), []
    while not dealing.finished:
        step = next(each for each in dealing.due if not each.is_silent)
        actions.append((right_action(dealing, step), step))
        dealing.act(actions[-1][0])
    return actions


def dealt(script, at_once, actions):
    dealing = RoundJudge(script)
    dealing.floor_acts_at_once = at_once
    for action, _ in actions:
        dealing.act(action)
    return dealing


def wrong(verdict):
    return [mark for mark in verdict.marks if not mark.right]


def finish(dealing):
    marks = []
    while not dealing.finished:
        marks += wrong(dealing.act(right_action(dealing)))
    return marks


def another_hand(place, layout):
    if layout.game.table_hands:
        return Place(hand=1 - place.hand)
    return Place(0 if place.seat else min(layout.seats))


def slips(action, step, dealing):
    """By kind, wrong ways to do this step. Each must be marked."""
    place, due = step.place, step.settlement
    if due and due.stake:
        if due.wins:
            # Even money is not wrong yet on a bet that owes commission.
            over = max(due.net, due.stake if due.commission else 0) + Decimal("0.25")
            yield "wrong amount", replace(action, amount=over)
        else:
            yield "paid a non-winner", Action(Verb.PAY, place, Decimal("0.25"))
        yield "wrong way", Action(Verb.PUSH if due.net else Verb.TAKE, place)
    if action.verb is Verb.CALL:
        yield "wrong total", replace(action, total=3 if action.total == 2 else 2)
        yield "wrong word", read_action("call", str(place), "soft 22")
    if action.verb is Verb.RESULT:
        yield "wrong word", replace(action, said="player" if action.said == "tie" else "tie")
    if action.verb is Verb.BURN and action.total:
        yield "wrong total", replace(action, total=action.total + 1)
    if action.verb is Verb.DEAL:
        yield "wrong seat", Action(Verb.DEAL, another_hand(place, dealing.layout))
    if action.verb is Verb.DELIVER:
        yield "wrong seat", Action(Verb.DELIVER, Place((action.place.seat + 1) % 7))
    if action.verb is Verb.TURN and place.seat:
        seats = dealing.layout.seats.items()
        for other in [n for n, seat in seats if seat.hands[0].held and n != place.seat][:1]:
            yield "wrong seat", Action(Verb.TURN, Place(other))
    if action.verb is Verb.SET:
        lows = combinations(dealing.layout.hand(place).cards, 2)
        yield "wrong low", setting(place, next(s for s in lows if low_call(s) not in step.calls))
    face_down = any(seat.hands[0].face_down for seat in dealing.layout.seats.values())
    if face_down and action.verb in (Verb.SET, Verb.TURN) and dealing.layout.dice:
        yield "opened early", Action(Verb.OPEN)
    if deals_piles(dealing.variant.game.key):
        yield (
            "unearned prize",
            Action(Verb.PAY, Place(min(dealing.layout.seats), "bonus"), Decimal(1)),
        )
    elif action.verb is not Verb.DEAL and not any(s.duty == "deal" for s in dealing.due):
        yield (
            "extra card",
            Action(Verb.DEAL, Place() if dealing.layout.game.table_hands else place.its_hand),
        )
    if action.verb is not Verb.SWEEP and dealing.layout.dealt:
        yield "swept early", Action(Verb.SWEEP)
    if action.verb is not Verb.SHUFFLE:
        yield "not called for", Action(Verb.SHUFFLE)


@told_or_not
@pytest.mark.parametrize("game", GAMES)
def test_each_kind_of_slip_earns_exactly_one_mark(game, at_once):
    rng, kinds = Random(game), Counter()
    for script in rounds(game, 80, "slips"):
        actions = faultless(script)
        for at in rng.sample(range(len(actions)), 5):
            for kind, slip in slips(*actions[at], dealt(script, at_once, actions[:at])):
                dealing = dealt(script, at_once, actions[:at])
                first = wrong(dealing.act(slip))
                marks = first + finish(dealing)
                # Sweeping past several STAX winners misses each of them.
                missed = [mark for mark in marks[1:] if mark in first and mark.winner]
                assert len(marks) - len(missed) == 1, (kind, slip, marks, write_script(script))
                kinds[kind] += 1
    assert len(kinds) == 9


@told_or_not
@pytest.mark.parametrize("game", GAMES)
def test_no_action_at_all_earns_a_second_mark(game, at_once):
    rng, marked = Random(game), 0
    for script in rounds(game, 60, "wild"):
        actions = faultless(script)
        for at in rng.choices(range(len(actions)), k=25):
            dealing = dealt(script, at_once, actions[:at])
            slip = wild_action(dealing, rng) if rng.random() < 0.5 else rng.choice(actions[at:])[0]
            try:
                first = wrong(dealing.act(slip))
            except RefusedError:
                continue
            marks = first + finish(dealing)
            # Going on past STAX winners misses each of them, whatever else it passed.
            assert all(mark in first and mark.winner for mark in marks[1:]), (slip, marks)
            marked += bool(marks)
    assert marked > 300


@told_or_not
@pytest.mark.parametrize("game", GAMES)
def test_a_skipped_step_earns_one_mark_though_the_dealer_types_on_past_it(game, at_once):
    duties = set()
    for script in rounds(game, 30, "skips"):
        actions = faultless(script)
        for at, (skipped, step) in enumerate(actions[:-1]):
            if step.duty == "award":  # the terminal does not move on without each of its keys
                continue
            # Nobody calls a card that they did not deal.
            rest = actions[at + 1 + (step.duty == "deal" and actions[at + 1][1].duty == "call") :]
            if rest[0][0] == skipped:  # two cards running for one hand: the first is not skipped
                continue
            refused = False
            dealing, marks, typed_ahead = dealt(script, at_once, actions[:at]), [], 2
            for action, _ in rest:
                try:
                    marks += wrong(dealing.act(action))
                except RefusedError:
                    refused = True
                    break
                # A jumped bet is named and left on the felt: to pass it again is another slip.
                typed_ahead -= bool(marks) + (bool(marks) and marks[0].mistake == "out_of_order")
                if typed_ahead <= 0:
                    break
            marks += finish(dealing)
            said = [mark.correction for mark in marks]
            assert len(marks) == 1 or (not marks and (refused or step.only_for)), (
                f"{skipped} {said}"
            )
            duties.add(step.duty)
    own = {"piles", "deliver", "set", "open"} if deals_piles(game) else {"deal", "call"}
    assert {"close", "settle", "turn", *own} <= duties
