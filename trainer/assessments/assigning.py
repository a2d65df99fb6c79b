"""Assigning a course, a test or practice to many people at once, and never twice to anyone."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Any, NamedTuple

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from games.core.errors import IllegalError
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.exams.exam import USUAL_PLAYERS, USUAL_ROUNDS
from games.training.exams.verdict import PassMarks
from trainer.accounts.models import AuditEntry, CardRoom, Person, TrainingClass, audit
from trainer.assessments import standing
from trainer.assessments.models import Assignee, Assignment, OwnTable
from trainer.assessments.passing_scores import marks_for, rooms_for, strictest
from trainer.assessments.qualifying import Qualifications, State
from trainer.assessments.retests import Retest, expiring, retests_at
from trainer.assessments.room_models import MARKS
from trainer.common.fields import whole_number
from trainer.variants.models import Version

COURSE, TEST, PRACTICE = (
    Assignment.Kind.COURSE,
    Assignment.Kind.ASSESSMENT,
    Assignment.Kind.PRACTICE,
)
USUAL_DAYS: dict[str, int] = {COURSE: 7, TEST: 14, PRACTICE: 7}
USUAL_PRACTICE_ROUNDS, USUAL_TRIES = 20, 3

RETEST = "Retest"

_TO_SIGN = "They have already passed again, and the record needs a signature."
_READY = "They are already Ready at this table. To test them again, choose them by name."
NOT_A_TRAINEE = "Only active trainees can be assigned work."
_ALREADY: dict[str, str] = {
    COURSE: "They already have this course.",
    TEST: "This test is already assigned to them.",
    PRACTICE: "They already have practice to finish at this table.",
    Assignment.Kind.SKILLS: "They already have these skills to practice.",
    Assignment.Kind.HANDS: "They already have these hands to practice.",
}


class Skipped(NamedTuple):
    """A person who was not given some work, and a sentence that says why."""

    person: Person
    why: str


@dataclass
class Assigned:
    """What came of assigning: the new assignments, who got any of them, and who was skipped."""

    made: list[Assignment] = field(default_factory=list)
    people: set[Person] = field(default_factory=set)
    skipped: list[Skipped] = field(default_factory=list)

    def add(self, more: "Assigned") -> None:
        self.made += more.made
        self.people |= more.people
        self.skipped += more.skipped


def days_from_now(days: int) -> date:
    return timezone.localdate() + timedelta(days=days)


def rules_at(table_key: str) -> tuple[Variant, Version | None]:
    """The rules that a table key stands for now. A room may still run a retired variant."""
    if table_key in GAMES:
        return Variant.approved(GAMES[table_key], cap=settings.WAGER_CAP), None
    of = whole_number(table_key.removeprefix(Version.KEY))
    if version := Version.objects.filter(of=of or 0).first():
        return version.variant, version
    raise IllegalError("that table does not exist")


@transaction.atomic
def assign(
    people: Iterable[Person],
    table_key: str,
    by: Person,
    *,
    course_due: date | None = None,
    test_due: date | None = None,
    practice_due: date | None = None,
    terms: Mapping[str, Any] | None = None,
    at_least: PassMarks | None = None,
    label: str = "",
    whole_class: TrainingClass | None = None,
) -> Assigned:
    """Assign each kind of work that has a due date. With no date, assign the course and its test.

    The caller has checked that `by` may direct these people. `terms` are fields of the test or the
    practice that differ from the usual ones. The usual passing score is enough for the people's
    rooms, and is `at_least` the one given. If the people are a `whole_class` and none is skipped,
    the work goes to the class, so that whoever joins it later gets the work too.
    """
    dates = {COURSE: course_due, TEST: test_due, PRACTICE: practice_due}
    dues = {kind: due for kind, due in dates.items() if due} or {
        kind: days_from_now(USUAL_DAYS[kind]) for kind in (COURSE, TEST)
    }
    variant, version = rules_at(table_key)
    trainees, done = lock_trainees(people, whole_class)
    rooms = rooms_for(trainees, table_key, variant.game.key)
    marks = strictest(filter(None, [marks_for(rooms), at_least]))
    for kind, due in dues.items():
        work = Assignment(
            kind=kind,
            due=due,
            author=by,
            label=label,
            version=version,
            table_name=name_in(rooms, table_key),
            game_key=variant.game.key,
            variant_data=variant.to_data(),
            **usual_terms(kind, marks) | dict(terms if terms and kind != COURSE else {}),
        )
        done.add(hand_out_once(work, trainees, whole_class))
    return done


def lock_trainees(
    people: Iterable[Person], whole_class: TrainingClass | None
) -> tuple[list[Person], Assigned]:
    """The active trainees among these people, and a result that has the others as skipped.

    The locks make a second click wait for the first, and then find its work.
    """
    if whole_class:
        TrainingClass.objects.select_for_update().get(pk=whole_class.pk)
    chosen = Person.objects.filter(pk__in=[each.pk for each in people])
    trainees, done = [], Assigned()
    for person in chosen.select_for_update().order_by("pk"):
        if person.is_active and person.is_trainee:
            trainees.append(person)
        else:
            done.skipped.append(Skipped(person, NOT_A_TRAINEE))
    return trainees, done


def hand_out_once(
    work: Assignment, trainees: Sequence[Person], whole_class: TrainingClass | None
) -> Assigned:
    """Save this new work for those of the locked trainees who do not have the same work open."""
    same = _same(work.kind, work.variant, work.version).filter(target_set=work.target_set)
    busy = standing.still_open(same, trainees)
    skipped = [Skipped(each, _ALREADY[work.kind]) for each in trainees if each.pk in busy]
    free = [each for each in trainees if each.pk not in busy]
    group = None if busy else whole_class
    if not free and (not group or same.filter(training_class=group, person=None).exists()):
        return Assigned(skipped=skipped)
    _hand_out(work, free, group)
    return Assigned([work], set(free), skipped)


def already_ready(people: Sequence[Person], table_key: str, game: str) -> list[Skipped]:
    """Those who are Ready at each of their tables with these rules, and need no retest soon."""
    known, ready = Qualifications(people), []
    for person in people:
        states = {
            held.state
            for table, held in known.everywhere(person.pk)
            if table.table_key == table_key or (table.any_approved and table.game_key == game)
        }
        if states == {State.READY}:
            ready.append(Skipped(person, _READY))
    return ready


def _same(kind: str, variant: Variant, version: Version | None) -> QuerySet[Assignment]:
    """The work of this kind that is assigned at any version of the table."""
    assigned = Assignment.objects.filter(kind=kind, withdrawn=False, game_key=variant.game.key)
    return assigned.filter(version__of=version.of_id) if version else assigned.filter(version=None)


def name_in(rooms: Iterable[CardRoom], table_key: str) -> str:
    """What the staff of these rooms call the table, if they all call it the same."""
    tables = (table for room in rooms for table in room.tables.all())
    names = {table.name for table in tables if table.table_key == table_key}
    return names.pop() if len(names) == 1 else ""


def usual_terms(kind: str, marks: PassMarks) -> dict[str, Any]:
    return {
        "rounds": USUAL_PRACTICE_ROUNDS if kind == PRACTICE else USUAL_ROUNDS,
        "players": USUAL_PLAYERS,
        "most_attempts": USUAL_TRIES,
        **dict(zip(MARKS, marks, strict=True)),
    }


def _hand_out(work: Assignment, people: Sequence[Person], group: TrainingClass | None) -> None:
    if group:
        work.training_class, work.label = group, ""
    elif len(people) == 1:
        work.person = people[0]
    work.save()
    if work.is_for_a_list:
        Assignee.objects.bulk_create(Assignee(assignment=work, person=each) for each in people)
    record_assigned(work)


def record_assigned(work: Assignment) -> None:
    words = f"Assigned {work} to {work.whose}, due {work.due}."
    audit(work.author, AuditEntry.Kind.ASSIGNMENTS, words)


@transaction.atomic
def hand_out_retests(retests: Iterable[Retest], by: Person) -> Assigned:
    lots: dict[tuple[str, date, PassMarks], list[Person]] = defaultdict(list)
    for each in retests:
        lots[each.table.table_key, each.due, each.marks].append(each.person)
    done = Assigned()
    for (key, due, marks), people in sorted(lots.items(), key=lambda lot: lot[0]):
        done.add(assign(people, key, by, test_due=due, at_least=marks, label=RETEST))
    return done


def assign_retests(pairs: Iterable[tuple[Person, OwnTable]], by: Person) -> Assigned:
    """Assign each person the test for their table, due on the last day that their pass counts."""
    tables_of: dict[Person, list[OwnTable]] = defaultdict(list)
    for person, table in pairs:
        tables_of[person].append(table)
    known, retests, renewed = Qualifications([person.pk for person in tables_of]), [], []
    for person, tables in tables_of.items():
        owed = [table for table in tables if not known.at(person.pk, table).to_sign]
        retests += retests_at(person, owed, known)
        if len(owed) < len(tables):
            renewed.append(Skipped(person, _TO_SIGN))
    done = hand_out_retests(retests, by)
    done.skipped += renewed
    return done


def retests_owed(people: QuerySet[Person], rooms: Iterable[CardRoom]) -> list[Retest]:
    """The retests for every pass that expires soon in these rooms, with the earliest first.

    Whoever already has a try at the test is left out.
    """
    trainees, wanted = people.filter(is_active=True, is_trainee=True), {room.pk for room in rooms}
    known = Qualifications(trainees.values_list("pk", flat=True))
    by_table: dict[str, list[Retest]] = defaultdict(list)
    for person in trainees:
        tables = [table for table in expiring(person, known) if table.room_id in wanted]
        for each in retests_at(person, tables, known):
            by_table[each.table.table_key].append(each)
    owed = []
    for key, retests in by_table.items():
        busy = standing.still_open(_same(TEST, *rules_at(key)), [each.person for each in retests])
        owed += [each for each in retests if each.person.pk not in busy]
    return sorted(owed, key=lambda each: each.due)
