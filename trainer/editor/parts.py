"""A piece of the editor that is drawn again only when what it shows has changed."""

from collections.abc import Callable
from typing import NamedTuple

from games.files.variants.cells import Sheet
from trainer.common.fields import sentence
from trainer.variants.designer import id_of


class Part(NamedTuple):
    """One piece of the editor: its template, its context, and the data that its stamp hashes."""

    name: str
    template: str
    drawn_from: object
    context: Callable[[], dict[str, object]]


def plain_part(name: str, template: str, **context: object) -> Part:
    """A part whose context is cheap enough to build that the stamp is made from it."""
    return Part(name, template, context, lambda: context)


def note(sheet: Sheet, cell: str, approved: str = "", suggests: str = "") -> Part:
    """The note beside an input. `suggests` is what the cell stands for while it is empty."""
    fault = sheet.faults.get(cell)
    return plain_part(
        id_of(cell),
        "note",
        cell=cell,
        approved=approved,
        suggests=suggests,
        fault=fault and sentence(fault),
    )
