"""The designer's figures for a room's own bet: each line's example and odds, and the edge."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain

from games.analysis.odds import Concern
from games.core.cards import Cards
from games.core.money import dollars
from games.files.variants.bets import LINE_PARTS, USUAL_STAKE
from games.files.variants.cells import Sheet, with_own_bets
from games.files.variants.meters import METER_PARTS
from games.rules import card_scopes
from games.rules.card_scopes import CardScope, Seen
from games.rules.conditions import DEALER_BLACKJACK, When, asks_for, needs_hole_card, parts_of
from games.rules.named_results import SeenResults
from games.rules.own_bet import OwnBet
from games.rules.variant import Variant, approved_paytables
from trainer.common.fields import sentence
from trainer.editor.parts import Part, note, plain_part
from trainer.editor.quotes import Quote
from trainer.tables.felt.drawing import fan, spoken_cards
from trainer.variants.designer import id_of

_PLACE = re.compile(r"bet[.-]([0-9]{1,3})(?![0-9])(?:[.-]([0-9]{1,3})(?![0-9]))?")
_METER = re.compile(r"bet[.-]([0-9]{1,3})[.-]meter[.-]([0-9]{1,3})(?![0-9])")
_THIRD_CARD = {CardScope.UP_CARD: "up", CardScope.NEXT_CARD: "next"}
_SPOKEN = {
    "up": ", with the {} up",
    "next": ", with the {} next",
    "dealer": ", against the dealer's {}",
}


def places(sheet: Sheet, on_the_page: Iterable[str]) -> dict[int, set[int]]:
    """The row numbers of each of the room's own bets, by the bet's number.

    The page may hold blank rows, which the sheet does not have.
    """
    found: dict[int, set[int]] = {number: set() for number in sheet.bets}
    for name in chain(sheet.line_keys, sheet.faults, on_the_page):
        if place := _PLACE.match(name):
            found.setdefault(int(place[1]), set()).update([int(place[2])] if place[2] else [])
    return found


def meter_places(sheet: Sheet, on_the_page: Iterable[str]) -> list[str]:
    """The cell of each meter in the sheet, and of each blank one on the page."""
    found = filter(None, map(_METER.match, chain(sheet.meter_keys, on_the_page)))
    return list(dict.fromkeys(f"bet.{each[1]}.meter.{each[2]}" for each in found))


def meter_notes(sheet: Sheet, cell: str) -> Part:
    """A meter's faults, and the name that it has while none is typed."""
    bet, key = sheet.bets.get(int(cell.split(".")[1])), sheet.meter_keys.get(cell)
    name = bet and next((each.name for each in bet.meters if each.key == key), bet.name)
    faults = _faults(sheet, cell, METER_PARTS)
    return plain_part(id_of(cell), "meter_notes", cell=cell, suggests=name, faults=faults)


def _faults(sheet: Sheet, cell: str, parts: Iterable[str]) -> list[tuple[str, str]]:
    cells = (f"{cell}.{part}" for part in parts)
    return [(each, sentence(sheet.faults[each])) for each in cells if each in sheet.faults]


def quote_for(sheet: Sheet, bet: OwnBet) -> Quote:
    """The house edge quote for one of the room's own bets.

    A bet that is off the felt is priced as if it were alone on it.
    """
    variant = sheet.variant
    if bet not in variant.game.own_bets:
        game = with_own_bets(variant.game, (), [bet])
        variant = Variant(game, variant.rules, approved_paytables(game, variant.rules))
    return Quote(variant, bet.key)


