"""Statements written once from a model's own fields, for the queries that every action makes.

The ORM takes several times as long to build one of these as the database takes to run it.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models


@cache
def _statement(model: type[models.Model], names: tuple[str, ...]) -> tuple[str, list[Any]]:
    """With `names`, an update of those fields by key; without, an insert."""
    quote, meta = connections[DEFAULT_DB_ALIAS].ops.quote_name, model._meta
    fields = [f for f in meta.concrete_fields if (f.name in names if names else not f.primary_key)]
    table, columns = quote(meta.db_table), [quote(str(field.column)) for field in fields]
    if names:
        return f"UPDATE {table} SET {' = %s, '.join(columns)} = %s WHERE id = %s", fields
    return (
        f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({', '.join(['%s'] * len(fields))})",
        fields,
    )


def _write(row: models.Model, names: tuple[str, ...], *key: object) -> None:
    sql, fields = _statement(type(row), names)
    database = connections[DEFAULT_DB_ALIAS]
    values = [f.get_db_prep_save(getattr(row, f.attname), database) for f in fields]
    run(sql, [*values, *key])


def insert(row: models.Model) -> None:
    """The row does not learn its key."""
    _write(row, ())


def update(row: models.Model, names: tuple[str, ...]) -> None:
    _write(row, names, row.pk)


def run(sql: str, values: Sequence[Any]) -> bool:
    """Whether it changed, or found, any row."""
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        cursor.execute(sql, values)
        return bool(cursor.fetchone()) if cursor.description else cursor.rowcount > 0
