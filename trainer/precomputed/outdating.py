"""Notes whose stored rows a write has put out of date, in the same transaction as the write."""

from collections.abc import Callable, Collection, Iterable
from datetime import date
from typing import Any

from django.db import connection
from django.db.models import Model, QuerySet
from django.db.models.signals import post_save, pre_delete

from trainer.common.watched import created_in_bulk, updating
from trainer.precomputed.models import Outdated

NOW = date(2000, 1, 1)  # before any day that the clock could show
_BATCH = 900  # within SQLite's oldest limit on a query's values


def insert(model: type[Model], rows: Iterable[Model]) -> None:
    """Insert the rows in one statement, where `bulk_create` would need more for more rows."""
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    blanks = ", ".join(["%s"] * len(fields))
    with connection.cursor() as cursor:
        values = [
            [field.get_db_prep_save(getattr(row, field.attname), cursor.db) for field in fields]
            for row in rows
        ]
        cursor.executemany(
            f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({blanks})", values
        )


def outdate(people: Iterable[int | None]) -> None:
    if notes := [Outdated(person_id=pk, day=NOW) for pk in set(people) if pk]:
        insert(Outdated, notes)


def watch(
    model: type[Model],
    whose: str | Callable[[QuerySet[Any]], Iterable[int | None]],
    fields: Collection[str] = (),
) -> None:
    """Outdate people whenever the model's rows are saved, updated, created in bulk or deleted.

    `whose` is the path from the model to a person, or a function from rows to their people.
    With `fields`, a write that names only other fields is let be. Bulk writes are seen only if the
    model's queryset is `Watched`.
    """
    names = {*fields, *(f"{name}_id" for name in fields)}

    def changed(rows: QuerySet[Any], written: Collection[str] | None = None) -> None:
        if not (names and written and names.isdisjoint(written)):
            outdate(
                whose(rows) if callable(whose) else rows.order_by().values_list(whose, flat=True)
            )

    def on_one(instance: Model, update_fields: Collection[str] | None = None, **_: Any) -> None:
        changed(model._base_manager.filter(pk=instance.pk), update_fields)

    def on_update(rows: QuerySet[Any], fields: Collection[str], **_: Any) -> None:
        changed(rows, fields)

    def on_many(instances: list[Model], **_: Any) -> None:
        keys = [each.pk for each in instances]
        for at in range(0, len(keys), _BATCH):
            changed(model._base_manager.filter(pk__in=keys[at : at + _BATCH]))

    post_save.connect(on_one, model, weak=False)
    pre_delete.connect(on_one, model, weak=False)
    updating.connect(on_update, model, weak=False)
    created_in_bulk.connect(on_many, model, weak=False)
