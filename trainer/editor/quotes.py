"""A wager's edge for a page that cannot wait for it."""

from functools import cached_property

from games.odds import Edge, chances_key, price
from games.progressive.meters import Meters
from games.variant import Variant
from trainer.variants.chances import Readiness, want


class Quote:
    def __init__(self, variant: Variant, wager: str, meters: Meters | None = None) -> None:
        self._variant, self._wager, self._meters = variant, wager, meters
        self.readiness = want(chances_key(variant, wager))

    @cached_property
    def edge(self) -> Edge | None:
        """None until the chances are known."""
        if self.readiness is not Readiness.KNOWN:
            return None
        return price(self._variant, self._wager, self._meters)
