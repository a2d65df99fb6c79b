"""The question screen: the cards and chips that a short question is about, and nothing else."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from games.core.cards import Card
from games.engine.layout import Layout
from games.engine.scripts import Script
from games.engine.steps import BONUS, DEALER, HIGH, Duty, Place, Step
from games.jackpots.awards import in_dollars
from games.rules.card_scopes import Part
from games.rules.conditions import parts_of
from games.rules.game import MAIN, Decided
from games.rules.paytable import Paytable
from games.training.drills import Drill, DrillJudge
from trainer.tables.felt import drawing
from trainer.tables.felt.dealer import dealer_view
from trainer.tables.felt.printing import panel_for
from trainer.tables.felt.seats import SeatView, seat_view
from trainer.tables.felt.set_hands import HandToSet, boxes_of, hand_to_set
from trainer.tables.felt.spots import Spot
from trainer.tables.felt.table_hands import table_hands_view

_ON_FIRST_CARDS = (Decided.UP_CARD, Decided.PEEK, Decided.NEXT_CARD, Decided.HOLE_CARD)
_PILES = {"parlay": "Parlay", "double": "Double", "offered": "Offered", "paid": "Already paid"}


class Piece(NamedTuple):
    """One hand or one pile of chips, with its label and its text for a screen reader."""

    label: str
    picture: str
    spoken: str
    note: str = ""
    figure: str = ""  # its total or its amount, in an example only


class Row(NamedTuple):
    """Pieces that are shown side by side."""

    looks: str
    pieces: tuple[Piece, ...]


@dataclass(frozen=True)
class Subject:
    """What a short question is about. It has no rows while the whole table is shown."""

    drill: str = ""
    rows: tuple[Row, ...] = ()
    said: str = ""  # aloud, by the player
    paytables: tuple[Paytable, ...] = ()
    colors: str = ""  # of the chips that “Size in” matches
    to_set: HandToSet | None = None
    beside_the_main_bet: bool = False  # so the rules that the felt prints do not apply


def subject_of(dealing: DrillJudge, guided: bool) -> Subject:
    """The subject of the question that is being asked.

    It is made from the views that the whole table shows, so it holds nothing that they do not.
    """
    layout, step = dealing.as_asked
    felt = _Felt(layout, step, guided)
    drill, place = dealing.drill, step.place
    if step.duty is Duty.BURN and (card := layout.turned_up):
        turned_up = Piece("The card that you turned up", drawing.row([card]), card.spoken)
        return Subject(Drill.TOTAL, (Row("hands", (turned_up,)),))
    if drill is Drill.SET:
        if not dealing.looking:
            return Subject(drill, to_set=hand_to_set(layout, guided))
        rows = [*felt.hands_read(step)]
    elif drill is Drill.DICE:
        dice = Piece("The dice", drawing.dice(layout.dice), drawing.spoken_dice(layout.dice))
        rows = [Row("dice", (dice,))]
    elif drill is Drill.READ:
        rows = [*felt.hands_read(step)]
    elif layout.game.table_hands and place.seat == DEALER:
        hands = felt.table_hands()
        rows = [Row("hands shared", (hands[place.hand],) if drill is Drill.TOTAL else hands)]
    elif drill is Drill.TOTAL:
        hand = felt.dealer() if place.seat == DEALER else felt.hand(felt.asked_hand)
        rows = [Row("hands", hand)]
    elif drill is Drill.DRAW:
        rows = [Row("hands", felt.dealer()), Row("others", tuple(felt.still_betting()))]
    elif drill is Drill.STACK:
        rows = [Row("bets", felt.bet(felt.asked_hand))]
    elif drill is Drill.INSURANCE:
        rows = [Row("hands", felt.dealer()), Row("bets", felt.bet(felt.asked_hand))]
    else:
        shown = tuple(row for row in felt.to_settle(step) if row.pieces)
        paytables = _paytables(dealing.script, place)
        beside = place.spot == BONUS or place.spot in layout.game.wagers
        return Subject(drill, shown, felt.said, paytables, felt.colors, beside_the_main_bet=beside)
    return Subject(drill, tuple(rows))


class _Felt:
    def __init__(self, layout: Layout, step: Step, guided: bool) -> None:
        self.layout, self.place, self.guided = layout, step.place, guided
        wager = layout.game.wagers.get(step.place.spot)
        self.uses_first_cards = bool(wager and wager.decided in _ON_FIRST_CARDS)
        self.parts = parts_of(layout.script.variant.paytables[wager.rule].whens) if wager else set()
        # A side bet does not go by the hands' totals, so they would only mislead.
        self.shows_totals = guided and step.place.spot == MAIN
        self.seats = {n: seat_view(layout, n, [step], guided) for n in sorted(layout.seats)}

    @property
    def seat(self) -> SeatView:
        return self.seats[self.place.seat]

    @property
    def asked_hand(self) -> Spot:
        return self.seat.hands[self.place.hand]

    @property
    def said(self) -> str:
        gesture = self.seat.gesture
        return gesture.words if gesture and not gesture.icon else ""

    @property
    def colors(self) -> str:
        return next((each.colors for each in _places(self.seat) if each.place == self.place), "")

    def dealer(self) -> tuple[Piece, ...]:
        view = dealer_view(self.layout, self.shows_totals)
        picture = drawing.row([card.face for card in view.cards])
        spoken = ", ".join(card.spoken for card in view.cards)
        seen = [card for card in view.cards if card.face]
        peek = {True: "Has blackjack", False: "No blackjack", None: ""}[view.peeked]
        in_order = self.uses_first_cards or self.parts & {Part.UP, Part.DEALER}
        order = "The up card is first" if in_order and len(seen) > 1 else ""
        hand = Piece("Dealer (you)", picture, spoken, peek or order, view.total)
        return (hand, *_tossed(view.kicker.face if view.kicker else None)) if picture else ()

    def table_hands(self) -> tuple[Piece, ...]:
        return tuple(
            Piece(
                hand.name,
                drawing.table_hand([card.face for card in hand.cards], hand.first_cards),
                hand.spoken,
                figure=hand.total,
            )
            for hand in table_hands_view(self.layout, self.guided).hands
        )

    def hand(self, hand: Spot) -> tuple[Piece, ...]:
        seat = hand.place.seat
        is_split = len(self.seats[seat].hands) > 1
        note = f"Split hand {hand.place.hand + 1}" if is_split else ""
        if self.uses_first_cards and len(hand.cards) > self.layout.game.first_cards:
            note = note or "The hit cards are last"
        if Part.FIRST in self.parts:
            note = note or "The first card is on the left"
        picture, spoken = drawing.row(hand.cards, hand.sideways), drawing.spoken_cards(hand.cards)
        total = hand.total if self.shows_totals else ""
        piece = Piece(f"Player, seat {seat}", picture, spoken, note, total)
        return (piece, *_tossed(hand.kicker)) if picture else ()

    def bet(self, spot: Spot) -> tuple[Piece, ...]:
        name = self.layout.bet_name(spot.place)
        return tuple(
            Piece(
                _PILES.get(pile.kind, name),
                drawing.spread(pile.stack),
                drawing.spoken_chips(pile.stack),
                figure=spot.amount if len(spot.piles) == 1 else "",
            )
            for pile in spot.piles
        )

    def hands_read(self, step: Step) -> Iterator[Row]:
        """A row for each hand that the step reads. The dealer's is nearest, as on the felt."""
        for place in sorted(step.reads, key=lambda each: each.seat == DEALER):
            hand = self.layout.hand(Place(place.seat))
            assert hand
            boxes = boxes_of(self.layout, hand, self.guided)
            name = "Dealer (you)" if place.seat == DEALER else f"Player, seat {place.seat}"
            if place.spot == MAIN:
                total = boxes.total if self.shows_totals and step.settlement else ""
                yield Row("hands set", (Piece(name, boxes.picture, boxes.spoken, figure=total),))
            else:
                cards = tuple(filter(None, boxes.high if place.spot == HIGH else boxes.low))
                yield Row("hands", (Piece(name, drawing.row(cards), drawing.spoken_cards(cards)),))

    def to_settle(self, step: Step) -> Iterator[Row]:
        seat, spot = self.seat, self.place.spot
        if step.reads:
            yield from self.hands_read(step)
            bets = (each for each in _places(seat) if each.place == self.place)
            button = Piece(f"The player at seat {seat.number} has the {seat.button} button", "", "")
            yield Row("bets", tuple(p for each in bets for p in self.bet(each)) or (button,))
            return
        if self.layout.dealer.low:  # a jackpot goes by the seat's set hand, and envy by the others'
            read = (n for n in self.seats if (n != seat.number) == (spot == BONUS))
            yield from self.hands_read(step.but(reads=tuple(map(Place, read))))
            return
        hands = [self.asked_hand] if spot == MAIN else seat.hands
        held = tuple(piece for hand in hands for piece in self.hand(hand))
        gone = Piece(f"Player, seat {seat.number}", "", "", "Their hand is over")
        if self.layout.game.table_hands:
            yield Row("hands shared", self.table_hands())
        else:
            yield Row("hands", (*(held or [gone]), *self.dealer()))
        # A prize has no bet of its own. It may go by any of the player's, or by another's cards.
        bets = (each for each in _places(seat) if spot == BONUS or each.place == self.place)
        yield Row("bets", tuple(piece for each in bets for piece in self.bet(each)))
        # Another player may share a jackpot, or hold the hand that earns envy.
        if spot == BONUS or self.layout.game.is_jackpot(spot):
            others = (each for each in self.seats.values() if each is not seat)
            yield Row(
                "others", tuple(p for each in others for h in each.hands for p in self.hand(h))
            )

    def still_betting(self) -> Iterator[Piece]:
        """Each player with a bet on the table, since the dealer draws only for them."""
        for number, seat in self.seats.items():
            spots = (each.place.spot for each in _places(seat) if each.piles)
            if names := ", ".join(dict.fromkeys(map(self.layout.game.wager_name, spots))):
                cards = next((h for h in seat.hands if h.piles), seat.hands[0]).cards
                picture, spoken = drawing.row(cards), drawing.spoken_cards(cards)
                yield Piece(f"Player, seat {number}", picture, spoken, f"Still in play: {names}")


def _places(seat: SeatView) -> tuple[Spot, ...]:
    return (*seat.hands, *seat.spots, *filter(None, [seat.insurance]))


def _tossed(card: Card | None) -> tuple[Piece, ...]:
    return (Piece("Tossed", drawing.card(card), card.spoken),) if card else ()


def _paytables(script: Script, place: Place) -> tuple[Paytable, ...]:
    """The paytables that a dealer would look at on the felt, to settle a bet at this place."""
    variant, game = script.variant, script.variant.game
    if game.is_jackpot(place.spot):
        return (in_dollars(variant, script.meters),)
    if wager := game.wagers.get(place.spot):
        return panel_for(variant, game.wagers.get(wager.toke_on, wager)).paytables
    on_no_spot = (key for key in variant.printed if not game.paid_by(key))
    for_a_prize = (key for key in variant.printed if game.paytables[key].with_wager)
    keys = {MAIN: [*on_no_spot], BONUS: [*for_a_prize]}.get(place.spot, [])
    tables = tuple(variant.printed[key] for key in keys)
    if place.spot == BONUS and variant.jackpot_pays_envy:
        return (*tables, in_dollars(variant, script.meters))
    return tables
