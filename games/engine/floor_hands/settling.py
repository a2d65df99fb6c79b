"""Settling a floor hand with the family's own round."""

from dataclasses import replace
from typing import NamedTuple

from games.core.errors import IllegalError, RefusedError
from games.core.money import dollars
from games.engine.floor_hands.hand import SEAT, Detail, FloorHand
from games.engine.floor_hands.jackpot import FloorJackpot
from games.engine.floor_hands.source import FloorSource, Misdeal
from games.engine.limits import bad_bets, impossible_bets
from games.engine.registry import family_of, smallest_coin
from games.engine.rounds import play, settle
from games.engine.scripts import Script
from games.engine.settlement import Settlement
from games.engine.steps import Place, Step
from games.rules.game import MAIN


class SettledBet(NamedTuple):
    """One bet or prize of a floor hand, with the step that settles it."""

    name: str
    step: Step
    due: Settlement


class SettledHand(NamedTuple):
    """A floor hand as a whole round, and how each bet that was entered ends.

    The script may hold cards and a main bet that were filled in, so it is no record of the hand.
    After a misdeal it is the round as it should have gone, and no bet is settled.
    """

    script: Script
    bets: tuple[SettledBet, ...]
    misdeal: Misdeal | None = None


def source_for(hand: FloorHand) -> FloorSource:
    return family_of(hand.variant.game).floor_source(hand)


def details_asked(hand: FloorHand) -> list[Detail]:
    """What else a supervisor is asked about these cards and bets, which may be unfinished."""
    return [*source_for(hand).details(), *FloorJackpot(hand).details()]


def details_given(hand: FloorHand) -> list[tuple[Detail, str]]:
    """Each detail that fits the hand and was answered, with its answer."""
    return [(each, answer) for each in details_asked(hand) if (answer := hand.answer(each))]


def settle_floor_hand(hand: FloorHand) -> SettledHand:
    """Settle the hand, or raise RefusedError with the bet or card that is missing or impossible."""
    source, jackpot = source_for(hand), FloorJackpot(hand)
    source.check()
    betting = jackpot.betting(source)
    bets = next(each.bets for each in betting.seats if each.seat == SEAT)
    if faults := impossible_bets(hand.variant, bets):
        raise IllegalError(next(iter(faults.values())))
    try:
        result = play(betting, source)
    except RefusedError as refusal:
        raise type(refusal)(str(refusal).removeprefix(f"{Place(SEAT).heading}: ")) from None
    script = replace(source.written(betting), limits_waived=bool(bad_bets(hand.variant, bets)))
    if misdeal := source.misdeal(result):
        return SettledHand(script, (), misdeal)
    source.check_nothing_left()
    steps = jackpot.settling(result, source.settling(result))
    steps.sort(key=lambda s: (s.place.spot != MAIN, s.place.hand))
    settled = tuple(_named(hand, step, step.settlement) for step in steps if step.settlement)
    if not settled:
        raise IllegalError("enter the amount of at least one bet")
    return SettledHand(script, settled)


def asking_about(script: Script, place: Place, skill: str) -> Script:
    """The script labeled for one of its bets.

    A label cannot tell apart two side bets that need the same skill, so the other one is removed.
    """
    alike = {step.place.spot for step in settle(script).steps if step.skill == skill}
    others = alike - {MAIN, place.spot}
    seats = tuple(
        replace(each, bets={key: bet for key, bet in each.bets.items() if key not in others})
        for each in script.seats
    )
    return replace(script, seats=seats, skill=skill, focus=place.seat)


def _named(hand: FloorHand, step: Step, due: Settlement) -> SettledBet:
    name = hand.variant.game.wager_name(due.wager)
    if due.stake and due.net % smallest_coin(hand.variant):
        raise IllegalError(f"a {name} of {dollars(due.stake)} cannot be settled in whole quarters")
    if due.wager == MAIN and len(hand.hands) > 1:
        name = f"{name}, {hand.hand_name(step.place.hand).lower()}"
    return SettledBet(name[0].upper() + name[1:], step, due)
