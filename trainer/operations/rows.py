"""Copying every model's rows between two databases of the same version, of either kind."""

from itertools import islice

from django.apps import apps
from django.contrib.sessions.models import Session
from django.core.management.color import no_style
from django.db import connections, transaction
from django.db.models import Model

BATCH = 2000


def left_behind() -> list[type[Model]]:
    """The models that no backup holds: sign-in sessions, and the rows that depend on one.

    Whoever holds a sign-in session can use it.
    """
    return [Session, *(each.related_model for each in Session._meta.related_objects)]


def replace_rows(source: str, target: str) -> None:
    """Replace every row of the target database with the source's, in one transaction."""
    into = connections[target]
    models = [
        model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    ]
    tables = [model._meta.db_table for model in models]
    # Foreign keys are checked at the commit, so the order of the tables does not matter.
    with transaction.atomic(target), into.cursor() as cursor:
        for statement in into.ops.sql_flush(no_style(), tables, reset_sequences=True):
            cursor.execute(statement)
        for model in models:
            if model not in left_behind():
                _copy(model, source, target)
        for statement in into.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _copy(model: type[Model], source: str, target: str) -> None:
    """Copy one model's rows in plain SQL, so that no save(), signal or automatic date runs."""
    into, fields = connections[target], model._meta.local_concrete_fields
    columns = ", ".join(into.ops.quote_name(str(field.column)) for field in fields)
    table, blanks = into.ops.quote_name(model._meta.db_table), ", ".join(["%s"] * len(fields))
    stored = model._base_manager.using(source).order_by("pk")
    rows = (
        [field.get_db_prep_save(value, into) for field, value in zip(fields, row, strict=True)]
        for row in stored.values_list(*(field.attname for field in fields)).iterator(BATCH)
    )
    with into.cursor() as cursor:
        while batch := list(islice(rows, BATCH)):
            cursor.executemany(f"INSERT INTO {table} ({columns}) VALUES ({blanks})", batch)
