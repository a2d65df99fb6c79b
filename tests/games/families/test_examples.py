import json
from pathlib import Path

import pytest

from games.core.errors import RefusedError
from games.engine.rounds import report, settle
from games.engine.scripts import read_script, write_script

EXAMPLES = [
    json.loads(line)
    for line in (Path(__file__).parents[1] / "examples.jsonl").read_text("utf-8").splitlines()
]


def examples(refused):
    chosen = [each for each in EXAMPLES if (each["expect"] == "error") == refused]
    return pytest.mark.parametrize("example", chosen, ids=[each["id"] for each in chosen])


@examples(refused=False)
def test_settles_as_expected(example):
    result = report.as_data(settle(read_script(example)))
    assert result == {"id": example["id"], **example["expect"]}


@examples(refused=False)
def test_is_the_same_script_once_written_and_read(example):
    script = read_script(example)
    assert read_script(json.loads(json.dumps(write_script(script)))) == script


@examples(refused=True)
def test_is_refused(example):
    with pytest.raises(RefusedError, match=r"^(Seat \d|Dealer|Rules): "):
        settle(read_script(example))
