"""What lies on the felt, after the steps done so far."""

from copy import copy
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import zip_longest

from games.core.cards import Card, Cards, kept_after
from games.core.money import ZERO
from games.core.totals import is_bust
from games.engine.jobs.desk import Desk
from games.engine.limits import Bets
from games.engine.plays import Move, Play
from games.engine.scripts import Script, SeatScript
from games.engine.settlement import Settlement
from games.engine.steps import BURNED, DEALER, Duty, Pile, Place, Step
from games.rules.card_scopes import CardScope
from games.rules.game import INSURANCE, MAIN, Decided


@dataclass
class HandOnFelt:
    """One hand as it lies on the felt now: its cards and its stacks of chips."""

    bet: Decimal = ZERO
    parlay: Decimal = ZERO
    doubles: tuple[Decimal, ...] = ()
    cards: Cards = ()
    sideways: int = 0  # its last cards, one for each double
    kicker: Card | None = None
    tucked: bool = False
    gone: bool = False
    has_first_card: bool = True  # one of the seat's first two, which a split parts
    paid: Decimal = ZERO  # cut out beside some of its stacks, with others still to pay
    paid_stacks: frozenset[int] = frozenset()  # which of `stacks` those are
    face_down: int = 0  # its last cards
    held: int = 0  # its first cards, which the player of a pitch game holds face down
    under_the_bet: bool = False  # where that player has tucked them, to stand
    wager: str = MAIN  # which of the game's main bets it has
    low: Cards = ()  # those of its cards that are set apart as the low hand

    @property
    def high(self) -> Cards:
        return tuple(card for card in self.cards if card not in self.low)

    @property
    def stacks(self) -> tuple[Decimal, ...]:
        return self.bet, self.parlay, *self.doubles

    @property
    def stake(self) -> Decimal:
        return self.bet + self.parlay + sum(self.doubles, ZERO)

    @property
    def is_paid(self) -> bool:
        """Whether every stack has been paid, so that only a commission could be left to take."""
        unpaid = (each for at, each in enumerate(self.stacks) if at not in self.paid_stacks)
        return bool(self.paid) and not any(unpaid)

    @property
    def face_up(self) -> Cards:
        return self.cards[self.held : len(self.cards) - self.face_down]

    @property
    def is_hidden(self) -> bool:
        """Whether the dealer cannot see some of its cards."""
        return bool(self.held or self.face_down)

    def turn_up(self) -> None:
        self.held, self.face_down, self.under_the_bet = 0, 0, False


@dataclass
class SeatOnFelt:
    """One seat as it lies on the felt now: its hands, its other bets and its player's signal."""

    script: SeatScript
    hands: list[HandOnFelt] = field(default_factory=list)
    bets: dict[str, Decimal] = field(default_factory=dict)  # all but the main bet
    proceeds: dict[str, Decimal] = field(default_factory=dict)  # waiting on the parlay question
    says: Play | None = None
    sensor_lit: bool = False

    @property
    def stax_lit(self) -> bool:
        """The released name of `sensor_lit`."""
        return self.sensor_lit

    def copy(self) -> "SeatOnFelt":
        kept = SeatOnFelt(**vars(self))
        kept.hands = [HandOnFelt(**vars(hand)) for hand in self.hands]
        kept.bets, kept.proceeds = dict(self.bets), dict(self.proceeds)
        return kept


