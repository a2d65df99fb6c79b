"""What the editor shows of a sheet: its faults, edges, standing and felt.

Each part carries a stamp of what it was drawn from. The page sends its stamps back, and gets
only the parts whose stamp has changed.
"""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from time import monotonic
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from games.game import SEATS, STAX, Game
from games.layout import Layout
from games.odds import Concern, Edge, chances_key, pay_warnings, price, priced_wagers
from games.progressive.meters import Meters
from games.scripts import Script
from games.sheets.cells import TOGETHER, Sheet, sheet_options
from games.variant import approved_paytables
from trainer.fields import sentence
from trainer.tables.felt.printing import printing
from trainer.tables.felt.seats import seat_view
from trainer.variants.chances import Readiness, want
from trainer.variants.editor import Card, cards


class Part(NamedTuple):
    name: str
    template: str
    drawn_from: object
    context: Callable[[], dict[str, object]]


class Figures:
    def __init__(self, game: Game, sheet: Sheet, meters: Meters | None) -> None:
        self.game, self.sheet, self.meters = game, sheet, meters
        self.variant = sheet.variant
        self.cards = cards(game)
        self._approved_tables = approved_paytables(game, self.variant.rules)
        self._edges: dict[str, Edge] = {}
        offered = priced_wagers(self.variant.game)
        self.priced = {
            card.key: wager
            for card in self.cards
            if (wager := next((each for each in card.wagers if each in offered), ""))
        }
        self.readiness = {
            key: want(chances_key(self.variant, wager)) for key, wager in self.priced.items()
        }

    def render(self, stamps: Mapping[str, object]) -> dict[str, SafeString]:
        drawn = {}
        for part in self._parts():
            stamp = hashlib.sha256(repr(part.drawn_from).encode()).hexdigest()[:12]
            if stamps.get(f"stamp.{part.name}") != stamp:
                context = {"part": part.name, "stamp": stamp, **part.context()}
                drawn[part.name] = render_to_string(f"variants/{part.template}.html", context)
        return drawn

    def _parts(self) -> Iterator[Part]:
        variant, faults = self.variant, self.sheet.faults
        table = (variant.rules, variant.withheld)
        pays = {key: [x.pay for x in each.lines.values()] for key, each in variant.printed.items()}
        for card in self.cards:
            own = [pays.get(key) for key in card.paytables]
            drawn_from = (table, own, self._faults(card), self.readiness.get(card.key), self.meters)
            yield Part(card.key, "edge", drawn_from, partial(self._edge, card))
            for key in card.paytables:
                for line in self.game.paytables[key].line_names:
                    yield self._note(f"pay.{key}.{line}", self._approved(key, line))
        for key in sheet_options(self.game):
            yield self._note(f"rule.{key}", "")
        yield Part("printing", "printing", (table, pays), self._printing)
        yield Part("seats", "seats", variant.withheld, self._seats)
        # Always drawn again while something is being worked out, since it carries the next poll.
        working = Readiness.WORKING in self.readiness.values()
        standing = (table, pays, faults, self.readiness, self.meters, working and monotonic())
        yield Part("standing", "standing", standing, self._standing)

    def _note(self, cell: str, approved: str) -> Part:
        fault = self.sheet.faults.get(cell)
        context: dict[str, object] = {"approved": approved, "fault": fault and sentence(fault)}
        return Part(cell.replace(".", "-"), "note", context, lambda: context)

    def _approved(self, paytable: str, line: str) -> str:
        printed = self._approved_tables.get(paytable)
        if paytable not in self.variant.printed or not printed or line not in printed.lines:
            return "Off the felt"
        return printed[line].pay_words + "†" * printed[line].inferred

    def _faults(self, card: Card) -> bool:
        own = tuple(f"pay.{key}." for key in card.paytables)
        return any(cell.startswith((*own, "rule.decks")) for cell in self.sheet.faults)

    def _edge(self, card: Card) -> dict[str, object]:
        readiness = self.readiness.get(card.key)
        if readiness is Readiness.KNOWN and not self._faults(card):
            edge = self._price(card)
            return {"edge": edge, "warnings": edge.warnings}
        every = pay_warnings(self.variant, self.meters)
        return {
            "readiness": readiness,
            "faulty": self._faults(card),
            "withheld": card.wagers and not readiness,
            "warnings": [each for each in every if each.paytable in card.paytables],
        }

    def _price(self, card: Card) -> Edge:
        if card.key not in self._edges:
            meters = self.meters if card.key == STAX else None
            self._edges[card.key] = price(self.variant, self.priced[card.key], meters)
        return self._edges[card.key]

    def _standing(self) -> dict[str, object]:
        together = self.sheet.faults.get(TOGETHER)
        known = (card for card in self.cards if self.readiness.get(card.key) is Readiness.KNOWN)
        return {
            "changed": self.variant.changed_pays,
            "together": together and sentence(together),
            "faults": len(self.sheet.faults) - bool(together),
            "working": Readiness.WORKING in self.readiness.values(),
            "players_edge": [
                warning.words
                for card in known
                for warning in self._price(card).warnings
                if warning.concern is Concern.PLAYERS_EDGE
            ],
        }

    def _printing(self) -> dict[str, object]:
        return {"printing": printing(self.variant), "rules": self.variant.rules}

    def _seats(self) -> dict[str, object]:
        empty = Layout(Script(self.variant, ()))
        return {"seats": [seat_view(empty, number, [], guided=False) for number in SEATS]}
