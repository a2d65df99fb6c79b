"""Whatever is fed to a reader gives a result or a refusal, never a crash."""

import json
from decimal import Decimal
from pathlib import Path

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from games.core.errors import RefusedError
from games.core.money import read_amount
from games.files.script_files import read_entries
from games.rules.house_rules import OPTIONS
from tests.games.hands import result

LINES = (Path(__file__).parents[1] / "examples.jsonl").read_bytes().splitlines()
seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=400,
    suppress_health_check=[HealthCheck.too_slow],
)

words = st.sampled_from(
    ["", "AS", "10h KD", "hit", "split split", "double:", "toss:", "parlay:1e9", "-0", "9" * 12]
)
leaves = st.one_of(
    st.none(), st.booleans(), st.integers(), st.floats(), st.decimals(), st.text(max_size=8), words
)
keys = st.sampled_from(
    [*OPTIONS, "format", "shoe", "meters", "late_bettor", "turned_away", "star", "cut_card", "main"]
)
junk = leaves | st.lists(leaves, max_size=3) | st.dictionaries(keys, leaves, max_size=2)


def outcome(reader, value):
    try:
        return reader(value)
    except RefusedError as error:
        return str(error)


def is_settled_or_refused(data):
    got = outcome(result, data)
    return bool(got if isinstance(got, str) else got["net"])


@seeded
@given(junk | st.text("0123456789$,.-+e ", max_size=20))
def test_the_amount_reader(value):
    got = outcome(read_amount, value)
    assert isinstance(got, str) or (got > 0 and got == got.quantize(Decimal("0.01")))


@seeded
@given(st.sampled_from(LINES), junk, st.data())
def test_the_script_reader_with_one_field_spoilt(line, value, data):
    script = json.loads(line)
    seat = script["seats"][0]
    part = data.draw(st.sampled_from([script, seat, seat["bets"], script.setdefault("rules", {})]))
    part[data.draw(st.sampled_from([*part, "decks"]) | keys)] = value
    assert is_settled_or_refused(script)


@seeded
@given(
    st.sampled_from(LINES),
    st.integers(0, 300),
    st.integers(0, 20),
    st.binary(max_size=6) | st.text('{}[]",:\n\\ e9', max_size=6).map(str.encode),
)
def test_the_file_reader_with_some_bytes_spoilt(line, at, cut, noise):
    got = outcome(list, read_entries(line[:at] + noise + line[at + cut :]))
    assert got
    if isinstance(got, list):
        assert all(entry.error or is_settled_or_refused(entry.data) for entry in got)
