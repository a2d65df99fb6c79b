"""A wager's house edge, for a page that cannot wait for it to be worked out."""

from collections.abc import Hashable
from fractions import Fraction
from functools import cached_property

from games.analysis.odds import Edge, chances_key, price
from games.jackpots.meters import Meters
from games.rules.variant import Variant
from trainer.variants.chances import Readiness, want

_MOST_KEPT = 200

# An edit changes one bet, and the page shows them all.
_priced: dict[Hashable, tuple[Edge, Fraction]] = {}


class Quote:
    """A wager's house edge, available once its chances have been worked out in the background."""

    def __init__(self, variant: Variant, wager: str, meters: Meters | None = None) -> None:
        self._variant, self._wager, self._meters = variant, wager, meters
        self._chances = chances_key(variant, wager)
        self.readiness = want(self._chances)

    @property
    def edge(self) -> Edge | None:
        """The wager's edge, or None until its chances are known."""
        return self._price[0] if self.readiness is Readiness.KNOWN else None

    @property
    def house_edge(self) -> Fraction | None:
        return self._price[1] if self.readiness is Readiness.KNOWN else None

    @cached_property
    def _price(self) -> tuple[Edge, Fraction]:
        variant = self._variant
        bet, approved = variant.game.wagers.get(self._wager), variant.game.paytables
        lines = tuple(
            (key, line.key, line.name, line.pay, line.meter, line.envy)
            for key, paytable in variant.paytables.items()
            if bet and bet.rule in (key, approved[key].with_wager)
            for line in paytable.lines.values()
        )
        terms = (
            self._chances,
            self._wager,
            bet,
            variant.rules,
            lines,
            variant.meters,
            self._meters,
        )
        if not (priced := _priced.get(terms)):
            if len(_priced) >= _MOST_KEPT:
                _priced.clear()
            edge = price(variant, self._wager, self._meters)
            priced = _priced[terms] = edge, edge.house_edge
        return priced
