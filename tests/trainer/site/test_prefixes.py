"""The styles need Safari 16.2, for color-mix. From then on, it has needed a prefix for these."""

import re
from pathlib import Path

STATIC = Path(__file__).resolve().parents[3] / "static"
PREFIXED = (
    "backdrop-filter", "box-decoration-break", "hyphenate-character", "hyphens", "initial-letter",
    "line-clamp", "ruby-position", "text-size-adjust", "user-select",
)  # fmt: skip


def without_twins(css):
    for rule in re.split("[{}]", re.sub(r"(?s)/\*.*?\*/", "", css)):
        declared = {" ".join(each.replace(":", ": ").split()) for each in rule.split(";")}
        for each in declared:
            if each.partition(":")[0] in PREFIXED and f"-webkit-{each}" not in declared:
                yield each


def test_a_twin_must_be_in_the_same_rule_with_the_same_value():
    css = """
    a { -webkit-user-select: none; user-select:none }
    b { /* alone */ user-select: none; }
    i { -webkit-hyphens: none; hyphens: auto; }
    """
    assert list(without_twins(css)) == ["user-select: none", "hyphens: auto"]


def test_every_property_that_safari_needs_prefixed_has_its_twin():
    sheets = sorted(STATIC.rglob("*.css"))
    assert sheets
    assert [
        f"{sheet.relative_to(STATIC)}: {each}"
        for sheet in sheets
        for each in without_twins(sheet.read_text("utf-8"))
    ] == []
