"""Settling any side bet by the conditions of its lines."""

from collections.abc import Callable
from typing import NamedTuple

from games.core.cards import RANKS, Card, shown
from games.core.totals import hard_total, is_blackjack
from games.engine.skills import LOSES, line_skill
from games.engine.wagers.break_bet import lost, within_limit
from games.engine.wagers.finding import SideBetCards, SideBetResult, Way, losing, winning
from games.rules.card_scopes import CardScope, Part, Seen
from games.rules.conditions import DEALER_BLACKJACK, When, asks_for, needs_hole_card, parts_of
from games.rules.game import Decided, Wager
from games.rules.paytable import Line, Paytable
from games.rules.variant import Variant


def takes_hole_card(wager: Wager, paytable: Paytable) -> bool:
    """Whether the bet's third card is the hole card, in place of the up card."""
    return wager.decided is Decided.HOLE_CARD and not needs_hole_card(paytable.whens)


def seen_by(wager: Wager, paytable: Paytable, showing: SideBetCards) -> Seen:
    cards = showing.first
    if paytable.cards is CardScope.UP_CARD:
        cards = (*cards, showing.dealer[takes_hole_card(wager, paytable)])
    elif paytable.cards is CardScope.NEXT_CARD:
        cards = (*cards, *showing.next_card)
    elif paytable.cards is CardScope.DEALER:
        cards = showing.dealer
    elif paytable.cards is CardScope.KEPT:
        cards = showing.hand
    return Seen(cards, is_blackjack(showing.dealer), showing.dealer)


def by_its_lines(wager: Wager, showing: SideBetCards, variant: Variant) -> SideBetResult:
    """A side bet's result by its paytable alone, before any limit on the player's total."""
    paytable, says = variant.paytables[wager.rule], variant.game.paytables[wager.rule].says
    seen = seen_by(wager, paytable, showing)
    line = paytable.line_for(seen)
    blanks = _Blanks(_Sight(wager, paytable, seen, line))
    if not line:
        return losing(wager, says[LOSES].format_map(blanks))
    return winning(paytable, line.key, (says.get(line.key) or says["any"]).format_map(blanks))


def find(wager: Wager, showing: SideBetCards, variant: Variant) -> SideBetResult:
    finding = by_its_lines(wager, showing, variant)
    return (within_limit if finding.line else lost)(wager, showing, finding)


def ways(wager: Wager, variant: Variant) -> list[Way]:
    return [
        Way(line.key, line.name, line.pay, line.when, line_skill(wager.rule, line.key))
        for line in variant.paytables[wager.rule].lines.values()
    ]


class _Sight(NamedTuple):
    wager: Wager
    paytable: Paytable
    seen: Seen
    line: Line | None

    @property
    def ends(self) -> list[Card]:
        return sorted(self.seen.cards[:2], key=lambda card: RANKS.index(card.rank))

    @property
    def hard(self) -> str:
        return f"{hard_total(self.seen.cards)}{' with aces as 1' * ('A' in self.seen.ranks)}"

    @property
    def facts(self) -> str:
        """The facts that the lines depend on and the cards do not show at a glance, as text."""
        whens, seen, looks = self.paytable.whens, self.seen, self.paytable.cards
        parts = parts_of(whens)
        facts = _totals(whens, seen, Part.ALL, "") + _totals(whens, seen, Part.PLAYER, "player's ")
        if Part.FIRST in parts:
            facts.append(f"first card {seen.cards[0]}")
        if Part.UP in parts:
            facts.append(f"up card {seen.dealer[0]}")
        if looks is CardScope.NEXT_CARD and len(seen.cards) == 2:
            facts.append("no next card")
        if needs_hole_card(whens):
            facts.append(f"dealer's first two cards {shown(seen.dealer[:2])}")
        elif looks is not CardScope.DEALER and asks_for(whens, DEALER_BLACKJACK):
            facts.append(f"{'a' if seen.dealer_blackjack else 'no'} dealer blackjack")
        return f" ({', '.join(facts)})" if facts else ""


def _totals(whens: list[When], seen: Seen, part: Part, whose: str) -> list[str]:
    """The totals that the lines ask of this part of the cards."""
    asked = {each.word for when in whens for each in when if each.part is part}
    cards = seen.narrowed(part)
    best = [f"{whose}total {cards.total}"] * bool(asked & {"total", "bust"})
    return best + [f"{whose}hard total {hard_total(cards.cards)}"] * ("hard total" in asked)


# What a paytable's `says` may hold.
_BLANKS: dict[str, Callable[[_Sight], object]] = {
    "cards": lambda it: shown(it.seen.cards),
    "first": lambda it: shown(it.seen.cards[:2]),
    "up": lambda it: it.seen.cards[2],
    "which": lambda it: "hole" if takes_hole_card(it.wager, it.paytable) else "up",
    "low": lambda it: it.ends[0],
    "high": lambda it: it.ends[1],
    "count": lambda it: len(it.seen.cards),
    "total": lambda it: it.seen.total,
    "hard": lambda it: it.hard,
    "made": lambda it: "blackjack" if it.seen.dealer_blackjack else it.seen.total,
    "facts": lambda it: it.facts,
    "line": lambda it: it.line and it.line.name,
    "lower": lambda it: it.line and it.line.name.lower(),
}


class _Blanks:
    def __init__(self, sight: _Sight) -> None:
        self._sight = sight

    def __getitem__(self, blank: str) -> object:
        return _BLANKS[blank](self._sight)
