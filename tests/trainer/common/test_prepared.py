"""Prepared statements do just what the ORM would."""

from datetime import UTC, datetime

from tests.staged import script, seat, staged
from trainer.common import prepared
from trainer.practice.models import SkillRecord
from trainer.tables.models import Round


def test_an_inserted_row_learns_its_key_and_reads_back_the_same(trainee):
    sitting = staged(trainee, script("lucky-lucky", "9C 8D", seat(1, "AS KD")))
    when = datetime(2026, 1, 2, 3, 4, 5, 6, UTC)
    row = Round(sitting=sitting, number=2, script_data={"a": ["%s"]}, finished=when)
    prepared.insert(row)
    stored = Round.objects.get(number=2)
    assert (stored.pk, stored.script_data, stored.finished) == (row.pk, {"a": ["%s"]}, when)


def test_a_row_overwrites_only_the_one_with_its_unique_fields(trainee):
    def record(game, skill, rounds):
        counts = {"rounds": rounds, "wrong": 0, "slow": 0, "streak": 0}
        return {"trainee": trainee.pk, "game_key": game, "skill": skill, "card": [rounds], **counts}

    def found(**among):
        return sorted(prepared.select(SkillRecord, ("skill", "card", "rounds"), **among))

    unique = ("trainee", "game_key", "skill")
    prepared.add(SkillRecord, [record("sp21", "a", 1), record("toss-one", "a", 2)], unique)
    prepared.add(SkillRecord, [record("sp21", "a", 3), record("sp21", "b", 4)], unique)
    assert found(game_key=["sp21"], skill=["a", "b"]) == [["a", [3], 3], ["b", [4], 4]]
    assert found(skill=["a"]) == [["a", [2], 2], ["a", [3], 3]]
    assert found(skill=[]) == []
