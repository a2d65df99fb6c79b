"""Statements written once from a model's own fields, for the queries that every round makes.

The ORM takes several times as long to build one of these as the database takes to run it.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models

Row = TypeVar("Row", bound=models.Model)
Names = tuple[str, ...]

# Fields whose values every database takes as they are.
_PLAIN = (models.IntegerField, models.CharField, models.TextField, models.ForeignKey)


def insert(row: models.Model) -> None:
    """The row does not learn its key."""
    run(_insert(type(row)), _values([row]))


def upsert(rows: Sequence[models.Model], unique: Names) -> None:
    """Each row is inserted, or overwrites the one with the same `unique` fields."""
    if rows:
        model = type(rows[0])
        run(f"{_insert(model, len(rows))} {_on_conflict(model, unique)}", _values(rows))


def update(row: models.Model, names: Names) -> None:
    run(_update(type(row), names), [*_values([row], names), row.pk])


def select(model: type[Row], **equal: int | str) -> list[Row]:
    return list(model._base_manager.raw(_select(model, tuple(equal)), list(equal.values())))


def run(sql: str, values: Sequence[Any]) -> bool:
    """Whether it changed, or found, any row."""
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        cursor.execute(sql, values)
        return bool(cursor.fetchone()) if cursor.description else cursor.rowcount > 0


def _values(rows: Sequence[models.Model], names: Names = ()) -> list[Any]:
    database, fields = connections[DEFAULT_DB_ALIAS], _fields(type(rows[0]), names)
    return [
        getattr(row, field.attname)
        if isinstance(field, _PLAIN)
        else field.get_db_prep_save(getattr(row, field.attname), database)
        for row in rows
        for field in fields
    ]


@cache
def _fields(model: type[models.Model], names: Names = ()) -> list[Any]:
    """Without `names`, all but the key."""
    if names:
        return [model._meta.get_field(name) for name in names]
    return [field for field in model._meta.concrete_fields if not field.primary_key]


@cache
def _insert(model: type[models.Model], rows: int = 1) -> str:
    fields = _fields(model)
    values = ", ".join([f"({_each('%s', fields)})"] * rows)
    return f"INSERT INTO {_table(model)} ({_each('{}', fields)}) VALUES {values}"


@cache
def _on_conflict(model: type[models.Model], unique: Names) -> str:
    rest = (field for field in _fields(model) if field.name not in unique)
    key = _each("{}", _fields(model, unique))
    return f"ON CONFLICT ({key}) DO UPDATE SET {_each('{0} = EXCLUDED.{0}', rest)}"


@cache
def _update(model: type[models.Model], names: Names) -> str:
    return f"UPDATE {_table(model)} SET {_each('{} = %s', _fields(model, names))} WHERE id = %s"


@cache
def _select(model: type[models.Model], names: Names) -> str:
    where = _each("{} = %s", _fields(model, names), " AND ")
    return f"SELECT id, {_each('{}', _fields(model))} FROM {_table(model)} WHERE {where}"


def _table(model: type[models.Model]) -> str:
    return connections[DEFAULT_DB_ALIAS].ops.quote_name(model._meta.db_table)


def _each(pattern: str, fields: Iterable[Any], between: str = ", ") -> str:
    quote = connections[DEFAULT_DB_ALIAS].ops.quote_name
    return between.join(pattern.format(quote(field.column)) for field in fields)
