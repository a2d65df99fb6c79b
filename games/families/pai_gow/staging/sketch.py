"""A sketch of a pai gow round, and the players who keep to it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from random import Random

from games.core.cards import Cards
from games.core.shoe import OutOfCardsError
from games.engine.plays import Play
from games.engine.rounds.seats import Seat
from games.engine.sketches.sketch import Sketch
from games.engine.sketches.source import SketchSource
from games.families.pai_gow.players import putting_low
from games.families.pai_gow.staging.recipes import Picker, Recipe
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant

_TRIES = 300


def find_hand(
    recipe: Recipe, fits: Callable[[Cards], object], deck: Cards, rules: HouseRules, rng: Random
) -> Cards:
    """Cards from this deck that are made by the recipe and that fit, in the recipe's order."""
    for _ in range(_TRIES):
        with suppress(OutOfCardsError):
            if fits(hand := recipe(Picker(deck, rules, rng)).hand):
                return hand
    raise OutOfCardsError


class PaiGowSketch(Sketch):
    """A sketch that also fixes the low hand of any player who does not set by the house way."""

    def __init__(self, variant: Variant, seats: list[int], rng: Random) -> None:
        super().__init__(variant, seats, rng)
        self.lows: dict[int, Cards] = {}

    def give(self, seat: int, recipe: Recipe, fits: Callable[[Cards], object] = bool) -> Cards:
        """Give a seat or the dealer such a hand, and return it in the recipe's order."""
        used = {card for part in self.parts.values() for card in part.cards}
        left = tuple(card for card in self.variant.game.deck if card not in used)
        hand = find_hand(recipe, fits, left, self.rules, self.rng)
        self.parts[seat].cards = self.shuffled(self.stock.exactly(hand))
        return hand


class StagedPlayers(SketchSource):
    """Players who set their hands as the sketch says, and otherwise by the house way."""

    _sketch: PaiGowSketch

    def choices(self, seat: Seat, rules: HouseRules) -> Sequence[Play]:
        self.plays[seat.number] += putting_low(self._sketch.lows.get(seat.number, ()))
        return self.plays[seat.number]
