"""Each trainee's memory of each skill, read for the schedule and written after a round."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from itertools import groupby
from operator import attrgetter

from django.utils import timezone
from fsrs import Card

from games.engine.judge.marks import Mark
from games.training.drills.schedule import SkillMemory, ratings
from trainer.common import prepared
from trainer.practice.models import COUNTS, SkillRecord
from trainer.tables import models


def memories(trainee_id: int, game_key: str) -> dict[str, SkillMemory]:
    records = SkillRecord.objects.filter(trainee_id=trainee_id, game_key=game_key)
    return {record.skill: record.memory for record in records}


def review(
    trainee_id: int, game_key: str, timed: Iterable[tuple[Mark, int]], now: datetime
) -> None:
    review_rounds(trainee_id, game_key, [list(timed)], now)


def review_a_test(sitting: models.Sitting) -> None:
    """Update the trainee's skill records from a test that has ended.

    It waits until the end, since the practice map and the course page would show each miss.
    """
    rounds = sitting.rounds.over()
    if sitting.grace_from:  # release 0.2.0 had reviewed the rounds before the upgrade
        rounds = rounds.exclude(finished__lte=sitting.grace_from)
    took = dict(models.Action.objects.filter(round__in=rounds).values_list("turn", "ms"))
    marks = models.Mark.objects.filter(round__in=rounds).order_by("pk")
    timed = [
        [(mark.as_given, took[mark.turn]) for mark in its]
        for _, its in groupby(marks, attrgetter("round_id"))
    ]
    review_rounds(sitting.trainee_id, sitting.game_key, timed, sitting.ended or timezone.now())


def review_rounds(
    trainee_id: int, game_key: str, rounds: Sequence[Sequence[tuple[Mark, int]]], now: datetime
) -> None:
    """Update the trainee's skill records from each round in turn, in two queries for them all."""
    skills = list(dict.fromkeys(str(mark.skill) for timed in rounds for mark, _ in timed))
    local, records = timezone.localtime(now), []
    whose = {"trainee": trainee_id, "game_key": game_key}
    stored = prepared.select(
        SkillRecord,
        ("skill", "card", *COUNTS),
        trainee=[trainee_id],
        game_key=[game_key],
        skill=skills,
    )
    known = {skill: SkillMemory(Card.from_dict(card), *counts) for skill, card, *counts in stored}
    for timed in rounds:
        hinted = {mark.skill for mark, _ in timed if mark.hinted}
        for skill, rating in ratings(timed).items():
            known[skill] = (known.get(skill) or SkillMemory()).reviewed(
                rating, local, skill in hinted
            )
    for skill in skills:
        memory = known[skill]
        assert memory.card
        kept = {name: getattr(memory, name) for name in COUNTS}
        records.append({**whose, "skill": skill, "card": memory.card.to_dict(), **kept})
    prepared.add(SkillRecord, records, unique=(*whose, "skill"))
