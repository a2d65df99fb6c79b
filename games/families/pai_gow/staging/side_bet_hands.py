"""Hands for each line of Fortune, envy and pai gow insurance."""

from collections.abc import Callable
from decimal import Decimal
from random import Random

from games.core.cards import SUITS, Cards
from games.core.poker import ACE, JACK, KING, QUEEN, value_name
from games.engine.sketches.sketch import Sketcher, bookable
from games.engine.skills import line_skill
from games.engine.steps import DEALER
from games.families.pai_gow import reading
from games.families.pai_gow.envy import ENVY, least_bet
from games.families.pai_gow.side_bets import (
    FORTUNE,
    FORTUNE_LINES,
    INSURANCE,
    THREE,
    fortune_line,
    line_of,
)
from games.families.pai_gow.staging.recipes import Picker, Recipe, five_aces, grouped, pai_gow
from games.families.pai_gow.staging.sketch import PaiGowSketch, find_hand
from games.rules.house_rules import HouseRules

# On $1 or $2, the pay can be read straight off the paytable.
_LEAST_SIDE_BET = Decimal(3)
_FOUR = "four_of_a_kind"
ENVY_LINES = FORTUNE_LINES[: FORTUNE_LINES.index(_FOUR) + 1]


def _royal(joker: bool) -> Recipe:
    return lambda p: p.run(tops=[ACE], suited=True, joker=joker)


def _royal_match(joker: bool) -> Recipe:
    return lambda p: _royal(joker)(p).cards(KING, QUEEN, suit=p.rng.choice(SUITS))


def _run(length: int = 5, suited: bool = False, joker: bool = False) -> Recipe:
    return lambda p: p.run(length, suited=suited, joker=joker).any_cards()


def _then_any(recipe: Recipe) -> Recipe:
    return lambda p: recipe(p).any_cards()


def _three_with_a_straight(picker: Picker) -> Picker:
    return picker.run().match(2)


# By line, two hands. Where a line can be misread, the second is the one that invites it.
FORTUNE_HANDS: dict[str | None, tuple[Recipe, ...]] = {
    "seven_natural": (_run(7, suited=True),),
    "royal_match": (_royal_match(False), _royal_match(True)),
    "seven_joker": (_run(7, suited=True, joker=True),),
    "five_aces": (_then_any(five_aces),),
    "royal": (_then_any(_royal(False)), _then_any(_royal(True))),
    "straight_flush": (_run(suited=True), _run(suited=True, joker=True)),
    _FOUR: (grouped(4, among=range(2, 7)), grouped(4, among=range(JACK, ACE + 1))),
    "full_house": (grouped(3, 2), lambda p: p.card(ACE).joker().groups(3).singles()),
    "flush": (lambda p: p.flush().match(1, 1), lambda p: p.flush(joker=True).any_cards()),
    THREE: (grouped(3), _three_with_a_straight),
    "straight": (lambda p: p.run().match(1, 1), _run(joker=True)),
    None: (grouped(2, 2, 2), lambda p: p.joker().groups(2, among=range(2, ACE)).singles()),
}
_INSURANCE_HANDS: dict[str | None, tuple[Recipe, ...]] = {
    **{f"{value_name(top)}_high": (pai_gow(top),) for top in range(9, ACE)},
    "ace_high": (pai_gow(ACE), pai_gow(ACE, joker=True)),
    None: (lambda p: p.run(joker=True).singles(), lambda p: p.flush().singles(), grouped(2)),
}


def _makes(wager: str, line: str | None) -> Callable[[Cards], bool]:
    return lambda cards: line_of(wager, cards) == line


def fortune_hand(line: str, deck: Cards, rules: HouseRules, rng: Random) -> Cards:
    """Seven of these cards that make a line of Fortune. Raises OutOfCardsError if none do."""
    recipes = FORTUNE_HANDS[line]
    return find_hand(lambda p: rng.choice(recipes)(p), _makes(FORTUNE, line), deck, rules, rng)


def _side_bet(wager: str, line: str | None, recipe: Recipe) -> Sketcher:
    def sketcher(sketch: PaiGowSketch) -> None:
        sketch.give(sketch.focus, recipe, _makes(wager, line))
        has_room = bookable(sketch.variant, sketch.variant.game.wagers[wager], _LEAST_SIDE_BET)
        sketch.bet(wager, _LEAST_SIDE_BET * has_room)

    return sketcher


def _envy(other: str | None, own: str | None = None, dealer: str | None = None) -> Sketcher:
    """A seat with an envy button, where a neighbor, that seat and the dealer have these lines.

    Every other seat is given a hand that earns no envy.
    """

    def sketcher(sketch: PaiGowSketch) -> None:
        lines = {sketch.neighbor(): other, sketch.focus: own, DEALER: dealer}
        for seat, line in lines.items():
            if line:
                sketch.give(seat, sketch.rng.choice(FORTUNE_HANDS[line]), _makes(FORTUNE, line))
        for seat in (each for each in (*sketch.seats, DEALER) if not lines.get(each)):
            sketch.give(seat, Picker.any_cards, lambda cards: fortune_line(cards) not in ENVY_LINES)
        sketch.bet(FORTUNE, least_bet(sketch.variant))

    return sketcher


SIDE_BET_SIDES: dict[str, tuple[Sketcher, ...]] = {
    **{
        line_skill(wager, line): tuple(_side_bet(wager, line, recipe) for recipe in recipes)
        for wager, hands in ((FORTUNE, FORTUNE_HANDS), (INSURANCE, _INSURANCE_HANDS))
        for line, recipes in hands.items()
    },
    **{line_skill(ENVY, line): (_envy(line), _envy(line, own=_FOUR)) for line in ENVY_LINES},
    reading.ENVY_DUE: (
        _envy(_FOUR),
        _envy(None, own=_FOUR),
        _envy("full_house", dealer=_FOUR),
        _envy("straight_flush"),
    ),
}
