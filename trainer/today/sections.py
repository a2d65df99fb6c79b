"""The sections of the Today page."""

from collections.abc import Iterable
from typing import NamedTuple

from trainer.accounts.models import Person
from trainer.today.actions import ACTIONS, Action, actions_for
from trainer.today.listing import Listing
from trainer.today.models import Kind
from trainer.today.rows import Row

_NOTES = {
    Kind.SIGN: "A pass makes a dealer Ready once a manager signs its record.",
    Kind.RETRAINING: "These dealers mispaid a hand on the floor.",
    Kind.STUCK: "A few minutes with an instructor usually helps.",
    Kind.CATCH_UP: "A table has changed since they passed. The catch-up is on their home page.",
}
_FOR_MANAGERS = {
    Kind.SET_UP: "A manager can print their slips.",
    Kind.LICENSES: "A manager can enter the new dates.",
}


class Section(NamedTuple):
    """Some or all of the rows of one kind."""

    kind: Kind
    total: int
    rows: list[Row]
    viewer: Person

    @property
    def note(self) -> str:
        return (_NOTES if self.viewer.is_manager else _NOTES | _FOR_MANAGERS).get(self.kind, "")

    @property
    def for_several(self) -> list[Action]:
        """The buttons for checked rows. There are none if there is only one row."""
        offered = {action for row in self.rows for action in row.actions if action.for_several}
        return [each for each in ACTIONS.values() if each in offered and len(self.rows) > 1]


def sections(
    listing: Listing, totals: Iterable[tuple[Kind, int]], waiting: bool, part: slice
) -> list[Section]:
    """The sections that have rows. An empty one is read too, which keeps the queries fixed."""
    found = [(kind, total, listing.some(kind, waiting, part)) for kind, total in totals]
    actions = actions_for(listing.viewer, [need for *_, needs in found for need in needs])
    return [
        Section(kind, total, [Row(need, actions[need.token]) for need in needs], listing.viewer)
        for kind, total, needs in found
        if needs
    ]
