"""What is printed on a felt, from the variant in use."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from django.contrib.staticfiles import finders

from games.engine.paytable_terms import printed_terms
from games.engine.registry import family_of
from games.rules.game import Decided, Wager
from games.rules.paytable import Paytable
from games.rules.variant import Variant
from trainer.tables.felt.limit_sign import Posted, limit_sign
from trainer.tables.felt.spot_rows import in_spot_order


class Panel(NamedTuple):
    """All that is printed for one side bet, at a table of the room's own making."""

    wager: Wager
    paytables: tuple[Paytable, ...]
    notes: tuple[str, ...]

    @property
    def rows(self) -> int:
        return sum(len(table.lines) + 1 for table in self.paytables) + len(self.notes)


@dataclass(frozen=True)
class Printing:
    """The text and paytables that are printed on a felt."""

    title: str
    headline: str
    rule_lines: tuple[str, ...]
    band: str
    left: tuple[Paytable, ...]
    right: tuple[Paytable, ...]
    approved: bool
    within_main: bool
    room: str = ""
    limits: tuple[Posted, ...] = ()
    panels: tuple[Panel, ...] = ()  # in place of `left` and `right`
    flag: str = ""
    family: str = ""

    @property
    def stylesheets(self) -> dict[str, str]:
        return stylesheets_of(self.family)

    @property
    def lettered(self) -> tuple[str, ...]:
        """The rules printed across the middle. With panels, each bet's rule is in its own panel."""
        return self.rule_lines[:1] if self.panels else self.rule_lines

    @property
    def sides(self) -> dict[str, list[Panel]]:
        """The panels on the left and on the right.

        The two longest lie toward the middle, where the felt is deeper.
        """
        longest = sorted(self.panels, key=lambda panel: -panel.rows)[:2]
        inner = [panel for panel in self.panels if panel in longest]
        outer = [panel for panel in self.panels if panel not in longest]
        return {"left": [*outer[:1], *inner[:1]], "right": [*inner[1:], *outer[1:]]}


def printing(variant: Variant) -> Printing:
    game, rules = variant.game, variant.rules
    family = family_of(game)
    on_a_sign = {wager.rule for wager in game.wagers_decided(Decided.KEYPAD)}
    tables = [table for key, table in variant.printed.items() if key not in on_a_sign]
    right = tables[family.right_paytable :][:1]
    if right and game.paytables[right[0].key].with_wager:
        right = []  # it stays under the table that it adds to
    return Printing(
        game.name,
        *family.printed_rules(variant),
        tuple(table for table in tables if table not in right),
        tuple(right),
        variant.is_approved,
        any(wager.within_main for wager in game.wagers.values()),
        rules.room_name,
        limit_sign(variant),
        tuple(panel_for(variant, wager) for wager in in_spot_order(game) if game.takes_side_bets),
        variant.flag,
        game.family,
    )


@cache
def stylesheets_of(family: str) -> dict[str, str]:
    """A family's own styles, if it has any: for the `whole` felt, and for a `small` one."""
    names = {"whole": f"{family}/felt.css", "small": f"{family}/small-felt.css"}
    return {screen: name for screen, name in names.items() if finders.find(name)}


def panel_for(variant: Variant, wager: Wager) -> Panel:
    terms = variant.game.paytables
    tables = (
        table
        for key, table in variant.printed.items()
        if key == wager.rule or terms[key].with_wager == wager.key
    )
    limit = [f"Player {wager.highest_total} or less"] * bool(wager.highest_total)
    return Panel(wager, tuple(tables), (*limit, *printed_terms(variant, wager)))
