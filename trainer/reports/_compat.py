"""The released grid, which had a column for each game. `trainer._compat` serves these names."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.http import QueryDict

from games.rules.game import Game
from trainer.accounts.models import Person
from trainer.assessments.qualifying import Qualifications
from trainer.assessments.states import TONIGHT, State
from trainer.reports.filters import Filters
from trainer.reports.grid_filters import GridFilters
from trainer.reports.readiness import Cell, Cells


def readiness(
    filters: Filters, people: Sequence[Person], qualifications: Qualifications | None = None
) -> list[tuple[Person, list[Cell]]]:
    cells, games = Cells(filters, [each.pk for each in people], qualifications), filters.games
    return [
        (each, [cells.at(each, cells.known.first_table(each.pk, game.key)) for game in games])
        for each in people
    ]


class Total(NamedTuple):
    """How many people can deal one game tonight, and how many are in each state."""

    game: Game
    tonight: int
    states: list[tuple[State, int]]


class ReadinessGrid:
    """The readiness of everyone who matches the filters, at their first table of each game."""

    def __init__(self, asked: QueryDict, viewer: Person) -> None:
        self.filters = filters = GridFilters(asked, viewer)
        self.known = Qualifications(filters.people().order_by())
        self.held = {
            person: [self.known.of(person, game.key) for game in filters.games]
            for person in filters.people().values_list("pk", flat=True)
        }

    @property
    def shown(self) -> list[int]:
        return [pk for pk, row in self.held.items() if any(map(self.filters.shows, row))]

    @property
    def totals(self) -> Iterator[Total]:
        for at, game in enumerate(self.filters.games):
            counts = Counter(row[at].state for row in self.held.values())
            states = [(state, counts[state]) for state in State if counts[state]]
            yield Total(game, sum(counts[state] for state in TONIGHT), states)

    @property
    def to_sign(self) -> list[int]:
        waiting = {each.to_sign for row in self.held.values() for each in row}
        return sorted(filter(None, waiting))
