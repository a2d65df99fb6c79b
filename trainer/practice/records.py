"""Each trainee's memory of each skill, read for the schedule and written after a round."""

from collections.abc import Iterable
from datetime import datetime

from django.utils import timezone

from games.drills.schedule import Memory, ratings
from games.scoring.marks import Mark
from trainer import prepared
from trainer.practice.models import SkillRecord

_KEPT = ("rounds", "wrong", "slow", "streak")


def memories(trainee_id: int, game_key: str) -> dict[str, Memory]:
    records = prepared.select(SkillRecord, trainee=trainee_id, game_key=game_key)
    return {record.skill: record.memory for record in records}


def review(
    trainee_id: int, game_key: str, timed: Iterable[tuple[Mark, int]], now: datetime
) -> None:
    known, records, local = memories(trainee_id, game_key), [], timezone.localtime(now)
    for skill, rating in ratings(timed).items():
        memory = known.get(skill, Memory()).reviewed(rating, local)
        assert memory.card
        records.append(
            SkillRecord(
                trainee_id=trainee_id,
                game_key=game_key,
                skill=skill,
                card=memory.card.to_dict(),
                **{name: getattr(memory, name) for name in _KEPT},
            )
        )
    prepared.upsert(records, unique=("trainee", "game_key", "skill"))
