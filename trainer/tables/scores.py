"""Scores added up by the database."""

from collections import defaultdict
from typing import Any

from django.db.models import Count, Q, QuerySet, Sum

from games.scoring.marks import Kind
from games.scoring.score import Score
from trainer.tables.models import Mark, Mode, Round, Sitting

_RIGHT = Q(mistake="")
_COUNTED = {
    "payouts": Q(kind=Kind.PAYOUT),
    "winners": Q(kind=Kind.PAYOUT, winner=True),
    "procedures": Q(kind=Kind.PROCEDURE),
    "errors": Q(kind=Kind.SPOT, winner=True),
    "cleans": Q(kind=Kind.SPOT, winner=False),
}


def scores_by(field: str, sittings: QuerySet[Sitting]) -> dict[Any, Score]:
    """A score for each value of one of a sitting's fields, in two queries."""
    counts = {name: Count("pk", filter=which) for name, which in _COUNTED.items()}
    counts |= {f"{name}_right": Count("pk", filter=q & _RIGHT) for name, q in _COUNTED.items()}
    scores: dict[Any, Score] = defaultdict(Score)
    marks = Mark.objects.filter(round__sitting__in=sittings).values(f"round__sitting__{field}")
    for row in marks.order_by().annotate(**counts, over=Sum("overpaid"), under=Sum("underpaid")):
        figures: dict[str, Any] = dict(row)
        key = figures.pop(f"round__sitting__{field}")
        scores[key] += Score(
            overpaid=figures.pop("over"), underpaid=figures.pop("under"), **figures
        )
    rounds = Round.objects.filter(sitting__in=sittings, finished__isnull=False).order_by()
    for key, count, dealing_ms, par_ms in rounds.values_list(f"sitting__{field}").annotate(
        Count("pk"), Sum("dealing_ms"), Sum("par_ms")
    ):
        scores[key] += Score(rounds=count, dealing_ms=dealing_ms, par_ms=par_ms)
    return scores


def score_of(sitting: Sitting) -> Score:
    return scores_by("id", Sitting.objects.filter(pk=sitting.pk))[sitting.pk]


def best_sprint(sittings: QuerySet[Sitting]) -> int | None:
    sprints = sittings.filter(mode=Mode.SPRINT, ended__isnull=False)
    return max((score.points for score in scores_by("id", sprints).values()), default=None)
