"""Each check of scripts, styles and templates fails on a new bad file, and skips an exempt one."""

import shutil
from pathlib import Path

import pytest

from scripts.check_assets import EXEMPT_LIST, ROOT, failed_checks

WRONG_TYPE = '/** @type {number} */\nexport const seats = "seven";\n'
BAD_FILES = [
    ("static/new.js", "debugger;\n", "Biome"),
    ("static/new.js", "export const seats   = 7\n", "Biome"),
    ("static/new.css", "a {\n  colr: red;\n}\n", "Biome"),
    ("static/new.js", WRONG_TYPE, "TypeScript"),
    ("games/new/static/new.js", "export const twice = (bet) => bet * 2;\n", "TypeScript"),
    ("templates/new.html", "<div>{{ seat }}\n", "djLint (django)"),
    ("templates/jinja2/new.html", "<div>{{ seat }}\n", "djLint (jinja)"),
    ("templates/new.html.jinja", "<div>{{ seat }}\n", "djLint (jinja)"),
]


def make_project(root: Path, files: dict[str, str], exempt: str = "") -> Path:
    for name in ("biome.json", "package.json", "pyproject.toml", "tsconfig.json"):
        shutil.copy(ROOT / name, root)
    for name, text in {**files, EXEMPT_LIST: exempt}.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, "utf-8")
    return root


@pytest.mark.parametrize(("name", "text", "check"), BAD_FILES)
def test_a_bad_file_fails_unless_it_is_exempt(
    tmp_path: Path, capsys: pytest.CaptureFixture[str], name: str, text: str, check: str
) -> None:
    assert failed_checks(make_project(tmp_path, {name: text})) == [check]
    assert Path(name).name in capsys.readouterr().out
    assert failed_checks(make_project(tmp_path, {name: text}, exempt=name)) == []


def test_good_files_pass_and_may_import_an_exempt_one(tmp_path: Path) -> None:
    files = {
        "static/old.js": WRONG_TYPE,
        "static/new.js": 'import { seats } from "./old.js";\n\nexport const places = seats + 1;\n',
        "static/new.css": "a {\n  color: red;\n}\n",
        "templates/new.html": "<p>{{ seat|default:1 }}</p>\n",
        "templates/jinja2/new.html": "<p>{{ seat|default(1) }}</p>\n",
    }
    assert failed_checks(make_project(tmp_path, files, exempt="static/old.js")) == []


@pytest.mark.parametrize("old", [WRONG_TYPE, "export const = ;\n"])
def test_an_error_in_an_exempt_file_hides_none_in_a_new_file(tmp_path: Path, old: str) -> None:
    files = {"static/old.js": old, "static/new.js": f'import "./old.js";\n\n{WRONG_TYPE}'}
    assert failed_checks(make_project(tmp_path, files, exempt="static/old.js")) == ["TypeScript"]


def test_the_exempt_list_may_not_name_a_file_that_is_gone(tmp_path: Path) -> None:
    assert failed_checks(make_project(tmp_path, {}, exempt="static/gone.js")) == ["the exempt list"]
