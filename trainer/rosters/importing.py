"""Plans what a roster would change, and carries the plan out."""

import hashlib
import re
import secrets
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import F
from django.template.defaultfilters import pluralize
from django.utils import timezone

from games.core.errors import RefusedError, quoted
from trainer.accounts.models import AuditEntry, Person, TrainingClass, audit
from trainer.accounts.names import name_key
from trainer.accounts.signals import people_added
from trainer.rosters.headings import LABELS
from trainer.rosters.places import Choices, Places
from trainer.rosters.reader import BadRow, Entry
from trainer.rosters.vocabulary import AT_WORK

_UPDATED = ("first_name", "last_name", "email", "training_class", *AT_WORK)


@dataclass(frozen=True)
class Difference:
    """One field of a person, before and after the import."""

    label: str
    before: str
    after: str


@dataclass(frozen=True)
class Change:
    """The changes that the import would make to one existing person."""

    person: Person
    values: dict[str, str]
    differences: list[Difference]


@dataclass
class Plan:
    """Everything that importing a roster would do, and the rows that it cannot import."""

    new: list[dict[str, str]] = field(default_factory=list)
    changed: list[Change] = field(default_factory=list)
    unchanged: int = 0
    deactivated: list[Person] = field(default_factory=list)
    new_classes: list[str] = field(default_factory=list)
    bad_rows: list[BadRow] = field(default_factory=list)
    staying: list[Person] = field(default_factory=list)  # in a home room that is another manager's
    places: Places = field(default_factory=lambda: Places([], None, {}))

    @property
    def expired(self) -> int:
        """How many people the import would give a license that has already expired."""
        today = timezone.localdate().isoformat()
        given = [*self.new, *(each.values for each in self.changed)]
        return sum(each.get("license_expires", today) < today for each in given)

    @property
    def summary(self) -> str:
        classes, rooms = len(self.new_classes), len(self.places.new_rooms)
        return (
            f"{len(self.new):,} new, {len(self.changed):,} changed, {self.unchanged:,} unchanged, "
            f"{classes:,} new class{pluralize(classes, 'es')}"
        ) + (f", {rooms:,} new room{pluralize(rooms)}" if rooms else "")

    @property
    def fingerprint(self) -> str:
        """A hash of the plan, to check that what is confirmed is what was previewed."""
        changes = [(each.person.pk, each.differences) for each in self.changed]
        digest = hashlib.sha256(repr((changes, self.new_classes)).encode())
        for names in (self.places.rooms, self.places.shifts):
            for unknown in names.unknown:
                digest.update(repr((names.field, unknown)).encode())
        for each in self.new:
            digest.update(repr(sorted(each.items())).encode())
        return digest.hexdigest()


def plan_import(
    entries: Sequence[Entry], by: Person | None = None, choices: Choices | None = None
) -> Plan:
    """What this manager's import would do. A command has no manager, and may change anyone."""
    places = Places(entries, by, choices or {})
    plan = Plan(places=places, bad_rows=places.rooms.bad_rows + places.shifts.bad_rows)
    planner = _Planner(plan, places, entries, by)
    for entry in entries:
        try:
            planner.add(dict(entry.values))
        except RefusedError as refusal:
            plan.bad_rows.append(BadRow(entry.row, str(refusal)))
    return plan


