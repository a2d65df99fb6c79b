"""The public API at the top of `games`, and the boundary around each family."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

import games

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs" / "api.md"
# A comparison with a family's key, or a look-up by one.
NAMES_A_FAMILY = re.compile(
    r"""family\s*(?:[=!]==?\s*|(?:not )?in\s*[(\[{]\s*)["']"""
    r"""|(?:[=!]=\s*|\[)["'](?:sp21|toss[-_]one)["']"""
)


def test_the_documented_example_runs():
    failed, attempted = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 8) == (0, True)


def test_the_page_lists_exactly_the_public_names():
    rows = re.findall(r"^\| (`.*?`) \|", PAGE.read_text("utf-8"), re.MULTILINE)
    assert sorted(re.findall(r"\w+", " ".join(rows))) == sorted(games.__all__)


def test_it_needs_no_django():
    program = "import games, sys; games.price(games.Variant.approved(games.GAMES['sp21']), 'match_up'); sys.exit('django' in sys.modules)"
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)


@pytest.mark.parametrize(
    "line",
    [
        'game.family == "blackjack"',
        'game.family not in ("sp21",)',
        "{% if game.family != 'x' %}",
        'game === "toss-one"',
    ],
)
def test_a_comparison_with_a_familys_name_is_noticed(line):
    assert NAMES_A_FAMILY.search(line)


def test_nothing_outside_a_familys_folder_compares_its_name():
    paths = [
        path
        for top in ("games", "trainer", "templates", "static")
        for path in (ROOT / top).rglob("*")
        if path.suffix in (".py", ".html", ".jinja", ".js")
    ]
    assert len(paths) > 500
    assert [str(path) for path in paths if NAMES_A_FAMILY.search(path.read_text("utf-8"))] == []
