"""Each trainee's memory of each skill, read for the schedule and written after a round."""

from collections.abc import Iterable
from datetime import datetime

from django.utils import timezone
from fsrs import Card

from games.drills.schedule import Memory, ratings
from games.scoring.marks import Mark
from trainer import prepared
from trainer.practice.models import COUNTS, SkillRecord


def memories(trainee_id: int, game_key: str) -> dict[str, Memory]:
    records = SkillRecord.objects.filter(trainee_id=trainee_id, game_key=game_key)
    return {record.skill: record.memory for record in records}


def review(
    trainee_id: int, game_key: str, timed: Iterable[tuple[Mark, int]], now: datetime
) -> None:
    timed = list(timed)
    hinted = {mark.skill for mark, _ in timed if mark.hinted}
    rated, local, records = ratings(timed), timezone.localtime(now), []
    whose = {"trainee": trainee_id, "game_key": game_key}
    stored = prepared.select(
        SkillRecord,
        ("skill", "card", *COUNTS),
        trainee=[trainee_id],
        game_key=[game_key],
        skill=list(rated),
    )
    known = {skill: Memory(Card.from_dict(card), *counts) for skill, card, *counts in stored}
    for skill, rating in rated.items():
        memory = (known.get(skill) or Memory()).reviewed(rating, local, skill in hinted)
        assert memory.card
        kept = {name: getattr(memory, name) for name in COUNTS}
        records.append({**whose, "skill": skill, "card": memory.card.to_dict(), **kept})
    prepared.add(SkillRecord, records, unique=(*whose, "skill"))
