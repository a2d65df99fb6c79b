"""What is printed on a felt, from the variant in use."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from games.game import Decided, Wager
from games.house_rules import OPTIONS
from games.paytable import Paytable, odds_words
from games.variant import Variant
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

    @property
    def lettered(self) -> tuple[str, ...]:
        """The rules across the middle. A panel has its own bet's."""
        return self.rule_lines[:1] if self.panels else self.rule_lines

    @property
    def sides(self) -> dict[str, list[Panel]]:
        """The two longest lie toward the middle, where the felt is deeper."""
        longest = sorted(self.panels, key=lambda panel: -panel.rows)[:2]
        inner = [panel for panel in self.panels if panel in longest]
        outer = [panel for panel in self.panels if panel not in longest]
        return {"left": [*outer[:1], *inner[:1]], "right": [*inner[1:], *outer[1:]]}


def printing(variant: Variant) -> Printing:
    game, rules = variant.game, variant.rules
    on_a_sign = {wager.rule for wager in game.wagers_decided(Decided.KEYPAD)}
    tables = [table for key, table in variant.printed.items() if key not in on_a_sign]
    right = tables[-2:-1] if game.family == "sp21" else tables[-1:]
    if right and game.paytables[right[0].key].with_wager:
        right = []  # it stays under the table that it adds to
    return Printing(
        game.name,
        f"Blackjack pays {odds_words(rules.blackjack_odds)}",
        tuple(_rule_lines(variant)),
        "Kicker breaks a tie · Full tie loses"
        if game.family == "toss-one"
        else "Insurance pays 2 to 1",
        tuple(table for table in tables if table not in right),
        tuple(right),
        variant.is_approved,
        any(wager.within_main for wager in game.wagers.values()),
        rules.room_name,
        limit_sign(variant),
        tuple(_panel(variant, wager) for wager in in_spot_order(game) if game.takes_side_bets),
        variant.flag,
    )


def _panel(variant: Variant, wager: Wager) -> Panel:
    terms = variant.game.paytables
    tables = (
        table
        for key, table in variant.printed.items()
        if key == wager.rule or terms[key].with_wager == wager.key
    )
    limit = [f"Player {wager.highest_total} or less"] * bool(wager.highest_total)
    return Panel(wager, tuple(tables), (*limit, *_terms(variant, wager)))


def _terms(variant: Variant, wager: Wager) -> Iterator[str]:
    for reading in variant.game.readings:
        if reading.about == wager.key and reading.option and OPTIONS[reading.option].printed:
            yield OPTIONS[reading.option].printed[variant.rules.written(reading.option)]
    if wager.parlay:
        yield "Pair winners may parlay"


def _rule_lines(variant: Variant) -> list[str]:
    """Every house option that changes what the dealer does."""
    game, rules = variant.game, variant.rules
    if game.family == "toss-one":
        beats = "beats 21" if rules.dealer_blackjack == "wins" else "counts as 21"
        return [
            f"Ace kicker is {11 if rules.ace_kicker == 'high' else 1} · Dealer blackjack {beats}"
        ]
    notes = []
    if game.family == "sp21":
        notes.append("Player 21 always wins")
        if rules.redouble:
            kept = "original bet" if rules.rescue_forfeits == "original" else "all but last double"
            notes.append(f"Rescue loses {kept}")
    for wager in game.side_bets:
        if wager.highest_total:
            notes.append(f"Player {wager.highest_total} or less for {wager.name}")
        notes += _terms(variant, wager)
    play = f"Dealer {'hits' if rules.hits_soft_17 else 'stands on'} soft 17"
    if rules.double_on != "any":
        play += f" · Double on {rules.shown('double_on').lower()}"
    return [play, " · ".join(notes)] if notes else [play]
