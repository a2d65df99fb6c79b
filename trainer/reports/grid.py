"""The readiness grid, with its search, its totals and the records that wait to be signed."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django import forms
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from games.rules.game import Game
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.accounts.search import matching
from trainer.assessments.models import Attempt
from trainer.assessments.qualifying import TONIGHT, Qualification, Qualifications, State
from trainer.assessments.work_states import work_states
from trainer.reports.filters import Filters
from trainer.reports.readiness import readiness

PEOPLE_A_PAGE = 50
_NAMED_TO_SIGN = 4
_EXPORTS = (
    ("readiness", "Readiness: a row for each person and game"),
    ("sittings", "Sessions: a row for each time that someone sat at a table"),
    ("mistakes", "Mistakes: a row for each mistake, with its correction"),
    ("table-work", "Table work: a row for each person"),
)
_TONIGHT, _EARLIER = "tonight", "earlier"
_SHOWN = {
    "": "Any",
    _TONIGHT: "Can deal tonight",
    **{state.value: state.label for state in State},
    _EARLIER: "Passed under the earlier rule",
}


class GridFilters(Filters):
    """The readiness grid's filters, which add a search and a readiness state."""

    find = forms.CharField(
        label="Name or ID", required=False, widget=forms.TextInput({"type": "search"})
    )
    state = forms.ChoiceField(choices=list(_SHOWN.items()), required=False)

    field_order = ["find", "state"]

    def everyone(self) -> QuerySet[Person]:
        return matching(super().everyone(), self.picked("find") or "")

    def shows(self, held: Qualification) -> bool:
        wanted = self.picked("state")
        groups = {_TONIGHT: held.state in TONIGHT, _EARLIER: held.earlier_rule}
        return not wanted or groups.get(wanted, held.state == wanted)


class Total(NamedTuple):
    """How many people can deal one game tonight, and how many are in each state."""

    game: Game
    tonight: int
    states: list[tuple[State, int]]


class ReadinessGrid:
    """The readiness of everyone who matches the filters, across all of the grid's pages."""

    def __init__(self, asked: QueryDict, viewer: Person) -> None:
        self.filters = filters = GridFilters(asked, viewer)
        self.known = Qualifications(filters.people().order_by())
        games = [game.key for game in filters.games]
        self.held = {
            person: [self.known.of(person, game) for game in games]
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
        """The IDs of the attempts that are waiting to be signed, oldest first."""
        return sorted(each.to_sign for row in self.held.values() for each in row if each.to_sign)


def _records(keys: Sequence[int]) -> list[Attempt]:
    # The 0 keeps the number of queries the same when none is waiting.
    found = Attempt.objects.filter(pk__in=[0, *keys])
    return list(
        found.select_related("sitting__trainee__training_class", "builds_on__sitting", "assignment")
    )


def grid(request: HttpRequest) -> HttpResponse:
    whole = ReadinessGrid(request.GET, signed_in(request, "instructor", "manager"))
    filters, waiting = whole.filters, whole.to_sign
    page = Paginator(whole.shown, PEOPLE_A_PAGE).get_page(request.GET.get("page"))
    people = Person.objects.filter(pk__in=list(page)).select_related("training_class")
    rows = readiness(filters, list(people), whole.known)
    work = work_states(list(page), whole.known.room)
    context = {
        "filters": filters,
        "page": page,
        "rows": rows,
        "rows_with_work": [(person, cells, work[person.pk]) for person, cells in rows],
        "people": len(whole.held),
        "totals": list(whole.totals),
        "to_sign": len(waiting),
        "first_to_sign": _records(waiting[:_NAMED_TO_SIGN]),
        "room": whole.known.room,
        "unnamed": [game for game in filters.games if game.key not in whole.known.tables.named],
        "exports": _EXPORTS,
    }
    return render(request, "reports/grid.html", context)


def to_sign(request: HttpRequest) -> HttpResponse:
    whole = ReadinessGrid(request.GET, signed_in(request, "instructor", "manager"))
    page = Paginator(whole.to_sign, PEOPLE_A_PAGE).get_page(request.GET.get("page"))
    attempts = _records(list(page))
    return render(request, "reports/to_sign.html", {"page": page, "attempts": attempts})
