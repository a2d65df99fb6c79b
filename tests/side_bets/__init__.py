"""The example variant files. Each states its house edge in its opening comment."""

from decimal import Decimal
from pathlib import Path

from games.files.variants.file import read_file

EXAMPLES = {path.stem: path for path in sorted(Path(__file__).parent.glob("*.ini"))}


def table(text):
    read = read_file(text, Decimal(400))
    assert read.faults == []
    return read.variant


def example(name):
    return table(EXAMPLES[name].read_text("utf-8"))