class Layout:
    """The state of the whole felt. `apply` updates it for each step that is done."""

    def __init__(self, script: Script) -> None:
        self.script = script
        self.game = script.variant.game
        self.wagers = self.game.wagers
        self.sensor = self.game.jackpot.key if self.game.jackpot else ""  # the jackpot's spot
        self.seats = {seat.seat: SeatOnFelt(seat) for seat in script.seats}
        for number, seat in self.seats.items():
            self._put_down(number, seat.script.turned_away or seat.script.bets)
        self.table_hands = [HandOnFelt() for _ in range(len(self.game.table_hands) or 1)]
        self.turned_up: Card | None = None  # which says how many more to burn
        self.dice: tuple[int, ...] = ()  # once the piles are dealt, which lie there until `dealt`
        self.peeked: bool | None = None
        self.betting_open = True
        self.insurance_offered = False
        self.shuffled = self.burned = not script.shoe.shuffle
        self.dealt = 0
        self.floor_at: int | None = None
        self.desk = Desk()

    def copy(self) -> "Layout":
        """The cards and bets as they lie now, which later steps will not change."""
        kept = copy(self)
        kept.seats = {number: seat.copy() for number, seat in self.seats.items()}
        kept.table_hands = [HandOnFelt(**vars(hand)) for hand in self.table_hands]
        return kept

    @property
    def dealer(self) -> HandOnFelt:
        """The dealer's own hand, or the first of the table's."""
        return self.table_hands[0]

    @property
    def face_down(self) -> int:
        """How many of the cards in the middle of the felt are face down."""
        return sum(hand.face_down for hand in self.table_hands)

    def who(self, place: Place) -> str:
        """Whose hand lies at a place, as in "the dealer", "Banker" or "seat 3"."""
        names = self.game.table_hands if place.seat == DEALER else ()
        return names[place.hand] if place.hand < len(names) else place.who

    def _put_down(self, number: int, bets: Bets) -> None:
        seat = self.seats[number]
        main = self.game.main_of(bets) or self.game.main_of(seat.script.bets) or MAIN
        apart = (main, self.sensor) if number == self.script.late_bettor else (main,)
        seat.hands = [HandOnFelt(bets.get(main, ZERO), wager=main)]
        seat.bets = {wager: amount for wager, amount in bets.items() if wager not in apart}
        seat.sensor_lit = self.sensor in seat.bets

    @property
    def cut_card_out(self) -> bool:
        at = self.script.shoe.cut_card
        return self.script.shoe.last_round or (at is not None and self.dealt > at)

    def hand(self, place: Place) -> HandOnFelt | None:
        if place.seat == DEALER:
            at = place.its_hand.hand
            return self.table_hands[at] if at < len(self.table_hands) else None
        seat = self.seats.get(place.seat)
        return seat.hands[place.hand] if seat and place.hand < len(seat.hands) else None

    def stake(self, place: Place) -> Decimal:
        hand = self.hand(place)
        if not hand or place.seat == DEALER:
            return ZERO
        return (
            hand.stake if place.spot == MAIN else self.seats[place.seat].bets.get(place.spot, ZERO)
        )

    def bet_name(self, place: Place) -> str:
        """The name of the bet at a place, which for a main bet may be one of several."""
        hand = self.hand(place) if place.spot == MAIN else None
        return self.game.wager_name(hand.wager if hand else place.spot)

    def has_bet(self, seat: SeatOnFelt, *decided: Decided) -> bool:
        return any(w in self.wagers and self.wagers[w].decided in decided for w in seat.bets)

    def cards_showing(self, seat: SeatOnFelt, hand: HandOnFelt) -> Cards:
        """The cards of this hand that are still on the felt.

        A finished hand leaves behind the cards that another bet is still decided on.
        """
        if not hand.gone or self.has_bet(seat, Decided.AFTER_MAIN, Decided.NEXT_CARD):
            return hand.cards
        paytables = self.script.variant.paytables
        if seat.sensor_lit and paytables[self.sensor].cards is CardScope.NEXT_CARD:
            return hand.cards
        if seat.sensor_lit or self.has_bet(seat, Decided.UP_CARD, Decided.PEEK, Decided.HOLE_CARD):
            return hand.cards[: 2 if len(seat.hands) == 1 else int(hand.has_first_card)]
        return ()

    def apply(self, step: Step) -> None:
        seat = self.seats.get(step.place.seat)
        if step.scene:
            self.desk.show(step.scene)
        elif step.duty in (Duty.DEAL, Duty.BURN):
            self.desk.stray = None
        match step.duty:
            case Duty.SHUFFLE:
                self.shuffled = True
            case Duty.BURN if step.place.spot == BURNED:
                self.turned_up = step.card
            case Duty.BURN:
                self.burned, self.turned_up = True, None
                self.dealer.cards = self.dealer.cards[: -1 if step.card else None]
            case Duty.CLOSE:
                self.betting_open = False
            case Duty.DEAL if step.card:
                self._deal(step, step.card)
            case Duty.PILES:
                self.dice, self.burned = step.dice, True
            case Duty.DELIVER:
                self._deliver(step.piles)
            case Duty.SET:
                self._set(step)
            case Duty.OPEN if seat:
                seat.hands[step.place.hand].turn_up()
            case Duty.TURN if seat:
                for hand in seat.hands:
                    hand.turn_up()
            case Duty.INSURANCE | Duty.PARLAY:
                self._take_answers(step)
            case Duty.PEEK:
                self.peeked = step.blackjack
            case Duty.TURN:
                self.table_hands[step.place.hand].face_down, self.peeked = 0, None
            case Duty.FLOOR:
                self.floor_at = step.place.seat
            case Duty.WAIT if seat:
                seat.says = step.signal
            case Duty.TOSS:
                _toss(self.dealer, step.card)
            case Duty.START_ROUND | Duty.CANCEL_ROUND | Duty.END_ROUND:
                self._work_sensors(step.duty)
            case _ if seat:
                self._apply_at(seat, step)

    def _deal(self, step: Step, card: Card) -> None:
        hand = self.hand(step.place) or self.dealer
        hand.cards += (card,)
        self.dealt += 1
        if step.place.seat != DEALER and len(hand.cards) <= self.game.first_cards:
            hand.held += step.face_down
        else:
            hand.face_down += step.face_down
        if step.signal and step.signal.amount:
            hand.doubles += (step.signal.amount,)
            hand.sideways += 1

    def _deliver(self, piles: tuple[Pile, ...]) -> None:
        for pile in piles:
            hand = self.hand(Place(pile.seat)) or self.dealer
            hand.cards, hand.low = pile.cards, pile.low
            hand.face_down = 0 if pile.shown else len(pile.cards)
            self.dealt += len(pile.cards)

    def _set(self, step: Step) -> None:
        hand = self.hand(step.place) or self.dealer
        hand.low = step.low
        # A player who was helped puts the hands face down, as the others did.
        hand.face_down = len(hand.cards) if step.place.seat != DEALER else 0

    def _take_answers(self, step: Step) -> None:
        if step.duty is Duty.INSURANCE:
            self.insurance_offered = True
        else:
            self.seats[step.place.seat].proceeds.clear()
        for number, answer in step.answers:
            seat = self.seats[number]
            if answer.move is Move.EVEN_MONEY:
                seat.says = answer
            elif answer.move is Move.INSURE:
                seat.bets[INSURANCE] = answer.amount or ZERO
            else:
                seat.hands[0].parlay = answer.amount or ZERO

    def _work_sensors(self, duty: Duty) -> None:
        for seat in self.seats.values():
            if duty is Duty.START_ROUND:
                seat.bets.pop(self.sensor, None)
            elif duty is Duty.END_ROUND:
                seat.sensor_lit = False
            elif self.sensor in seat.script.bets:
                seat.bets[self.sensor], seat.sensor_lit = seat.script.bets[self.sensor], True

    def _apply_at(self, seat: SeatOnFelt, step: Step) -> None:
        place = step.place
        hand = seat.hands[place.hand]
        if step.duty is Duty.REFUSE:
            self._put_down(place.seat, seat.script.bets)
        elif step.duty is Duty.SPLIT:
            # Only the first split parts the seat's own two cards; a resplit moves a drawn one.
            second = HandOnFelt(
                hand.bet, hand.parlay, cards=hand.cards[1:], has_first_card=len(seat.hands) == 1
            )
            seat.hands.insert(place.hand + 1, second)
            hand.cards = hand.cards[:1]
        elif step.duty is Duty.STAND:
            hand.under_the_bet = bool(hand.held)
        elif step.duty is Duty.TUCK:
            hand.tucked = True
        elif step.duty is Duty.CALL and step.signal:
            _toss(hand, step.signal.card)
        elif step.settlement and step.partly:
            if place.spot == MAIN:
                _settle_stacks(hand, step.settlement)
        elif step.settlement and place.spot == MAIN:
            hand.bet = hand.parlay = hand.paid = ZERO
            hand.doubles, hand.gone, seat.says = (), step.ends_hand, None
        elif step.settlement:
            seat.bets.pop(place.spot, None)
            if (
                place.spot in self.wagers
                and self.wagers[place.spot].parlay
                and step.settlement.wins
            ):
                seat.proceeds[place.spot] = step.settlement.net + step.settlement.stake
            if not step.settlement.stake:
                self.floor_at = None
        # A bust with no bet left to tuck it under goes to the discards.
        had_one = any(w.key in seat.script.bets for w in self.game.wagers_decided(Decided.BREAK))
        if had_one and is_bust(hand.cards) and not (hand.stake or hand.tucked):
            hand.gone |= not self.has_bet(seat, Decided.BREAK)


def _settle_stacks(hand: HandOnFelt, some: Settlement) -> None:
    if some.wins:
        hand.paid += some.net
        hand.paid_stacks |= {at for at, part in enumerate(some.parts) if part}
        return
    stacks = zip_longest(hand.stacks, some.parts, fillvalue=ZERO)
    hand.bet, hand.parlay, *doubles = (stack + taken for stack, taken in stacks)
    hand.doubles = tuple(doubles)


def _toss(hand: HandOnFelt, card: Card | None) -> None:
    if card:
        hand.cards, hand.kicker = kept_after(hand.cards, card), card
