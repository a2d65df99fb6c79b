"""What is printed on a felt, from the variant in use."""

from dataclasses import dataclass

from games.game import STAX, Decided
from games.paytable import Paytable, odds_words
from games.variant import Variant
from trainer.tables.felt.limit_sign import Posted, limit_sign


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


def printing(variant: Variant) -> Printing:
    game, rules = variant.game, variant.rules
    tables = [table for key, table in variant.printed.items() if key != STAX]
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
    )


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
    for wager in game.wagers_decided(Decided.BREAK):
        if not wager.toke_on:
            notes.append(f"Player {wager.highest_total} or less for {wager.name}")
    if "lucky_break" in game.wagers:
        notes.append(
            f"Suited pays {'on top' if rules.lucky_break_multiplier == 'added' else 'instead'}"
        )
    if any(wager.parlay for wager in game.wagers.values()):
        notes.append("Pair winners may parlay")
    play = f"Dealer {'hits' if rules.hits_soft_17 else 'stands on'} soft 17"
    if rules.double_on != "any":
        play += f" · Double on {rules.shown('double_on').lower()}"
    return [play, " · ".join(notes)] if notes else [play]
