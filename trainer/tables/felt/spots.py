"""The places at a seat that the dealer can point at, and the chips on them."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache

from games.core.cards import Card
from games.core.chips import Stack, as_bet
from games.core.money import dollars
from games.engine.layout import Layout
from games.engine.steps import Place
from games.rules.game import MAIN
from trainer.tables.felt import drawing
from trainer.tables.felt.rendering import render


@dataclass(frozen=True)
class Pile:
    """A pile of chips on a betting spot."""

    stack: Stack
    kind: str = ""  # a double, a parlay, chips offered with a signal, or a stack's pay

    @property
    def picture(self) -> str:
        return drawing.chips(self.stack)


@dataclass(frozen=True)
class Spot:
    """A place that the dealer can point at: a betting spot, or a hand with its bet."""

    place: Place
    name: str
    printed: str = ""
    piles: tuple[Pile, ...] = ()
    amount: str = ""  # Guided only, as is the total
    total: str = ""
    cards: drawing.Faces = ()
    under_the_bet: int = 0  # its first cards, which the player has tucked there
    sideways: int = 0
    kicker: Card | None = None
    narrow: bool = False
    looks: str = ""
    unsettled: tuple[Decimal, ...] = ()  # the stacks that Size in matches
    tier: int = 0  # which row of side bets, from the rail
    is_sensor: bool = False
    area: str = ""  # which main bet it is for, where a seat has a choice of them
    paid: str = ""  # the tag on a bet that was paid in full, from which commission can be taken

    @cached_property
    def html(self) -> str:
        if self.area:
            return _area_html(self)
        return _hand_html(self) if self.place.spot == MAIN else render("spot", {"spot": self})

    @property
    def colors(self) -> str:
        return _colors(self.unsettled, self.place.seat)

    @property
    def cards_picture(self) -> str:
        return drawing.hand(self.cards[self.under_the_bet :], self.sideways, self.narrow)

    @property
    def kicker_picture(self) -> str:
        return drawing.card(self.kicker, 0.036) if self.kicker else ""

    @property
    def spoken(self) -> str:
        parts = [f"{p.kind} {drawing.spoken_chips(p.stack)}".strip() for p in self.piles]
        if self.cards:
            parts.append(drawing.spoken_cards(self.cards))
        if self.under_the_bet:
            parts.append("the face-down cards are under the bet")
        if self.kicker:
            parts.append(f"tossed {self.kicker.spoken}")
        parts += filter(None, (self.looks, self.paid, self.amount, self.total))
        return f"{self.name}: {'; '.join(parts) or 'empty'}"


@lru_cache(maxsize=4096)
def _colors(stakes: tuple[Decimal, ...], seat: int) -> str:
    return drawing.colors(as_bet(each, seat) for each in stakes if each)


# A seat is sent whole, though most actions change one part of it.
@lru_cache(maxsize=1024)
def _hand_html(hand: Spot) -> str:
    return render("hand", {"hand": hand})


@lru_cache(maxsize=1024)
def _area_html(area: Spot) -> str:
    return render("area", {"area": area})


@lru_cache(maxsize=4096)
def piles_of(number: int, *amounts: tuple[str, Decimal]) -> tuple[Pile, ...]:
    return tuple(Pile(as_bet(amount, number), kind) for kind, amount in amounts if amount)


def areas_of(layout: Layout, number: int, hand: Spot | None, guided: bool) -> tuple[Spot, ...]:
    """A seat's area for each main bet, from the rail. A game with one main bet has none.

    An area with no name is only printed on the felt, and cannot be pointed at.
    """
    game, seat = layout.game, layout.seats.get(number)

    def area(key: str) -> Spot:
        if seat and hand and seat.hands[0].wager == key:
            return replace(hand, area=key)
        if not (stake := seat and seat.bets.get(key)):
            return Spot(Place(number, key), "", area=key)
        return Spot(
            Place(number, key),
            f"Seat {number}, {game.wager_name(key)}",
            piles=piles_of(number, ("", stake)),
            amount=dollars(stake) if guided else "",
            unsettled=(stake,),
            area=key,
        )

    return tuple(map(area, game.main_bets)) if len(game.main_bets) > 1 else ()
