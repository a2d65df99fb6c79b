"""Reads what a batch of people have done, once, for the rules that find their needs."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

from django.db.models.functions import Coalesce

from trainer.accounts.models import Person
from trainer.accounts.names import name_key
from trainer.assessments.models import Assignment, Attempt, OwnTable, fingerprint
from trainer.assessments.standing import Standing, pairs_among, standings_in
from trainer.precomputed.refreshing import Batch
from trainer.today.models import Kind, Need

DAY = timedelta(days=1)
Lineage = tuple[str, int | None]  # a game, and the house variant of it


class Result(NamedTuple):
    """A graded attempt."""

    pk: int
    assignment: int
    part: str
    passed: bool
    revoked: datetime | None
    ended: datetime
    game: str
    variant: int | None

    @property
    def lineage(self) -> Lineage:
        return self.game, self.variant


class History(NamedTuple):
    """One person's assigned work and graded attempts."""

    person: Person
    work: list[Standing]
    results: dict[int, Result]

    def need(self, kind: Kind, facts: Sequence[object], day: date, **fields: Any) -> Need:
        """A need of this person. A change in `facts` makes it a new one."""
        person = self.person
        return Need(
            person_id=person.pk,
            kind=kind,
            token=fingerprint([person.pk, *map(str, facts)]),
            day=day,
            name=name_key(f"{person.last_name} {person.first_name} {person.username}")[:40],
            **fields,
        )


def lineage_of(thing: Assignment | OwnTable) -> Lineage:
    if isinstance(thing, OwnTable):
        return thing.game_key, thing.variant_id
    return thing.game_key, thing.version.of_id if thing.version else None


def histories(batch: Batch) -> list[History]:
    work: dict[int, list[Standing]] = defaultdict(list)
    pairs = pairs_among(Assignment.objects.filter(withdrawn=False), batch.people)
    for person, standing in standings_in(pairs):
        work[person.pk].append(standing)
    results: dict[int, dict[int, Result]] = defaultdict(dict)
    graded = Attempt.objects.filter(sitting__trainee__in=batch.people, passed__isnull=False)
    for who, *columns in graded.values_list(
        *("sitting__trainee", "pk", "assignment", "part", "passed", "revoked"),
        Coalesce("sitting__ended", "sitting__started"),
        *("sitting__game_key", "sitting__version__of"),
    ):
        results[who][columns[0]] = Result._make(columns)
    return [History(each, work[each.pk], results[each.pk]) for each in batch.people]
