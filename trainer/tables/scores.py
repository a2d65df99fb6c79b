"""Scores added up by the database."""

from collections import defaultdict
from typing import Any

from django.db.models import Count, Q, QuerySet, Sum

from games.engine.judge.score import Rate, Score
from games.engine.mistakes import Mistake
from trainer.tables.models import SCORE_COLUMNS, Mark, Sitting

RIGHT = Q(mistake="")


def scores_by(sittings: QuerySet[Sitting], *fields: str) -> dict[Any, Score]:
    """In one query, a score for each value of the field, or each tuple of values."""
    sums = {f"sum_{column}": Sum(column) for column in SCORE_COLUMNS}
    scores: dict[Any, Score] = defaultdict(Score)
    for row in sittings.order_by().values_list(*fields).annotate(**sums):
        key, figures = row[: len(fields)], row[len(fields) :]
        scores[key if len(fields) > 1 else key[0]] = Score(*figures)
    return scores


def rates_by(marks: QuerySet[Mark], *fields: str) -> dict[tuple[Any, ...], Rate]:
    counts = {"right": Count("pk", filter=RIGHT), "out_of": Count("pk")}
    rows = marks.order_by().values_list(*fields).annotate(**counts)
    return {tuple(key): Rate(right, out_of) for *key, right, out_of in rows}


def rates_by_skill(marks: QuerySet[Mark]) -> dict[str, Rate]:
    return {skill: rate for (skill,), rate in rates_by(marks, "skill").items()}


def commonest_mistakes(marks: QuerySet[Mark]) -> list[tuple[Mistake, int]]:
    named = marks.exclude(RIGHT).values_list("mistake").annotate(times=Count("pk"))
    return [(Mistake(key), times) for key, times in named.order_by("-times", "mistake")]
