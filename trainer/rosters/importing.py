"""Plans what a roster would change, and carries the plan out."""

import hashlib
import re
import secrets
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.template.defaultfilters import pluralize

from games.core.errors import quoted
from trainer.accounts.models import AuditEntry, Person, TrainingClass, audit
from trainer.accounts.names import name_key
from trainer.rosters.headings import LABELS
from trainer.rosters.reader import BadRow, Entry

_UPDATED = ("first_name", "last_name", "email", "training_class")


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

    @property
    def summary(self) -> str:
        classes = len(self.new_classes)
        return (
            f"{len(self.new):,} new, {len(self.changed):,} changed, {self.unchanged:,} unchanged, "
            f"{classes:,} new class{pluralize(classes, 'es')}"
        )

    @property
    def fingerprint(self) -> str:
        """A hash of the plan, to check that what is confirmed is what was previewed."""
        changes = [(each.person.pk, each.differences) for each in self.changed]
        digest = hashlib.sha256(repr((changes, self.new_classes)).encode())
        for each in self.new:
            digest.update(repr(sorted(each.items())).encode())
        return digest.hexdigest()


def plan_import(entries: Sequence[Entry]) -> Plan:
    plan = Plan()
    people = Person.objects.exclude(employee_id="").select_related("training_class").order_by("pk")
    known = {name_key(person.employee_id): person for person in people}
    # An earlier release let in names that differ only in case, so an exact match comes first.
    exactly = {person.employee_id: person for person in people}
    listed = {name_key(entry.values["employee_id"]) for entry in entries}
    unlisted = {_without_zeros(key): person for key, person in known.items() if key not in listed}
    class_names = set(TrainingClass.objects.values_list("name", flat=True))
    classes = {name_key(each): each for each in sorted(class_names)}
    for entry in entries:
        values = dict(entry.values)
        if (name := values.get("training_class")) and name not in class_names:
            if name_key(name) not in classes:
                plan.new_classes.append(name)
            values["training_class"] = classes.setdefault(name_key(name), name)
        key = name_key(values["employee_id"])
        if person := exactly.get(values["employee_id"]) or known.get(key):
            _compare(plan, person, values)
        elif alike := unlisted.get(_without_zeros(key)):
            # Excel drops zeros and a format adds them, which would give everyone a second account.
            same_end = name_key(alike.employee_id).lstrip("0") == key.lstrip("0")
            zeros = "leading zeros" if same_end else "its zeros"
            cause = (
                f"the employee ID {quoted(values['employee_id'])} differs only in {zeros} "
                f"from {quoted(alike.employee_id)} ({alike}). Make them match, or list both"
            )
            plan.bad_rows.append(BadRow(entry.row, cause))
        else:
            plan.new.append(values)
    return plan


def _without_zeros(employee_id: str) -> str:
    """The ID without leading zeros or trailing decimal zeros, so 012.50 matches 12.5."""
    if found := re.fullmatch(r"(\d*)[.,](\d*)", employee_id):
        employee_id = f"{found[1]}.{found[2].rstrip('0')}".removesuffix(".")
    return employee_id.lstrip("0")


def _compare(plan: Plan, person: Person, values: dict[str, str]) -> None:
    wanted = {name: values[name] for name in _UPDATED if name in values}
    halves = [wanted.get("first_name"), wanted.get("last_name")]
    if None not in halves and " ".join(filter(None, halves)) == person.get_full_name():
        # The same name split at another space, as a one-column roster may do, is no change.
        del wanted["first_name"], wanted["last_name"]
    before = {name: str(getattr(person, name) or "") for name in wanted}
    changed = {name: value for name, value in wanted.items() if value != before[name]}
    if changed:
        differences = [Difference(LABELS[name], before[name], changed[name]) for name in changed]
        plan.changed.append(Change(person, changed, differences))
    else:
        plan.unchanged += 1
    if not person.is_active:
        plan.deactivated.append(person)


def carry_out(plan: Plan, by: Person | None) -> list[Person]:
    """Save the plan's classes and people, and return the people who are new.

    Call it in the transaction that made the plan.
    """
    TrainingClass.objects.bulk_create(TrainingClass(name=name) for name in plan.new_classes)
    classes = {each.name: each for each in TrainingClass.objects.all()}

    def filled(person: Person, values: dict[str, str]) -> Person:
        for name, value in values.items():
            setattr(person, name, classes.get(value) if name == "training_class" else value)
        return person

    # An upsert, because bulk_update's CASE expressions are many times slower.
    Person.objects.bulk_create(
        [filled(change.person, change.values) for change in plan.changed],
        update_conflicts=True,
        unique_fields=["id"],
        update_fields=_UPDATED,
    )
    usernames = _Usernames()
    new = Person.objects.bulk_create(
        filled(Person(username=usernames.take(each["employee_id"]), password=_no_password()), each)
        for each in plan.new
    )
    audit(by, AuditEntry.Kind.ROLES, f"Imported a roster of trainees: {plan.summary}.")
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
