"""An action's processor time with trainer/prepared.py, against the plain ORM in its place.

Run as: .venv/bin/python -m benchmarks.plain_orm
"""

import json
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from itertools import islice
from statistics import median
from time import process_time
from typing import Any
from unittest.mock import patch

from benchmarks.scratch import scratch_site
from benchmarks.trainees import VARIANT, actions

ACTIONS = 1500
PLAYERS = 7
SEED = "plain-orm"
Names = tuple[str, ...]


def _insert(row: Any) -> None:
    row.save(force_insert=True)


def _add(model: Any, rows: Sequence[Mapping[str, Any]], unique: Names = ()) -> None:
    field = model._meta.get_field
    made = [model(**{field(name).attname: value for name, value in row.items()}) for row in rows]
    rest = [name for name in rows[0] if name not in unique] if rows and unique else None
    model.objects.bulk_create(
        made, update_conflicts=bool(rest), update_fields=rest, unique_fields=unique
    )


def _update(row: Any, names: Names) -> None:
    row.save(update_fields=names)


def _select(model: Any, names: Names, **among: Sequence[int | str]) -> list[Any]:
    tests = {f"{name}__in": values for name, values in among.items()}
    return list(model.objects.filter(**tests).values_list(*names))


def plain_orm() -> dict[str, float]:
    """The median times of two tables that take the same actions by turns."""
    from trainer.accounts.models import Person
    from trainer.common import prepared
    from trainer.tables.felt.fragments import Screen
    from trainer.tables.felt.turn import Answer, Reply
    from trainer.tables.sittings import sit_down
    from trainer.tables.table import Table

    orm = patch.multiple(prepared, insert=_insert, add=_add, update=_update, select=_select)
    times: dict[str, list[float]] = {"prepared": [], "orm": []}
    tables = []
    for name in times:
        sitting = sit_down(
            Person.objects.create(username=name), VARIANT, "unaided", PLAYERS, seed=SEED
        )
        tables.append((name, Table(sitting), Screen()))
    for turn, action in enumerate(islice(actions(SEED, PLAYERS), ACTIONS)):
        tables.reverse()  # The second finds the felt's caches warm, so the order alternates.
        for name, table, screen in tables:
            with orm if name == "orm" else nullcontext():
                start = process_time()
                verdict = table.act(turn, action)
                screen.changes(table, Reply(Answer.DONE, verdict.notice, action, verdict))
                times[name].append((process_time() - start) * 1000)
    ms = {f"{name}_ms": median(each) for name, each in times.items()}
    return ms | {"orm_over_prepared": ms["orm_ms"] / ms["prepared_ms"]}


def main() -> None:
    with scratch_site():
        from trainer.common import database

        database.migrate()
        print(json.dumps({name: round(figure, 2) for name, figure in plain_orm().items()}))


if __name__ == "__main__":
    main()
