"""One seat as the dealer sees it."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import groupby

from django.utils.safestring import SafeString

from games.core.cards import Card, Cards, kept_after
from games.core.money import ZERO, dollars
from games.engine.jobs.desk import Touch
from games.engine.layout import HandOnFelt, Layout, SeatOnFelt
from games.engine.plays import Move, Play
from games.engine.registry import family_of
from games.engine.steps import BONUS, Place, Stage, Step
from games.rules.game import INSURANCE, MAIN, Game
from trainer.tables.felt import drawing, gestures
from trainer.tables.felt.artwork import FOREIGN
from trainer.tables.felt.controls import deals_piles
from trainer.tables.felt.rendering import render
from trainer.tables.felt.set_hands import Boxes, boxes_of
from trainer.tables.felt.spot_rows import spot_rows
from trainer.tables.felt.spots import Pile, Spot, areas_of, piles_of


@dataclass(frozen=True)
class SeatView:
    """One seat as the felt shows it: its spots, its hands and the player's signal."""

    number: int
    spots: tuple[Spot, ...]
    hands: tuple[Spot, ...] = ()
    insurance: Spot | None = None
    gesture: gestures.Gesture | None = None
    hand_in_play: int = 0
    floor: bool = False
    of: int = 7  # how many seats the table has
    captioned: bool = False  # a gesture is named, as well as shown
    areas: tuple[Spot, ...] = ()  # for each main bet, where there is a choice. One is its hand.
    boxes: Boxes | None = None  # which hold its cards, in a game where hands are set
    button: str = ""  # that lies by the player, such as "Envy"

    @property
    def row(self) -> int:
        """The seat's position, counted from the nearer end of the table."""
        return min(self.number, self.of + 1 - self.number)

    @property
    def tiers(self) -> list[list[Spot]]:
        return [list(spots) for _, spots in groupby(self.spots, lambda spot: spot.tier)]

    @property
    def looks(self) -> str:
        tiers = self.spots[-1].tier + 1 if self.spots else 0
        alone = " one-spot" * (len(self.spots) == 1)
        return f"hands-{len(self.hands)} of-{self.of} row-{self.row} tiers-{tiers}{alone}"

    @cached_property
    def places(self) -> str:
        """The seat's places, in the order of the arrow keys. An empty seat has none."""
        spots = (*self.spots, *self.hands, *filter(None, [self.insurance]))
        if self.areas:
            spots = (*(area for area in self.areas if area.name), *self.spots)
        places = (Place(self.number, BONUS), *(spot.place for spot in spots))
        return " ".join(map(str, places)) if self.hands else ""

    @property
    def rail(self) -> str:
        return _rail_html(self.number, self.gesture, self.floor, self.captioned, self.button)

    @property
    def tiers_html(self) -> list[str]:
        return [SafeString("".join(spot.html for spot in spots)) for spots in self.tiers]


@lru_cache(maxsize=256)
def _rail_html(
    number: int, gesture: gestures.Gesture | None, floor: bool, captioned: bool, button: str
) -> str:
    shown: dict[str, object] = {
        "number": number,
        "gesture": gesture,
        "floor": floor,
        "captioned": captioned,
        "button": button,
    }
    return render("rail", shown)


def seat_view(layout: Layout, number: int, due: list[Step], guided: bool) -> SeatView:
    game, seats = layout.game, layout.script.variant.rules.seats
    seat = layout.seats.get(number)
    if not seat:
        spots = tuple(
            _side_spot(game, number, key, ZERO, ZERO, False, False, tier)
            for tier, keys in enumerate(spot_rows(game, tokes=False))
            for key in keys
        )
        areas, boxes = (
            areas_of(layout, number, None, guided),
            Boxes() if deals_piles(game) else None,
        )
        return SeatView(number, spots, of=seats, areas=areas, boxes=boxes)
    mine = [step for step in due if step.place.seat == number]
    signaling = next((step for step in mine if step.signal), None)
    signal = signaling.signal if signaling else seat.says
    holding = [at for at, hand in enumerate(seat.hands) if hand.stake]
    # Unaided, the hand that is due at the payoff would tell a loser from a winner.
    told = [s for s in mine if s.place.spot == MAIN and (guided or s.stage is not Stage.PAYOFF)]
    told.sort(key=lambda step: step.is_silent)
    in_play = told[0].place.hand if told else max(holding, default=0)
    signals_at = signaling.place.hand if signaling else in_play
    insurance = _spot(game, seat, INSURANCE, guided) if INSURANCE in seat.bets else None
    view = SeatView(
        number,
        tuple(
            _spot(game, seat, key, guided, tier)
            for tier, keys in enumerate(spot_rows(game, _tokes(game, seat)))
            for key in keys
        ),
        tuple(
            _hand(layout, seat, at, signal if at == signals_at else None, guided)
            for at in range(len(seat.hands))
        ),
        insurance,
        gestures.gesture(
            signal, bool(seat.hands[0].held), game.jackpot.spot if game.jackpot else ""
        ),
        in_play,
        layout.floor_at == number,
        seats,
        guided,
        boxes=boxes_of(layout, seat.hands[0], guided) if deals_piles(game) else None,
        button=_button(layout, seat),
    )
    touch = layout.desk.touch
    view = _touched(view, game, touch) if touch and touch.seat == number else view
    if len(game.main_bets) == 1:
        return view
    return replace(view, areas=areas_of(layout, number, view.hands[0], guided))


