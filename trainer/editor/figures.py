"""The editor's live figures for a sheet: its faults, house edges, approval status and felt.

Each part carries a stamp of what it was drawn from. The page sends its stamps back, and gets only
the parts whose stamp has changed.
"""

import hashlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from time import monotonic

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from games.analysis.odds import Concern, pay_warnings, priced_wagers
from games.engine.layout import Layout
from games.engine.scripts import Script
from games.files.variants.cells import TOGETHER, Sheet, sheet_options, takes_own_bets, typed_options
from games.files.variants.limits import with_own_limits
from games.jackpots.meters import Meters
from games.rules.custom_game import with_every_bet
from games.rules.game import Game
from games.rules.house_rules import CHIP_OPTIONS
from games.rules.variant import Variant, approved_paytables
from trainer.common.fields import sentence
from trainer.editor.house_way import house_way_parts
from trainer.editor.own_bets import BetFigures, meter_notes, meter_places, places, quote_for
from trainer.editor.parts import Part as Part
from trainer.editor.parts import note, plain_part
from trainer.editor.quotes import Quote
from trainer.tables.felt.page import artwork
from trainer.tables.felt.printing import printing
from trainer.tables.felt.seats import seat_view
from trainer.variants.chances import Readiness
from trainer.variants.confirming import points
from trainer.variants.editor import Card, cards, with_an_edge_each

_STAMP = "stamp."


