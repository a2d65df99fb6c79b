"""An honest shoe and simulated players, writing a script as they go."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from random import Random

from games.cards import Card, Cards
from games.game import MAIN, STAX
from games.limits import Bets
from games.money import HALF_DOLLAR, QUARTER, round_down
from games.players.bets import Habits, place_bets, spoil
from games.players.strategy import hunch, sound_move
from games.plays import Move, Play
from games.rounds import play
from games.rounds.hand import Seat, Turn
from games.rounds.steps import DEALER
from games.scripts import Script, SeatScript, ShoeNote
from games.shoe import OutOfCardsError, Shoe
from games.variant import Variant

BAD_BET_ROUNDS = 0.15
LATE_BETTOR_ROUNDS = 0.08


@dataclass(frozen=True)
class LiveTable:
    """The same seed gives the same players, bets and cards."""

    variant: Variant
    players: int
    seed: str
    stax: bool = False

    @cached_property
    def habits(self) -> Mapping[int, Habits]:
        rng = Random(f"{self.seed}:players")
        seats = self.variant.rules.seat_numbers
        taken = rng.sample(seats, min(self.players, len(seats)))
        return {seat: Habits.drawn(rng) for seat in sorted(taken)}

    def new_shoe(self, continuous: bool = False) -> Shoe:
        return Shoe.unshuffled(self.variant.shoe_cards, continuous)

    def deal(self, shoe: Shoe, number: int) -> Script:
        """Round `number`. The shoe is left ready for the next."""
        return replace(self.deal_with_steps(shoe, number))

    def deal_with_steps(self, shoe: Shoe, number: int) -> Script:
        """The same, remembering the steps by which it was dealt."""
        rng = Random(f"{self.seed}:{number}")
        betting = self._betting(rng)
        while True:
            try:
                return self._deal(betting, shoe, rng)
            except OutOfCardsError:
                shoe.cut_card_out = not shoe.continuous
            finally:
                shoe.sweep()

    def bets_at(self, seat: int, rng: Random) -> Bets:
        return place_bets(self.variant, self.habits[seat], rng, self.stax)

    def source(self, shoe: Shoe, rng: Random) -> "LiveSource":
        return LiveSource(shoe, self.habits, rng)

    def _betting(self, rng: Random) -> Script:
        seats = [SeatScript(seat, self.bets_at(seat, rng)) for seat in self.habits]
        if rng.random() < BAD_BET_ROUNDS:
            at = rng.randrange(len(seats))
            seats[at] = replace(seats[at], turned_away=spoil(self.variant, seats[at].bets, rng))
        lit = [seat.seat for seat in seats if STAX in seat.bets]
        late = rng.choice(lit) if len(lit) > 1 and rng.random() < LATE_BETTOR_ROUNDS else None
        return Script(self.variant, tuple(seats), late_bettor=late)

    def _deal(self, betting: Script, shoe: Shoe, rng: Random) -> Script:
        shuffle = shoe.cut_card_out or self.variant.game.shuffle_every_round
        if shuffle:
            shoe.shuffle(rng)
        shoe.start_round(rng)
        note = ShoeNote(shuffle, None, len(shoe.discards), shoe.continuous)
        source = self.source(shoe, rng)
        played = play(replace(betting, shoe=note), source)
        seats = tuple(
            replace(s, cards=tuple(source.cards[s.seat]), plays=tuple(source.plays[s.seat]))
            for s in betting.seats
        )
        if not self.variant.game.shuffle_every_round:
            note = replace(note, cut_card=source.cut_card)
        script = replace(betting, seats=seats, dealer=tuple(source.cards[DEALER]), shoe=note)
        return script.remembering(played)


class LiveSource:
    def __init__(self, shoe: Shoe, habits: Mapping[int, Habits], rng: Random) -> None:
        self._shoe, self._habits, self._rng = shoe, habits, rng
        self.cards: dict[int, list[Card]] = defaultdict(list)
        self.plays: dict[int, list[Play]] = defaultdict(list)
        self.cut_card: int | None = None

    def card(self, seat: int, held: Cards) -> Card:
        self.cards[seat].append(self._shoe.draw(self._rng))
        if self._shoe.cut_card_out and self.cut_card is None:
            self.cut_card = len(self._shoe.on_table) - 1
        return self.cards[seat][-1]

    def insurance(self, seat: Seat, may_take_even_money: bool) -> Play | None:
        if may_take_even_money and self._chance(0.6):
            return self._say(seat, Play(Move.EVEN_MONEY))
        if self._chance(0.35):
            return self._say(seat, Play(Move.INSURE, self._less(seat.bets[MAIN] / 2, QUARTER)))
        return None

    def parlay(self, seat: Seat) -> Play | None:
        most = round_down(seat.most_parlay, HALF_DOLLAR)
        if not most or self._chance(0.3):
            return None
        return self._say(seat, Play(Move.PARLAY, self._less(most, HALF_DOLLAR, 0.5) or most))

    def choice(self, seat: Seat, turn: Turn, up: Card) -> Move:
        wild = self._chance(self._habits[seat.number].hunches)
        return hunch(turn, self._rng, up) if wild else sound_move(turn, up)

    def play(self, seat: Seat, turn: Turn, up: Card) -> Play:
        move = self.choice(seat, turn, up)
        for_less = move is Move.DOUBLE and not turn.rules.redouble
        amount = self._less(turn.full_double, HALF_DOLLAR) if for_less else None
        return self._say(seat, Play(move, amount))

    def toss(self, seat: Seat) -> Play | None:
        return None

    def jackpot(self, seat: Seat) -> Decimal | None:
        return None

    def _chance(self, odds: float) -> bool:
        return self._rng.random() < odds

    def _less(self, most: Decimal, unit: Decimal, how_often: float = 0.2) -> Decimal | None:
        """Now and then, a handy part of the full amount."""
        if not self._chance(how_often):
            return None
        part = most * self._rng.randint(3, 8) / 10
        return round_down(part, Decimal(5)) or round_down(part, unit) or None

    def _say(self, seat: Seat, choice: Play) -> Play:
        self.plays[seat.number].append(choice)
        return choice
