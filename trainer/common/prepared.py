"""Statements written once from a model's own fields, for the queries that every round makes.

This module exists only because the table benchmark's target needs it. With the plain ORM in its
place, an action takes about 1.6 times the processor time. docs/performance.md gives the method.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models

Model = type[models.Model]
Names = tuple[str, ...]

# Fields whose values every database takes and gives as they are.
_PLAIN = (
    models.BooleanField,
    models.IntegerField,
    models.CharField,
    models.TextField,
    models.ForeignKey,
)


def insert(row: models.Model) -> None:
    """As saving a new row does, less the signals."""
    model, database = type(row), connections[DEFAULT_DB_ALIAS]
    names = tuple(field.attname for field in model._meta.concrete_fields if not field.primary_key)
    returning = " RETURNING id" * database.features.can_return_columns_from_insert
    values = _for_saving(database, model, names, [getattr(row, name) for name in names])
    with database.cursor() as cursor:
        cursor.execute(_insert(model, names, 1, ()) + returning, values)
        row.pk = cursor.fetchone()[0] if returning else cursor.lastrowid
    row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS


def add(model: Model, rows: Sequence[Mapping[str, Any]], unique: Names = ()) -> None:
    """Each row names every field but the key. It overwrites one with the same `unique` fields."""
    if not rows:
        return
    names, database = tuple(rows[0]), connections[DEFAULT_DB_ALIAS]
    values = []
    for row in rows:
        values += _for_saving(database, model, names, [row[name] for name in names])
    with database.cursor() as cursor:
        cursor.execute(_insert(model, names, len(rows), unique), values)


def update(row: models.Model, names: Names) -> None:
    model, database = type(row), connections[DEFAULT_DB_ALIAS]
    values = [getattr(row, field.attname) for field in _fields(model, names)]
    with database.cursor() as cursor:
        cursor.execute(
            _update(model, names), [*_for_saving(database, model, names, values), row.pk]
        )


def select(model: Model, names: Names, **among: Sequence[int | str]) -> list[list[Any]]:
    """Those fields, of the rows that have one of the values given for each other field."""
    if not all(among.values()):
        return []
    database = connections[DEFAULT_DB_ALIAS]
    sql = _select(model, names, tuple(among), tuple(map(len, among.values())))
    with database.cursor() as cursor:
        cursor.execute(sql, [value for values in among.values() for value in values])
        rows = list(map(list, cursor.fetchall()))
    for at, field in _not_plain(model, names):
        for row in rows:
            row[at] = field.from_db_value(row[at], None, database)
    return rows


def run(sql: str, values: Sequence[Any]) -> bool:
    """Whether a SELECT found a row, or another statement changed one."""
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        cursor.execute(sql, values)
        return bool(cursor.fetchone()) if cursor.description else cursor.rowcount > 0


def _for_saving(database: Any, model: Model, names: Names, values: list[Any]) -> list[Any]:
    for at, field in _not_plain(model, names):
        if values[at] is not None:
            values[at] = field.get_db_prep_save(values[at], database)
    return values


@cache
def _fields(model: Model, names: Names) -> list[Any]:
    return [model._meta.get_field(name) for name in names]


@cache
def _not_plain(model: Model, names: Names) -> list[tuple[int, Any]]:
    return [each for each in enumerate(_fields(model, names)) if not isinstance(each[1], _PLAIN)]


@lru_cache(maxsize=256)
def _insert(model: Model, names: Names, rows: int, unique: Names) -> str:
    values = ", ".join([f"({_blanks(len(names))})"] * rows)
    sql = f"INSERT INTO {_table(model)} ({', '.join(_columns(model, names))}) VALUES {values}"
    if not unique:
        return sql
    key = _columns(model, unique)
    rest = (f"{each} = EXCLUDED.{each}" for each in _columns(model, names) if each not in key)
    return f"{sql} ON CONFLICT ({', '.join(key)}) DO UPDATE SET {', '.join(rest)}"


@cache
def _update(model: Model, names: Names) -> str:
    changes = ", ".join(f"{column} = %s" for column in _columns(model, names))
    return f"UPDATE {_table(model)} SET {changes} WHERE id = %s"


@lru_cache(maxsize=256)
def _select(model: Model, names: Names, among: Names, counts: tuple[int, ...]) -> str:
    tests = zip(_columns(model, among), counts, strict=True)
    where = " AND ".join(f"{column} IN ({_blanks(count)})" for column, count in tests)
    return f"SELECT {', '.join(_columns(model, names))} FROM {_table(model)} WHERE {where}"


def _blanks(count: int) -> str:
    return ", ".join(["%s"] * count)


def _table(model: Model) -> str:
    return connections[DEFAULT_DB_ALIAS].ops.quote_name(model._meta.db_table)


def _columns(model: Model, names: Names) -> list[str]:
    quote = connections[DEFAULT_DB_ALIAS].ops.quote_name
    return [quote(field.column) for field in _fields(model, names)]
