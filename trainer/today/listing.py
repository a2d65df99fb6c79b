"""The needs that one viewer sees, counted, sorted and sliced in the database."""

from collections import Counter
from collections.abc import Collection
from datetime import date, datetime, timedelta
from typing import Any

from django.db.models import Count, F, Q, QuerySet
from django.utils import timezone

from trainer.accounts.models import Person
from trainer.accounts.slips import waiting_for_a_slip
from trainer.assessments.audience_models import people_under
from trainer.common.fields import whole_number
from trainer.today.models import Kind, Need

_RELATED = (
    "person__room", "assignment__version", "table", "room", "case",
    "attempt__sitting", "attempt__builds_on__sitting",
)  # fmt: skip
_BULKY = [
    f"attempt__{which}__{column}"
    for which in ("sitting", "builds_on__sitting")
    for column in ("plan", "shoe", "variant_data")
] + ["assignment__variant_data", "assignment__version__data", "case__variant_data"]


class Listing:
    """The needs of the viewer's people. Call `refresh` first.

    Needs to set up an account are not stored. They depend on no history, and staff have them too.
    """

    def __init__(self, viewer: Person) -> None:
        self.viewer, self.today = viewer, timezone.localdate()
        people = people_under(viewer)
        self._needs = Need.objects.all()
        if not viewer.manages_the_company:
            self._needs = self._needs.filter(person__in=people)
        self._without_a_password = waiting_for_a_slip(people)
        tomorrow = datetime.combine(self.today + timedelta(days=1), datetime.min.time())
        self._has_a_slip = Q(setuplink__expires__gte=timezone.make_aware(tomorrow))

    def counts(self) -> Counter[tuple[str, bool]]:
        """How many needs there are, by their kind and whether they are waiting on someone else."""
        counts: Counter[tuple[str, bool]] = Counter()
        for kind, back_on, count in self._needs.values_list("kind", "back_on").annotate(
            Count("pk")
        ):
            counts[kind, back_on is not None] += count
        slips = self._without_a_password.aggregate(
            everyone=Count("pk"), waiting=Count("pk", filter=self._has_a_slip)
        )
        counts[Kind.SET_UP, True] = slips["waiting"]
        counts[Kind.SET_UP, False] = slips["everyone"] - slips["waiting"]
        return counts

    def some(self, kind: str, waiting: bool, part: slice) -> list[Need]:
        """A part of one section, with the most urgent first."""
        if kind == Kind.SET_UP:
            people = self._without_a_password.filter(
                self._has_a_slip if waiting else ~self._has_a_slip
            )
            return self._to_set_up(people, part)
        needs = self._needs.filter(kind=kind, back_on__isnull=not waiting)
        order = ("back_on", "can_wait", "day", "name", "person_id", "token")
        # The index alone finds the few rows, and only those are joined.
        return self._whole(needs.order_by(*order).values("pk")[part], order)

    def named(self, tokens: Collection[str]) -> list[Need]:
        """Those of these needs that are still so."""
        people = [whole_number(each.partition("-")[0]) or 0 for each in tokens if "-" in each]
        to_set_up = self._to_set_up(self._without_a_password.filter(pk__in=people), slice(None))
        stored = self._whole(self._needs.filter(token__in=tokens).values("pk"), ["name"])
        return [*stored, *(each for each in to_set_up if each.token in tokens)]

    @staticmethod
    def _whole(keys: QuerySet[Need, Any], order: Collection[str]) -> list[Need]:
        found = Need.objects.filter(pk__in=keys).order_by(*order)
        return list(found.select_related(*_RELATED).defer(*_BULKY))

    def _to_set_up(self, people: QuerySet[Person], part: slice) -> list[Need]:
        """`day` is when their slip ends, or `date.max` if they have never had one."""
        found = Person.objects.filter(pk__in=people.values("pk")[part]).select_related("room")
        needs = []
        for person in found.annotate(slip=F("setuplink"), ends=F("setuplink__expires")):
            day = timezone.localdate(person.ends) if person.ends else date.max
            back_on = day if self.today < day < date.max else None
            token = f"{person.pk}-{person.slip or 0}"
            needs.append(
                Need(person=person, kind=Kind.SET_UP, token=token, day=day, back_on=back_on)
            )
        return needs