def _button(layout: Layout, seat: SeatOnFelt) -> str:
    if layout.betting_open:
        return ""
    return family_of(layout.game).button_for(layout.script.variant, seat.script.bets)


def _touched(view: SeatView, game: Game, touch: Touch) -> SeatView:
    """The seat's view, showing a bet that the player has touched.

    The chips before and after lie side by side, so that nothing depends on seeing them move.
    """
    now = (*touch.now[:-1], FOREIGN.chip) if touch.foreign else touch.now

    def shown(spot: Spot) -> Spot:
        if spot.place.spot != touch.spot:
            return spot
        offered = tuple(pile for pile in spot.piles if pile.kind == "offered")
        piles = (Pile(touch.before, "before"),) * bool(touch.before) + (Pile(now, "now"), *offered)
        return replace(spot, piles=piles, amount="", looks="touched", unsettled=())

    insurance = Spot(Place(view.number, INSURANCE), f"Seat {view.number}, insurance", "Insurance")
    return replace(
        view,
        spots=tuple(map(shown, view.spots)),
        hands=tuple(map(shown, view.hands)),
        insurance=shown(insurance) if touch.spot == INSURANCE else view.insurance,
    )


def _tokes(game: Game, seat: SeatOnFelt) -> bool:
    """Whether the seat has placed a toke, or had one turned away.

    Room is kept for tokes for the whole round, so that no spot shifts.
    """
    placed = {*seat.script.bets, *(seat.script.turned_away or ())}
    return any(wager.toke_on and key in placed for key, wager in game.wagers.items())


def _spot(game: Game, seat: SeatOnFelt, key: str, guided: bool, tier: int = 0) -> Spot:
    stake, won = seat.bets.get(key, ZERO), seat.proceeds.get(key, ZERO)
    lit = seat.sensor_lit and game.is_jackpot(key)
    return _side_spot(game, seat.script.seat, key, stake, won, lit, guided, tier)


# Most spots are as they were at the last action, and each keeps its own HTML.
@lru_cache(maxsize=4096)
def _side_spot(
    game: Game,
    number: int,
    key: str,
    stake: Decimal,
    won: Decimal,
    lit: bool,
    guided: bool,
    tier: int,
) -> Spot:
    wager = game.wagers.get(key)
    toke = bool(wager and wager.toke_on)
    return Spot(
        Place(number, key),
        f"Seat {number}, {game.wager_name(key)}",
        "toke" if toke else wager.spot if wager else "Insurance",
        piles_of(number, ("", stake), ("won", won)),
        dollars(stake) if guided and stake else "",
        looks="toke" if toke else "lit" if lit else "",
        unsettled=(stake,),
        tier=tier,
        is_sensor=game.is_jackpot(key),
    )


def _hand(layout: Layout, seat: SeatOnFelt, at: int, signal: Play | None, guided: bool) -> Spot:
    hand, split = seat.hands[at], len(seat.hands) > 1
    is_boxed = deals_piles(layout.game)
    cards, kicker = ((), None) if is_boxed else _showing(layout, seat, hand, signal)
    is_read = not (is_boxed or hand.is_hidden)
    is_tucked = hand.under_the_bet or signal == Play(Move.STAND)
    offered = signal.amount if signal and signal.amount else ZERO
    doubles = (("double", amount) for amount in hand.doubles)
    shown = replace(hand, cards=cards, kicker=kicker) if guided and is_read else None
    place = Place(seat.script.seat, MAIN, at)
    name = f"Seat {place.seat}, {f'hand {at + 1}' if split else layout.bet_name(place)}"
    if hand.is_paid:
        # The bet stays in sight, since commission is worked out from its colors.
        bet = piles_of(place.seat, ("", hand.bet))
        return Spot(place, name, piles=bet, paid=f"Paid {dollars(hand.paid)}")
    return Spot(
        place,
        name + " and parlay" * bool(hand.parlay),
        piles=piles_of(
            seat.script.seat,
            ("", hand.bet),
            ("parlay", hand.parlay),
            *doubles,
            ("offered", offered),
            ("paid", hand.paid),
        ),
        amount=dollars(hand.stake) if guided and hand.stake else "",
        total=family_of(layout.game).total_shown(shown) if shown else "",
        cards=_as_seen(hand) if hand.is_hidden and not is_boxed else cards,
        under_the_bet=hand.held if is_tucked else 0,
        sideways=0 if hand.gone or hand.tucked else hand.sideways,
        kicker=kicker,
        narrow=split,
        looks="tucked" if hand.tucked else "left" if hand.gone and cards else "",
        unsettled=tuple(each for n, each in enumerate(hand.stacks) if n not in hand.paid_stacks),
    )


def _as_seen(hand: HandOnFelt) -> drawing.Faces:
    return (*[None] * hand.held, *hand.face_up, *[None] * hand.face_down)


def _showing(
    layout: Layout, seat: SeatOnFelt, hand: HandOnFelt, signal: Play | None
) -> tuple[Cards, Card | None]:
    cards = layout.cards_showing(seat, hand)
    if signal and signal.card:
        return kept_after(cards, signal.card), signal.card
    return cards, hand.kicker
