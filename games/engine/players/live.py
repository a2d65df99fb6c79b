"""Dealing rounds from a shuffled shoe to simulated players, and recording each as a script."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from random import Random

from games.core.cards import Card, Cards
from games.core.shoe import OutOfCardsError, Shoe
from games.engine.limits import Bets
from games.engine.players.bets import Habits, place_bets, spoil
from games.engine.plays import Play
from games.engine.registry import family_of
from games.engine.rounds import play
from games.engine.rounds.seats import Seat
from games.engine.scripts import Script, SeatScript, ShoeNote
from games.engine.steps import DEALER
from games.rules.variant import Variant

BAD_BET_ROUNDS = 0.15
LATE_BETTOR_ROUNDS = 0.08


@dataclass(frozen=True)
class LiveTable:
    """A table of simulated players that deals one script for each round.

    The same seed gives the same players, bets and cards.
    """

    variant: Variant
    players: int
    seed: str
    stax: bool = False  # whether the players bet the table's jackpot

    @cached_property
    def habits(self) -> Mapping[int, Habits]:
        rng = Random(f"{self.seed}:players")
        seats = self.variant.rules.seat_numbers
        taken = rng.sample(seats, min(self.players, len(seats)))
        return {seat: Habits.drawn(rng) for seat in sorted(taken)}

    def new_shoe(self, continuous: bool = False) -> Shoe:
        return Shoe.unshuffled(self.variant.shoe_cards, continuous)

    def deal(self, shoe: Shoe, number: int) -> Script:
        """Deal round `number` and return its script. The shoe is left ready for the next round."""
        return replace(self.deal_with_steps(shoe, number))

    def deal_with_steps(self, shoe: Shoe, number: int) -> Script:
        """Deal as `deal` does, but keep the round's steps on the script for `settle` to reuse."""
        rng = Random(f"{self.seed}:{number}")
        betting = self._betting(rng)
        while True:
            try:
                return self._deal(betting, shoe, rng)
            except OutOfCardsError:
                shoe.cut_card_out = not shoe.continuous
                shoe.rounds_past_cut_card = self.variant.game.rounds_after_cut_card
            finally:
                shoe.sweep()

    def bets_at(self, seat: int, rng: Random) -> Bets:
        return place_bets(self.variant, self.habits[seat], rng, self.stax)

    def source(self, shoe: Shoe, rng: Random) -> "LiveSource":
        return family_of(self.variant.game).players(shoe, self.habits, rng)

    def _betting(self, rng: Random) -> Script:
        seats = [SeatScript(seat, self.bets_at(seat, rng)) for seat in self.habits]
        if rng.random() < BAD_BET_ROUNDS:
            at = rng.randrange(len(seats))
            seats[at] = replace(seats[at], turned_away=spoil(self.variant, seats[at].bets, rng))
        lit = [seat.seat for seat in seats if any(map(self.variant.game.is_jackpot, seat.bets))]
        late = rng.choice(lit) if len(lit) > 1 and rng.random() < LATE_BETTOR_ROUNDS else None
        return Script(self.variant, tuple(seats), late_bettor=late)

    def _ready(self, shoe: Shoe, rng: Random) -> ShoeNote:
        """Shuffle and burn if the shoe needs it, and say how it looks as the round begins."""
        game, burn_card = self.variant.game, ""
        is_spent = shoe.rounds_past_cut_card >= game.rounds_after_cut_card or not shoe.cards
        shuffle = (shoe.cut_card_out and is_spent) or game.shuffle_every_round
        if shuffle:
            shoe.shuffle(rng)
            if more := family_of(game).more_to_burn(first := shoe.discards[-1]):
                shoe.burn(more)
                burn_card = first.code
        shoe.start_round(rng)
        used = len(shoe.discards)
        return ShoeNote(shuffle, None, used, shoe.continuous, shoe.cut_card_out, burn_card)

    def _deal(self, betting: Script, shoe: Shoe, rng: Random) -> Script:
        note = self._ready(shoe, rng)
        source = self.source(shoe, rng)
        played = play(replace(betting, shoe=note), source)
        seats = tuple(
            replace(s, cards=tuple(source.cards[s.seat]), plays=tuple(source.plays[s.seat]))
            for s in betting.seats
        )
        if not (self.variant.game.shuffle_every_round or note.last_round):
            note = replace(note, cut_card=source.cut_card)
        script = replace(betting, seats=seats, dealer=tuple(source.cards[DEALER]), shoe=note)
        return script.remembering(played)


class LiveSource:
    """A round's source that draws cards from a shoe, and records them as they are dealt.

    A family's subclass adds its simulated players' choices.
    """

    def __init__(
        self,
        shoe: Shoe,
        habits: Mapping[int, Habits],
        rng: Random,
        spare: Mapping[int, Decimal] | None = None,
        first_ranks: Mapping[int, str] | None = None,
    ) -> None:
        """Set up the source for one round.

        `spare` limits what a seat can add to its bets. `first_ranks` fixes the ranks of a seat's
        first cards.
        """
        self._shoe, self._habits, self._rng = shoe, habits, rng
        self._spare, self._first_ranks = dict(spare or {}), first_ranks or {}
        self.cards: dict[int, list[Card]] = defaultdict(list)
        self.plays: dict[int, list[Play]] = defaultdict(list)
        self.cut_card: int | None = None

    def card(self, seat: int, held: Cards) -> Card:
        if ranks := self._first_ranks.get(seat, "")[len(self.cards[seat]) :]:
            self._shoe.bring_up(ranks[0])
        self.cards[seat].append(self._shoe.draw(self._rng))
        if self._shoe.cut_card_out and self.cut_card is None:
            self.cut_card = len(self._shoe.on_table) - 1
        return self.cards[seat][-1]

    def jackpot(self, seat: Seat) -> Decimal | None:
        return None

    def _affords(self, seat: Seat, cost: Decimal) -> bool:
        if seat.number not in self._spare:
            return True
        if affordable := cost <= self._spare[seat.number]:
            self._spare[seat.number] -= cost
        return affordable

    def _chance(self, odds: float) -> bool:
        return self._rng.random() < odds

    def _say(self, seat: Seat, choice: Play) -> Play:
        self.plays[seat.number].append(choice)
        return choice
