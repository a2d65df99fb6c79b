"""manage.py settle, run as a person runs it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.games.hands import script, seat

MANAGE = Path(__file__).parents[3] / "manage.py"
SEVENS = {"id": "sevens", **script("sp21", "7D KC", seat("7S 7S 7S", "hit", 25))}
PAID = {"id": "sevens", "net": {"1": {"main": "75.00", "super_bonus": "5000.00"}}}


@pytest.fixture
def settle(tmp_path):
    def run(*arguments, given="", **variables):
        return subprocess.run(
            [sys.executable, MANAGE, "settle", *arguments],
            input=given,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env=os.environ
            | {"TRAINER_DATA_DIR": str(tmp_path / "data"), "PYTHONIOENCODING": "utf-8"}
            | variables,
        )

    return run


def results(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_standard_input_is_settled_with_no_database_or_data_folder(settle, tmp_path):
    done = settle("-", "--json", given=json.dumps(SEVENS))
    assert (done.returncode, results(done), done.stderr) == (0, [PAID], "")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("data", "count"), [(SEVENS, 1), ([SEVENS, SEVENS], 2)])
def test_an_indented_file_saved_on_windows(settle, tmp_path, data, count):
    (tmp_path / "my round.json").write_text(json.dumps(data, indent=2), "utf-16", newline="\r\n")
    assert results(settle("my round.json", "--json")) == [PAID] * count


def test_a_bad_line_spoils_no_other_and_the_exit_status_is_1(settle):
    ten = {"id": 1.5, **script("sp21", "9D KC", seat("TS 9H", "stand"))}
    lines = [json.dumps(ten), "not a script", "[1, 2]", json.dumps(SEVENS)]
    done = settle("-", "--json", given="\n".join(lines))
    first, second, third, last = results(done)
    assert first == {"id": 1.5, "error": "Seat 1: TS: SP21 has no 10s"}
    assert "Line 2" in second["error"]
    assert "must be a JSON object" in third["error"]
    assert (last, done.returncode) == (PAID, 1)
    assert "3 of 4 scripts" in done.stderr


def test_a_person_is_shown_the_working(settle):
    done = settle("-", given=json.dumps(SEVENS) + "\n{}")
    for words in ("sevens (SP21)", "7♦ K♣", "3 to 1. $25 pays $75.", "Seat 1 nets +$5,075"):
        assert words in done.stdout
    assert 'Line 2\n  Cannot be settled. a script needs "game"' in done.stdout


def test_a_console_with_no_suit_signs_still_gets_the_settlement(settle):
    done = settle("-", given=json.dumps(SEVENS), PYTHONIOENCODING="ascii")
    assert (done.returncode, "Seat 1 nets +$5,075" in done.stdout) == (0, True)


def test_a_missing_file_is_named(settle):
    done = settle("nowhere.jsonl")
    assert (done.returncode, done.stdout) == (1, "")
    assert "Cannot read nowhere.jsonl" in done.stderr


def test_an_empty_file_is_pointed_out(settle):
    done = settle("-", "--json")
    assert (done.stdout, done.stderr) == ("", "The file holds no round script.\n")


def big_bet(amount, **rules):
    return json.dumps(script("sp21", "9D KC", seat("KS QH", "stand", amount), **rules)) + "\n"


def test_a_higher_wager_cap_allows_a_higher_table_maximum(settle):
    given = big_bet(1000, table_max=1000) + big_bet(1000)
    raised, usual = results(settle("-", "--json", given=given, TRAINER_WAGER_CAP="1000"))
    assert raised["net"] == {"1": {"main": "1000.00"}}
    assert "over the $400 maximum" in usual["error"]


def test_a_lower_wager_cap_lowers_the_default_maximum(settle):
    (lowered,) = results(settle("-", "--json", given=big_bet(301), TRAINER_WAGER_CAP="300"))
    assert "over the $300 maximum" in lowered["error"]


def test_a_bad_wager_cap_is_named(settle):
    done = settle("-", given=big_bet(10), TRAINER_WAGER_CAP="lots")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith("TRAINER_WAGER_CAP: ")
