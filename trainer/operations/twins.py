"""Renames names that SQLite keeps apart and PostgreSQL cannot, such as "Días" and "DÍAS"."""

from collections.abc import Iterator
from itertools import count
from typing import Any

from django.db.models import QuerySet

from trainer.accounts.models import AuditEntry, Person, TrainingClass
from trainer.accounts.names import name_key
from trainer.jackpots.models import Bank


def rename_twins(alias: str) -> list[str]:
    """Add a number to each name that clashes with an older one, and return a sentence for each."""
    people = Person.objects.using(alias)
    renamed = [
        *_rename(TrainingClass.objects.using(alias), "name", "class", " ({})"),
        *_rename(Bank.objects.using(alias).filter(shared=True), "name", "meter bank", " ({})"),
        *_rename(people, "username", "username", "-{}"),
        *_rename(people.exclude(employee_id=""), "employee_id", "employee ID", "-{}"),
    ]
    AuditEntry.objects.using(alias).bulk_create(
        AuditEntry(kind=AuditEntry.Kind.ROLES, words=words) for words in renamed
    )
    return renamed


def _rename(rows: QuerySet[Any], field: str, noun: str, ending: str) -> Iterator[str]:
    names = dict(rows.order_by("pk").values_list("pk", field))
    longest = rows.model._meta.get_field(field).max_length
    taken, seen = set(map(name_key, names.values())), dict[str, str]()
    for pk, name in names.items():
        if (older := seen.setdefault(name_key(name), name)) == name:
            continue
        numbered = (name[: longest - len(end)] + end for end in map(ending.format, count(2)))
        new = next(each for each in numbered if name_key(each) not in taken)
        taken.add(name_key(new))
        rows.filter(pk=pk).update(**{field: new})
        yield f'The {noun} "{name}" is now "{new}", to tell it from "{older}".'
