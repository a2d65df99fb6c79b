"""Every name that a release offered still imports from its old module, with its arguments."""

import ast
import inspect
import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from unittest.mock import patch

import pytest

import games._compat
import trainer._compat
from tests.released.make_names import released_names

ROOT = Path(__file__).parents[2]
RELEASED = released_names()
MOVES = games._compat.MOVES | trainer._compat.MOVES
# Importing it installs Twisted's reactor, so it gets a process of its own.
SERVER = "trainer.operations.server"


def takes(function, form):
    """Whether a call that was written for this form of the arguments still fits."""
    by_position, by_keyword = (part.split() for part in form.split("*"))
    now = inspect.signature(function).parameters
    # A class method is looked up already bound to its class.
    by_position = by_position[inspect.ismethod(function) :]
    if any(each.kind is each.VAR_POSITIONAL for each in now.values()):
        by_position = by_position[: len(now) - 1]
    try:
        inspect.signature(function).bind(*by_position, **dict.fromkeys(by_keyword))
    except TypeError:
        return False
    return all(old == new for old, new in zip(by_position, now, strict=False))


def faults_in(module):
    for name, forms in RELEASED[module].items():
        found = import_module(module)
        for part in name.split("."):
            found = getattr(found, part, AttributeError)
        if found is AttributeError:
            yield f"{name} is gone"
        elif callable(found):
            yield from (f"{name}({form})" for form in forms if not takes(found, form))


def test_the_list_holds_both_releases():
    assert "sit_down" in RELEASED["trainer.tables.sittings"]
    assert "find" in RELEASED["games.wagers.buster"]
    assert "spreading" in RELEASED["games.own_table"]


@pytest.mark.parametrize("package", ["games", "trainer"])
def test_every_released_name_imports_and_takes_its_arguments(package):
    modules = [each for each in RELEASED if each.startswith(package) and each != SERVER]
    assert {each: faults for each in modules if (faults := [*faults_in(each)])} == {}


def test_the_servers_released_names_import():
    names = ", ".join(name for name in RELEASED[SERVER] if "." not in name)
    program = f"import django; django.setup(); from {SERVER} import {names}"
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)


def test_a_call_that_no_longer_fits_is_noticed():
    assert takes(lambda cards, decks=6: None, "cards *")
    assert not takes(lambda cards, decks: None, "cards *")
    assert not takes(lambda hand: None, "cards *")
    assert not takes(lambda cards: None, "cards * decks")


def test_every_entry_in_the_tables_leads_somewhere():
    for module, moved in MOVES.items():
        old = import_module(module)
        assert [name for name in moved.names if not hasattr(old, name)] == []
        assert not hasattr(old, "never_was")


def test_an_old_name_is_the_same_thing_as_the_new_one():
    from games.scoring import Dealing
    from games.scoring.dealing import Dealing as Also

    assert Dealing is Also is games.RoundJudge
    assert find_spec("games.never_was") is None


def test_every_way_to_import_an_old_name_works():
    program = """if True:
        import pickle
        import games.rounds.steps
        from games.cards import *
        from games.rounds import main_bet
        from games import census
        print(games.rounds.steps.DEALER, read_card("7s").code, main_bet.EVEN, census.census.__name__)
        print(pickle.loads(b"cgames.cards\\nRANKS\\n."))
    """
    said = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True)
    assert said.split() == ["0", "7S", "1", "count_hands", "23456789TJQKA"]


def test_patching_an_old_name_reaches_the_code_that_reads_it():
    from games.engine.judge import score

    with patch("games.scoring.score.PAR_MS_A_HAND", 1000):
        assert score.par_ms(2, []) == 3000
    assert score.par_ms(2, []) == 3 * 8600


def test_undoing_a_patch_of_an_old_name_puts_the_value_back():
    from games.engine.judge import score

    with pytest.MonkeyPatch.context() as outer:
        outer.setattr(import_module("games.scoring.score"), "PAR_MS_A_HAND", 1000)
        with patch("games.scoring.score.PAR_MS_A_HAND", 5):
            assert score.PAR_MS_A_HAND == 5
        assert score.PAR_MS_A_HAND == 1000
    assert score.PAR_MS_A_HAND == 8600


def old_names_in(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            wanted = [(each.name, "") for each in node.names]
        elif isinstance(node, ast.ImportFrom):
            wanted = [(node.module, each.name) for each in node.names]
            wanted += [(f"{node.module}.{each.name}", "") for each in node.names]
        else:
            continue
        for module, name in wanted:
            if module in MOVES and (MOVES[module].to != module or name in MOVES[module].names):
                yield f"{module}:{name}"


def test_nothing_of_ours_imports_an_old_name():
    assert "games.scoring:Dealing" in old_names_in(Path(__file__))
    ours = (
        path for top in ("games", "trainer", "benchmarks") for path in (ROOT / top).rglob("*.py")
    )
    assert {str(path): old for path in ours if (old := [*old_names_in(path)])} == {}
