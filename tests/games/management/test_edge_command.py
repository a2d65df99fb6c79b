import json
import os
import subprocess
import sys
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

MANAGE = Path(__file__).parents[3] / "manage.py"


def edge(words):
    out = StringIO()
    call_command("edge", *words.split(), stdout=out)
    return out.getvalue()


def manage(words, data):
    command = [sys.executable, MANAGE, "edge", *words.split()]
    environment = {**os.environ, "TRAINER_DATA_DIR": str(data)}
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)


def test_prints_json_in_percent_and_makes_no_data_folder(tmp_path):
    done = manage("in-between in_between --json decks=6 in_between_table=1", tmp_path / "data")
    assert round(json.loads(done.stdout)["house_edge"], 4) == 3.3961
    assert not (tmp_path / "data").exists()


def test_bad_input_exits_with_1(tmp_path):
    done = manage("sp21 --json", tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert "name a wager: match_up" in done.stderr


def test_works_out_a_barred_combination_with_a_warning():
    data = json.loads(edge("sp21 match_up decks=8 match_table=3 --json"))
    assert round(data["house_edge"], 4) == -0.6698
    assert [each["concern"] for each in data["warnings"]] == ["barred", "players_edge"]


def test_stax_takes_meters():
    data = json.loads(edge("sp21 stax star=$120,000 heart=450.225 --json"))
    assert round(data["hit_rate"], 2) == 16.05
    assert [line["pays"] for line in data["lines"][:4]] == ["$120,000", "$5,000", "$450.22", "$300"]


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        ("lucky-lucky lucky_lucky", "Suited 777 200 to 1"),
        ("toss-one main", "House edge: 1.0284%"),
        ("sp21 stax", "Breaks even with the Star at $"),
        ("sp21 match_down decks=8 match_table=3", "Warning: These rules are not allowed"),
        ("in-between buster free_bonus=B3", "Free Bonus: worth $"),
        ("bet-the-set bet_the_set soft17=stand resplit_aces=true", "best parlay (approximate)"),
    ],
)
def test_prints_for_a_person(words, shown):
    assert shown in " ".join(edge(words).split())


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "name a game"),
        ("poker main", '"poker" is not a game'),
        ("sp21 buster", '"buster" is not a wager'),
        ("toss-one insurance", '"insurance" is not a wager'),
        ("sp21 match_up decks", "not KEY=VALUE"),
        ("sp21 match_up deks=6", "use decks"),
        ("sp21 match_up decks=6 decks=8", "given twice"),
        ("sp21 match_up decks=9", "decks: "),
        ("bet-the-set bet_the_set decks=3", "uses 1, 2, 4, 6 or 8 decks"),
        ("sp21 match_up star=1", "only stax has meters"),
        ("sp21 stax star=lots", "star: "),
        ("sp21 stax heart=-1", "below zero"),
    ],
)
def test_refuses(words, message):
    with pytest.raises(CommandError, match=message):
        edge(words)
