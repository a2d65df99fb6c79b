"""The live parts of the editor's house way: each row's examples, and the hand that is tried."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from games.core.errors import RefusedError
from games.core.typed_cards import read_typed_hand
from games.engine.house_way import SetHand, WayRow
from games.engine.registry import family_of
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant
from trainer.common.fields import sentence
from trainer.editor.parts import Part
from trainer.tables.felt import drawing

LONGEST_TRIED = 200


class Pictured(NamedTuple):
    """A hand that is set, with pictures of its high hand and its low hand."""

    hand: SetHand

    @property
    def pictures(self) -> list[tuple[str, str, str]]:
        both = (("High", self.hand.high), ("Low", self.hand.low))
        return [(name, drawing.spoken_cards(cards), drawing.fan(cards)) for name, cards in both]


def house_way_parts(variant: Variant, tried: str) -> Iterator[Part]:
    # One row's hands may be set by another row's rule, so each depends on the whole house way.
    options = variant.rules.family_options
    chapters = family_of(variant.game).house_way(variant)
    for row in (row for chapter in chapters for row in chapter.rows):
        yield Part(row.key, "way_row", options, partial(_row, variant, row))
    if chapters:
        yield Part("tried", "tried", (options, tried), partial(_tried, variant, tried))


def _row(variant: Variant, row: WayRow) -> dict[str, object]:
    examples = family_of(variant.game).house_way_examples(variant, row.key)
    standard = row.key in OPTIONS and variant.game.defaults.shown(row.key)
    return {
        "row": row,
        "examples": list(map(Pictured, examples)),
        "standard": standard != row.rule and standard,
    }


def _tried(variant: Variant, text: str) -> dict[str, object]:
    if not text.strip():
        return {}
    try:
        cards = read_typed_hand(text[:LONGEST_TRIED], variant.game.first_cards)
    except RefusedError as refusal:
        return {"fault": sentence(refusal)}
    return {"example": Pictured(family_of(variant.game).set_by_house_way(variant, cards))}