class _Planner:
    def __init__(
        self, plan: Plan, places: Places, entries: Sequence[Entry], by: Person | None
    ) -> None:
        self.plan, self.places, self.room_names = plan, places, places.rooms_after()
        people = Person.objects.exclude(employee_id="").select_related("training_class")
        people = people.order_by("pk")
        self.known = {name_key(person.employee_id): person for person in people}
        # An earlier release let in names that differ only in case, so an exact match comes first.
        self.exactly = {person.employee_id: person for person in people}
        listed = {name_key(entry.values["employee_id"]) for entry in entries}
        self.unlisted = {
            _without_zeros(key): person for key, person in self.known.items() if key not in listed
        }
        self.class_names = set(TrainingClass.objects.values_list("name", flat=True))
        self.classes = {name_key(each): each for each in sorted(self.class_names)}
        self.unseen, self.locked, self.closed_classes = set[int](), set[int](), set[str]()
        if by and not by.manages_the_company:
            everyone = {person.pk for person in people}
            self.unseen = everyone - set(Person.objects.seen_by(by).values_list("pk", flat=True))
            self.locked = everyone - set(Person.objects.managed_by(by).values_list("pk", flat=True))
            open_classes = TrainingClass.objects.listed_for(by).values_list("name", flat=True)
            self.closed_classes = self.class_names - set(open_classes)

    def add(self, values: dict[str, str]) -> None:
        self._respell(values)
        if person := self._match(values["employee_id"]):
            self._compare(person, values)
            return
        self._check(values.get("room", self.places.default_room), values.get("training_class"))
        self.plan.new.append(values)

    def _respell(self, values: dict[str, str]) -> None:
        """Use the site's own names, and drop the blanks that leave a value as it is."""
        if (name := values.get("training_class")) and name not in self.class_names:
            if name_key(name) not in self.classes:
                self.plan.new_classes.append(name)
            values["training_class"] = self.classes.setdefault(name_key(name), name)
        for each in values.keys() & AT_WORK:
            if not values[each]:
                del values[each]
        for names in (self.places.rooms, self.places.shifts):
            if names.field in values:
                values[names.field] = names.meaning(values[names.field])

    def _match(self, employee_id: str) -> Person | None:
        key = name_key(employee_id)
        person = self.exactly.get(employee_id) or self.known.get(key)
        alike = person or self.unlisted.get(_without_zeros(key))
        if alike and alike.pk in self.unseen:
            raise RefusedError(
                f"the employee ID {quoted(employee_id)}, or one with other zeros, is in use "
                "outside your rooms. Correct it, or ask a company manager to import this row"
            )
        if alike and not person:
            # Excel drops zeros and a format adds them, which would give everyone a second account.
            same_end = name_key(alike.employee_id).lstrip("0") == key.lstrip("0")
            zeros = "leading zeros" if same_end else "its zeros"
            raise RefusedError(
                f"the employee ID {quoted(employee_id)} differs only in {zeros} "
                f"from {quoted(alike.employee_id)} ({alike}). Make them match, or list both"
            )
        return person

    def _check(self, room: str | None, class_name: str | None) -> None:
        if room is not None and (cause := self.places.refusal(room)):
            raise RefusedError(cause)
        if class_name in self.closed_classes:
            raise RefusedError(
                f"the class {quoted(class_name)} belongs to another room. Use another class name"
            )

    def _compare(self, person: Person, values: dict[str, str]) -> None:
        wanted = {name: values[name] for name in _UPDATED if name in values}
        halves = [wanted.get("first_name"), wanted.get("last_name")]
        if None not in halves and " ".join(filter(None, halves)) == person.get_full_name():
            # The same name split at another space, as a one-column roster may do, is no change.
            del wanted["first_name"], wanted["last_name"]
        home = self.room_names[person.room_id]
        before = {
            name: home if name == "room" else str(getattr(person, name) or "") for name in wanted
        }
        changed = {name: value for name, value in wanted.items() if value != before[name]}
        self._check(changed.get("room"), changed.get("training_class"))
        # A room's roster lists those who also work there, and must not take them from their own.
        if "room" in changed and not self.places.may_create and home not in self.places.open_rooms:
            del changed["room"]
            self.plan.staying.append(person)
        if changed and person.pk in self.locked:
            raise RefusedError(f"only a company manager can change {person}. Remove this row")
        if changed:
            differences = [Difference(LABELS[at], before[at], changed[at]) for at in changed]
            self.plan.changed.append(Change(person, changed, differences))
        else:
            self.plan.unchanged += 1
        if not person.is_active:
            self.plan.deactivated.append(person)


def _without_zeros(employee_id: str) -> str:
    """The ID without leading zeros or trailing decimal zeros, so 012.50 matches 12.5."""
    if found := re.fullmatch(r"(\d*)[.,](\d*)", employee_id):
        employee_id = f"{found[1]}.{found[2].rstrip('0')}".removesuffix(".")
    return employee_id.lstrip("0")


def carry_out(plan: Plan, by: Person | None) -> list[Person]:
    """Save the plan's rooms, classes and people, and return the people who are new.

    Call it in the transaction that made the plan.
    """
    TrainingClass.objects.bulk_create(TrainingClass(name=name) for name in plan.new_classes)
    classes = {each.name: each for each in TrainingClass.objects.all()}
    rooms = plan.places.save(by)

    def filled(person: Person, values: dict[str, str]) -> Person:
        for name, value in values.items():
            match name:
                case "training_class":
                    person.training_class = classes.get(value)
                case "room":
                    person.room_id = rooms[value]
                case "license_expires":
                    person.license_expires = date.fromisoformat(value)
                case _:
                    setattr(person, name, value)
        return person

    # An upsert, because bulk_update's CASE expressions are many times slower.
    Person.objects.bulk_create(
        [filled(change.person, change.values) for change in plan.changed],
        update_conflicts=True,
        unique_fields=["id"],
        update_fields=_UPDATED,
    )
    if any("room" in change.values for change in plan.changed):
        Person.other_rooms.through.objects.filter(cardroom=F("person__room")).delete()
    usernames, placed = _Usernames(), {"room": plan.places.default_room}
    new = Person.objects.bulk_create(
        filled(
            Person(username=usernames.take(each["employee_id"]), password=_no_password()),
            placed | each,
        )
        for each in plan.new
    )
    audit(by, AuditEntry.Kind.ROLES, f"Imported a roster of trainees: {plan.summary}.")
    if new:
        people_added.send(Person, people=new, by=by)
    return new


def _no_password() -> str:
    # set_unusable_password() draws its letters one by one, which takes seconds for a big roster.
    return UNUSABLE_PASSWORD_PREFIX + secrets.token_hex(20)


class _Usernames:
    def __init__(self) -> None:
        self.taken = {name.lower() for name in Person.objects.values_list("username", flat=True)}
        self.tries: dict[str, int] = {}

    def take(self, employee_id: str) -> str:
        """Make an unused username from an employee ID, and reserve it.

        It is plain ASCII, since SQLite ignores the case of nothing else at sign-in.
        """
        letters = unicodedata.normalize("NFKD", employee_id).encode("ascii", "ignore").decode()
        name = stem = re.sub(r"[^\w.@+-]+", "-", letters.lower()).strip("-")[:40] or "trainee"
        while name in self.taken:
            self.tries[stem] = self.tries.get(stem, 1) + 1
            name = f"{stem}-{self.tries[stem]}"
        self.taken.add(name)
        return name