class Figures:
    """Works out the editor's figures for one sheet, and renders the parts that have changed."""

    def __init__(self, game: Game, sheet: Sheet, meters: Meters | None, tried: str = "") -> None:
        self._tried = tried
        # A bank's meters are those of the game's own jackpot. A room's is priced at its seeds.
        meters = meters if game.jackpot else None
        self.game, self.sheet, self.meters = with_every_bet(game), sheet, meters
        self.variant = variant = sheet.variant
        self.cards = [each for card in cards(game) for each in with_an_edge_each(self.game, card)]
        self._approved_tables = approved_paytables(variant.game, variant.rules)
        self._printed = variant.printed
        offered = priced_wagers(variant.game)
        self._own = {n: quote_for(sheet, bet) for n, bet in sheet.bets.items() if bet.lines}
        self.priced = {
            card.key: wager
            for card in self.cards
            if (wager := next((each for each in card.wagers if each in offered), ""))
        }
        self._quotes = {
            key: Quote(variant, wager, meters if variant.game.is_jackpot(wager) else None)
            for key, wager in self.priced.items()
        }
        self.readiness = {key: quote.readiness for key, quote in self._quotes.items()}
        self._usual = {key: Quote(Variant.approved(game), key) for key in game.main_bets}

    def render(self, stamps: Mapping[str, object]) -> dict[str, SafeString]:
        drawn = {}
        for part in self._parts([name.removeprefix(_STAMP) for name in stamps]):
            stamp = hashlib.sha256(repr(part.drawn_from).encode()).hexdigest()[:12]
            if stamps.get(_STAMP + part.name) != stamp:
                context = {"part": part.name, "stamp": stamp, **part.context()}
                drawn[part.name] = render_to_string(f"variants/{part.template}.html", context)
        return drawn

    def _parts(self, on_the_page: Sequence[str]) -> Iterator[Part]:
        variant, rules = self.variant, self.variant.rules
        play = repr([rules.value(key) for key in sheet_options(variant.game)])
        pays = {k: [str(x.pay) for x in each.lines.values()] for k, each in self._printed.items()}
        for card in self.cards:
            own = [pays.get(key) for key in self._bearing_on(card)]
            usual = self._usual.get(card.key)
            known = self.readiness.get(card.key), usual and usual.readiness
            drawn_from = (play, variant.withheld, own, self._faults(card), known, self.meters)
            yield Part(card.key, "edge", drawn_from, partial(self._edge, card))
        yield from self._notes()
        yield from house_way_parts(variant, self._tried)
        if takes_own_bets(self.game):
            meters = meter_places(self.sheet, on_the_page)
            for number, rows in places(self.sheet, on_the_page).items():
                figures = BetFigures(self.sheet, number, self._own.get(number))
                yield from figures.parts(rows, f"bet-{number}-stake" in on_the_page)
            yield from (meter_notes(self.sheet, cell) for cell in meters)
        wagers = [(each.key, each.name, each.spot) for each in variant.game.wagers.values()]
        felt = (rules, wagers, variant.game.own_bets, pays)
        yield Part("printing", "printing", felt, self._printing)
        yield Part("seats", "seats", (wagers, rules.seats), self._seats)
        chips = [getattr(rules, key) for key in CHIP_OPTIONS]
        yield Part("artwork", "artwork", chips, lambda: {"artwork": artwork(rules)})
        arising = points(replace(variant.game, readings=variant.readings))
        yield plain_part("points", "points", cells=[each.cell for each in arising])
        yield plain_part("edges", "edges", rows=list(self._edges()))
        yield plain_part("standing", "standing", **self._standing())
        # Always drawn again while something is being worked out, since it asks for the next reply.
        every = (*self._quotes.values(), *self._own.values(), *self._usual.values())
        working = any(each.readiness is Readiness.WORKING for each in every)
        yield plain_part("poll", "poll", working=working and monotonic())

    def _notes(self) -> Iterator[Part]:
        game, sheet = self.game, self.sheet
        for key, approved in game.paytables.items():
            for line in approved.line_names:
                yield note(sheet, f"pay.{key}.{line}", self._approved(key, line))
        for key in typed_options(game):
            yield note(sheet, f"rule.{key}")
        for wager in with_own_limits(game):
            yield note(sheet, f"limit.{wager.key}", suggests=self.variant.rules.limit_of("").shown)
            if game.takes_side_bets:
                yield note(sheet, f"offer.{wager.key}")

    def _approved(self, paytable: str, line: str) -> str:
        printed = self._approved_tables.get(paytable)
        if paytable not in self._printed or not printed or line not in printed.lines:
            return "Off the felt"
        return printed[line].pay_words + "†" * printed[line].inferred

    def _bearing_on(self, card: Card) -> Iterable[str]:
        """The keys of the paytables that affect this card's house edge.

        Paytables with no wager of their own are bonuses on the main bet.
        """
        if card.key in self._usual:
            return [key for each in self.cards if not each.wagers for key in each.paytables]
        return card.paytables

    def _faults(self, card: Card) -> bool:
        own = tuple(f"pay.{key}." for key in self._bearing_on(card))
        return any(cell.startswith((*own, "rule.decks")) for cell in self.sheet.faults)

    def _edge(self, card: Card) -> dict[str, object]:
        quote = self._quotes.get(card.key)
        if quote and quote.edge and not self._faults(card):
            edge, usual = quote.edge, card.key in self._usual and self._usual[card.key].edge
            context: dict[str, object] = {"edge": edge, "warnings": edge.warnings}
            context["places"] = 2 if edge.margin else 4
            if usual and (gain := edge.house_edge - usual.house_edge):
                context |= {"usual": usual.house_edge, "gain": gain, "gap": abs(gain)}
                context["too_close"] = abs(gain) < (edge.margin or 0)
            return context | {"folded": not card.paytables}
        every = pay_warnings(self.variant, self.meters)
        return {
            "readiness": quote and quote.readiness,
            "faulty": self._faults(card),
            "withheld": card.wagers and not quote,
            "warnings": [each for each in every if each.paytable in card.paytables],
        }

    def _on_the_felt(self) -> Iterator[tuple[str, str, Quote | None]]:
        """Each bet's place on the page, its name and its quote, unless a fault spoils that."""
        for card in sorted(self.cards, key=lambda card: card.key not in self._usual):
            if card.key in self._quotes and (card.paytables or card.key in self._usual):
                yield card.key, card.name, None if self._faults(card) else self._quotes[card.key]
        for number, bet in self.sheet.bets.items():
            if bet in self.variant.game.own_bets:
                yield f"bet-{number}", bet.name, self._own[number]

    def _edges(self) -> Iterator[dict[str, object]]:
        for place, name, quote in self._on_the_felt():
            edge = quote and quote.edge
            yield {
                "place": place,
                "name": name,
                "working": quote and quote.readiness is Readiness.WORKING,
                "house_edge": quote and quote.house_edge,
                "margin": edge and edge.margin,
                "warnings": edge and len(edge.warnings),
            }

    def _standing(self) -> dict[str, object]:
        together = self.sheet.faults.get(TOGETHER)
        edges = (quote.edge for _, _, quote in self._on_the_felt() if quote and quote.edge)
        warnings = [each for edge in edges for each in edge.warnings]
        return {
            "flag": self.variant.flag,
            "changed": list(map(str, self.variant.changed_pays)),
            "uncovered": self.variant.game.uncovered,
            "together": together and sentence(together),
            "faults": len(self.sheet.faults) - bool(together),
            "players_edge": [x.words for x in warnings if x.concern is Concern.PLAYERS_EDGE],
            "never_pay": sum(each.concern is Concern.NEVER_PAYS for each in warnings),
        }

    def _printing(self) -> dict[str, object]:
        return {"printing": printing(self.variant), "rules": self.variant.rules}

    def _seats(self) -> dict[str, object]:
        empty, numbers = Layout(Script(self.variant, ())), self.variant.rules.seat_numbers
        return {"seats": [seat_view(empty, number, [], guided=False) for number in numbers]}
