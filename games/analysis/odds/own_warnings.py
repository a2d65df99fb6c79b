"""Warnings about lines of a room's own bet that never pay, or pay less than a commoner line.

These faults show only once the lines' chances are known.
"""

from collections.abc import Iterator, Sequence

from games.core.errors import either
from games.engine.odds.chances import Counted
from games.engine.odds.warnings import Concern, OddsWarning, pays_less
from games.rules.card_scopes import CardScope
from games.rules.conditions import Condition
from games.rules.paytable import Paytable
from games.rules.variant import Variant


def _names_two_ranks(condition: Condition) -> bool:
    return condition.word == "ranks" and not condition.part and len(condition.letters) == 2


def of(variant: Variant, paytable: Paytable, ways: Sequence[Counted]) -> Iterator[OddsWarning]:
    lines, decks = list(paytable.lines.values()), variant.rules.decks
    for line, way in zip(lines, ways, strict=True):
        if not way.chance:
            if way.taken_by:
                above = either(lines[at].name for at in sorted(way.taken_by))
                why = f"Every hand that matches it is paid first as {above}. Move or change it."
            elif paytable.cards is CardScope.UP_CARD and any(map(_names_two_ranks, line.when)):
                why = (
                    "It names two ranks, but the bet looks at three cards. "
                    "Narrow it to the player's two."
                )
            elif decks == 1:
                why = "No hand from 1 deck matches it."
            else:
                why = f"No hand from {decks} decks matches it."
            brief = f"{line.name} can never pay. {why}"
            words = f"{paytable.name}: {brief}"
            yield OddsWarning(Concern.NEVER_PAYS, words, paytable.key, line.key, (), brief)
        elif line.pay:  # A push is a near miss, however rare.
            commoner = (a for a, b in zip(lines, ways, strict=True) if b.chance > way.chance)
            yield from pays_less(paytable, line, list(commoner))
