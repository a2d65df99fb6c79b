"""The rules that are printed on a blackjack felt."""

from collections.abc import Iterable

from games.engine.family import PrintedRules
from games.engine.paytable_terms import printed_terms
from games.rules.paytable import odds_words
from games.rules.variant import Variant


def odd_dollars_note(variant: Variant) -> list[str]:
    return ["Odd dollars pay even money"] * variant.rules.pays_odd_dollars_even


def printed_rules(variant: Variant, own_notes: Iterable[str] = ()) -> PrintedRules:
    """The felt's text: the blackjack pay, the dealer's rule and each side bet's terms.

    `own_notes` are the game's own notes, which are printed before the side bets' terms.
    """
    rules, notes = variant.rules, list(own_notes)
    for wager in variant.game.side_bets:
        if wager.highest_total:
            notes.append(f"Player {wager.highest_total} or less for {wager.name}")
        notes += printed_terms(variant, wager)
    play = f"Dealer {'hits' if rules.hits_soft_17 else 'stands on'} soft 17"
    if rules.double_on != "any":
        play += f" · Double on {rules.shown('double_on').lower()}"
    play = " · ".join([play, *odd_dollars_note(variant)])
    return PrintedRules(
        f"Blackjack pays {odds_words(rules.blackjack_odds)}",
        (play, " · ".join(notes)) if notes else (play,),
        "Insurance pays 2 to 1",
    )