class BetFigures:
    """The parts of the editor that show the figures for one of the room's own bets."""

    def __init__(self, sheet: Sheet, number: int, quote: Quote | None) -> None:
        self._sheet, self._bet, self._quote = sheet, sheet.bets.get(number), quote
        self._cell = f"bet.{number}"

    def parts(self, rows: Iterable[int], is_jackpot: bool = False) -> Iterator[Part]:
        """The bet's parts. The sheet has no blank bet, so the page says if one `is_jackpot`."""
        sheet, bet, cell, rules = self._sheet, self._bet, self._cell, self._sheet.variant.rules
        suggested = {"spot": bet.spot, "key": bet.key} if bet else {}
        suggested["limit"] = rules.limit_of("").shown
        suggested["stake"] = dollars(USUAL_STAKE)
        amount = "stake" if is_jackpot or (bet and bet.stake) else "limit"
        for part in ("name", "spot", "key", amount, "cards", "offer"):
            yield note(sheet, f"{cell}.{part}", suggests=suggested.get(part, ""))
        readiness = self._quote and self._quote.readiness
        left_out = any(f"{cell}.{at}.{part}" in sheet.faults for at in rows for part in LINE_PARTS)
        unpriced = any(x.startswith((f"{cell}.stake", f"{cell}.meter.")) for x in sheet.faults)
        faults = (left_out, unpriced, sheet.faults.get(cell))
        drawn_from = (bet, rules.decks, rules.soft17, readiness, faults)
        yield Part(id_of(cell), "bet_edge", drawn_from, partial(self._edge, left_out, unpriced))
        for at in rows:
            context = self._row(f"{cell}.{at}")
            yield Part(id_of(f"{cell}.{at}"), "line_figures", context, context.copy)

    def _edge(self, left_out: bool, unpriced: bool) -> dict[str, object]:
        edge, fault = self._quote and self._quote.edge, self._sheet.faults.get(self._cell)
        every = edge.warnings if edge else ()
        return {
            "edge": edge,
            "readiness": self._quote and self._quote.readiness,
            "warnings": [each for each in every if each.concern is Concern.PLAYERS_EDGE],
            "left_out": left_out,
            "unpriced": unpriced,
            "has_envy": self._bet and any(line.envy for line in self._bet.lines),
            "fault": fault and sentence(fault),
        }

    def _row(self, cell: str) -> dict[str, object]:
        context: dict[str, object] = {
            "cell": cell,
            "faults": _faults(self._sheet, cell, LINE_PARTS),
        }
        bet, key = self._bet, self._sheet.line_keys.get(cell)
        if not (bet and key and self._quote):
            return context
        line = next(each for each in bet.lines if each.key == key)
        context |= {"name": line.name, "readiness": self._quote.readiness}
        if edge := self._quote.edge:
            priced = next(each for each in edge.lines if each.key == key)
            warnings = [
                (each.concern, each.beside_its_line) for each in edge.warnings if each.line == key
            ]
            context |= {"chance": priced.chance, "returns": priced.returns, "warnings": warnings}
            if isinstance(priced.example, SeenResults):
                context["example"] = {"words": priced.example.words}
            elif priced.example:
                context["example"] = _example(*_to_show(priced.example, bet.cards, line.when))
        return context


def _to_show(seen: Seen, looks: CardScope, when: When) -> tuple[Cards, Cards, str, bool]:
    """An example's own cards, any beside them with their label, and whether it needs the peek."""
    if looks is CardScope.DEALER:
        apart = card_scopes.Part.UP in parts_of([when])
        return seen.cards[apart:], seen.cards[:apart], "up", False
    if needs_hole_card([when]):
        return seen.cards[:2], seen.dealer, "dealer", False
    peeks = asks_for([when], DEALER_BLACKJACK)
    if label := _THIRD_CARD.get(looks):
        return seen.cards[:2], seen.cards[2:], label, peeks
    return seen.cards, (), "", peeks


@lru_cache(maxsize=256)
def _example(held: Cards, beside: Cards, label: str, blackjack: bool) -> dict[str, object]:
    with_it = _SPOKEN[label].format(spoken_cards(beside)) if beside else ""
    return {
        "held": fan(held),
        "beside": fan(beside),
        "label": label,
        "blackjack": blackjack,
        "spoken": spoken_cards(held) + with_it + ", and a dealer blackjack" * blackjack,
    }
