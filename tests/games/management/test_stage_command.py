"""manage.py stage."""

import json
import os
import subprocess
import sys
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from games.rules.catalog import GAMES

MANAGE = Path(__file__).parents[3] / "manage.py"


def printed(*words):
    out = StringIO()
    call_command(*words, stdout=out)
    return out.getvalue().splitlines()


@pytest.mark.parametrize("game", GAMES)
def test_it_goes_round_the_listed_skills_and_settle_accepts_every_round(game, tmp_path):
    skills = printed("stage", game, "--list")
    lines = printed("stage", game, "--count", str(len(skills) + 2), "--seed", "3")
    assert [json.loads(line)["skill"] for line in lines] == skills + skills[:2]
    (tmp_path / "rounds").write_text("\n".join(lines))
    results = printed("settle", str(tmp_path / "rounds"), "--json")
    assert ["net" in json.loads(result) for result in results] == [True] * len(lines)


@pytest.mark.parametrize(
    ("game", "skill", "rules"),
    [
        ("sp21", "stax.star", None),
        ("sp21", "capped_rescue", {"redouble": "true"}),
        ("toss-one", "blackjack_6_5", {"blackjack_pays": "6:5"}),
        ("in-between", "free_bonus.8", {"free_bonus": "B1"}),
        ("lucky-lucky", "surrender", {"surrender": "true"}),
        ("bet-the-set", "stand_soft_17", {"soft17": "stand"}),
    ],
)
def test_a_script_sets_only_the_option_that_its_skill_needs(game, skill, rules):
    (line,) = printed("stage", game, "--skill", skill)
    assert json.loads(line).get("rules") == rules


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["poker"], '"poker" is not'),
        (["sp21", "--skill", "rescu"], "use rescue"),
        (["sp21", "--count", "0"], "above zero"),
        (["sp21", "--count", "many"], "whole number"),
    ],
)
def test_bad_arguments_are_refused_with_the_cause(words, cause):
    with pytest.raises(CommandError, match=cause) as refusal:
        printed("stage", *words)
    assert refusal.value.returncode == 1


def test_a_seed_repeats_in_another_process_which_makes_no_data_folder(tmp_path):
    words = ["stage", "in-between", "--count", "45", "--seed"]
    env = os.environ | {"TRAINER_DATA_DIR": str(tmp_path / "data")}
    run = subprocess.run(
        [sys.executable, MANAGE, *words, "1"], env=env, capture_output=True, text=True, check=True
    )
    assert run.stdout.splitlines() == printed(*words, "1") != printed(*words, "2")
    assert not (tmp_path / "data").exists()
