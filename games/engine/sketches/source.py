"""Dealing a round from a sketch."""

from collections import deque
from collections.abc import Mapping

from games.core.cards import Card, Cards
from games.core.shoe import Shoe
from games.engine.players.bets import Habits
from games.engine.players.live import LiveSource
from games.engine.sketches.sketch import Sketch


class SketchSource(LiveSource):
    """A round's source that deals a sketch's fixed cards and moves first.

    After those, the cards are random and the simulated players choose.
    """

    def __init__(self, sketch: Sketch, habits: Mapping[int, Habits]) -> None:
        # The stock stands in for the shoe.
        super().__init__(Shoe.unshuffled(()), habits, sketch.rng)
        self._sketch = sketch
        self._moves = {seat: deque(sketch.parts[seat].moves) for seat in habits}

    def card(self, seat: int, held: Cards) -> Card:
        fixed, dealt = self._sketch.parts[seat].cards, self.cards[seat]
        dealt.append(fixed[len(dealt)] if len(dealt) < len(fixed) else self._sketch.stock.draw())
        return dealt[-1]
