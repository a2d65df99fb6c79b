"""Every action that a dealer could take at a moment, and the mistakes that each one earns."""

from contextlib import suppress
from copy import deepcopy
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from games.core.errors import RefusedError
from games.engine.jobs.mixes import of
from games.engine.judge.actions import SETTLING, Action, Verb, paying, setting
from games.engine.judge.payouts import settling, traps
from games.engine.registry import family_of
from games.engine.steps import Place
from games.jackpots.terminal import Key
from games.training.drills import expected

_AT_A_HAND = (Verb.DEAL, Verb.TUCK, Verb.PARLAY, Verb.OPEN, Verb.TURN)
_AT_A_THING = (Verb.SIGN, Verb.DROP, Verb.LAY)


class Slip(NamedTuple):
    mark: object
    action: Action
    before: object  # the dealing, as it was


def copy_of(dealing):
    shared = [dealing.script, dealing.variant, dealing.variant.game, dealing.layout.wagers]
    shared += [dealing.variant.rules, *dealing.script.seats, *dealing.steps, *dealing.moves]
    return deepcopy(dealing, {id(each): each for each in shared})


def actions_at(dealing):
    layout, right = dealing.layout, expected(dealing)
    hands = [Place(n, "main", at) for n, s in layout.seats.items() for at in range(len(s.hands))]
    spots = [Place(n, spot) for n, s in layout.seats.items() for spot in (*s.script.bets, "bonus")]
    spots = list(dict.fromkeys([*hands, *spots, right.place]))
    hands = [*(Place(hand=at) for at in range(len(layout.table_hands))), *hands]
    for verb in (*Verb, *Key):
        if verb in _AT_A_HAND:
            yield from (Action(verb, place) for place in hands)
        elif verb is Verb.RESULT:
            yield from (Action(verb, said=each) for each in family_of(layout.game).results)
        elif verb is Verb.NAME:
            yield from (Action(verb, said=key) for step in dealing.due for key, _ in step.choices)
        elif verb is Verb.DELIVER:
            yield from (Action(verb, Place(n)) for n in (0, *dealing.variant.rules.seat_numbers))
        elif verb is Verb.SET:
            for place in hands:
                held = sorted(set(layout.hand(place).cards))
                yield from (setting(place, low) for low in combinations(held, 2))
        elif verb is Verb.BURN:
            yield Action(verb, total=11 if layout.turned_up else None)
        elif verb in _AT_A_THING:
            yield from (Action(verb, Place(0, key)) for key in layout.desk.things)
        elif verb in (*SETTLING, Verb.REFUSE):
            yield from (Action(verb, at, Decimal(5) if verb is Verb.PAY else None) for at in spots)
        elif verb is Verb.CALL:
            yield from (Action(verb, place, total=4) for place in hands)
        elif verb is Verb.TOSS:
            yield from (Action(verb, Place(0, "card", at)) for at in range(4))
        else:
            yield Action(verb, amount=Decimal(7) if verb is Verb.CHECK else None)
    for step in dealing.due:
        if due := step.settlement:
            nets = [due.net + 1, due.net - 1, *(trap.net for trap in traps(due, dealing.variant))]
            nets += [Decimal(6000), step.jackpot.won] if step.jackpot else []
            yield from (settling(step.place, due.stake, net) for net in dict.fromkeys(nets))
        if step.wanted:
            yield paying(step.place, of(white=min(int(step.settlement.net), 60)))
    # A right amount, at a bet whose turn has not come.
    later = (dealing.steps[index] for index in dealing.left())
    yield from (
        settling(s.place, s.settlement.stake, s.settlement.net) for s in later if s.settlement
    )


def awards_at(dealing):
    """An award takes several keys, so these are runs of them."""
    for number, seat in dealing.layout.seats.items():
        for line in ("any_ace", "heart") if seat.sensor_lit else ():
            naming = [Action(Key.SEAT, Place(number)), Action(Key.HAND, line=line)]
            yield [*naming, *map(Action, (Key.PENDING, Key.PAY_JACKPOT, Key.AGREE))]


def slips_at(dealing):
    trying = copy_of(dealing)
    for run in (*([action] for action in actions_at(dealing)), *awards_at(dealing)):
        taken = False
        with suppress(RefusedError):
            for action in run:
                marks, taken = trying.act(action).marks, True
                yield from (Slip(mark, action, dealing) for mark in marks if not mark.right)
        trying = copy_of(dealing) if taken else trying
