"""How players bet and set their hands: simulated ones, and those of a script."""

from collections.abc import Sequence
from itertools import combinations
from random import Random
from typing import Protocol

from games.core.cards import Card, Cards, read_cards, shown
from games.core.errors import IllegalError, MalformedError, quoted, unknown
from games.core.poker import HandRank
from games.engine.limits import Bets, bad_bets
from games.engine.players.bets import Habits, stake_in_fives, usual_bets
from games.engine.players.live import LiveSource
from games.engine.plays import Move, Play
from games.engine.rounds.seats import Seat
from games.engine.rounds.source import ScriptSource, Source
from games.engine.steps import Place
from games.families.pai_gow.envy import least_bet
from games.families.pai_gow.hands import CARDS_IN_A_HAND, Setting
from games.families.pai_gow.house_way import set_hand
from games.families.pai_gow.side_bets import FORTUNE, INSURANCE
from games.rules.game import MAIN
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant

ASKS_FOR_HELP = Play(Move.HELP)
# The share of hands in which a simulated player does each of these.
HELP_SHARE, FOUL_SHARE = 0.06, 0.02
_BETS_FOR_ENVY, _INSURANCE_SHARE = 0.6, 0.4
_LOW_HAND_LIKE = "low needs two different cards, like low:QH+TD"


class PaiGowSource(Source, Protocol):
    """A round's source that also says how each player sets their hand."""

    def choices(self, seat: Seat, rules: HouseRules) -> Sequence[Play]:
        """A player's two low cards or a request for help. With neither, they set the house way."""


def putting_low(low: Cards) -> tuple[Play, ...]:
    return tuple(Play(Move.LOW, card=card) for card in low)


def low_in(plays: Sequence[Play]) -> Cards:
    return tuple(play.card for play in plays if play.card)


def read_plays(words: Sequence[str]) -> tuple[Play, ...]:
    """A seat's plays: nothing, "help", or its low hand, as in "low:QH+TD"."""
    text = " ".join(words)
    name, _, cards = text.partition(":")
    if text.lower() in ("", Move.HELP):
        return (ASKS_FOR_HELP,) * bool(text)
    if name.lower() != Move.LOW:
        raise unknown("a play in pai gow poker", text, ("low:QH+TD", Move.HELP))
    low = () if ":" in cards else read_cards(cards.replace("+", " "))
    if len(low) != 2 or low[0] == low[1]:
        raise MalformedError(f"{quoted(text)}: {_LOW_HAND_LIKE}")
    return putting_low(low)


def write_plays(plays: Sequence[Play]) -> str:
    if low := low_in(plays):
        return f"{Move.LOW}:{'+'.join(card.code for card in low)}"
    return " ".join(map(str, plays))


class PaiGowScriptSource(ScriptSource):
    """The cards of a script, and how each of its players sets them."""

    def card(self, seat: int, held: Cards) -> Card:
        if not held and (count := len(self._cards[seat])) != CARDS_IN_A_HAND:
            whose = Place(seat).heading
            raise IllegalError(f"{whose}: a hand needs seven cards, and this one has {count}")
        return super().card(seat, held)

    def choices(self, seat: Seat, rules: HouseRules) -> Sequence[Play]:
        plays = self._plays[seat.number]
        chosen = tuple(plays)
        plays.clear()
        for card in low_in(chosen):
            if card not in seat.first:
                raise IllegalError(
                    f"Seat {seat.number}: {card} cannot go low: it is not in {shown(seat.first)}"
                )
        return chosen


class PaiGowPlayers(LiveSource):
    """Simulated players, who mostly set their hands by the house way."""

    def choices(self, seat: Seat, rules: HouseRules) -> Sequence[Play]:
        self.plays[seat.number] += self._choose(seat, rules)
        return self.plays[seat.number]

    def _choose(self, seat: Seat, rules: HouseRules) -> Sequence[Play]:
        if self._chance(HELP_SHARE):
            return (ASKS_FOR_HELP,)
        fouls = self._chance(FOUL_SHARE)
        if not (fouls or self._chance(self._habits[seat.number].hunches)):
            return ()
        return putting_low(another_low(seat.first, rules, fouls))


def another_low(cards: Cards, rules: HouseRules, fouls: bool = False) -> Cards:
    """A low hand that a player might set, and the house would not. It is empty if there is none.

    It is the best such low hand. One that is no foul keeps the high hand's kind, if it can.
    """
    house = set_hand(cards, rules).usual
    ways = (Setting.of(cards, low, rules) for low in combinations(cards, 2))
    others = [each for each in ways if each.is_foul is fouls and each.low_rank != house.low_rank]

    def appeal(each: Setting) -> tuple[bool, HandRank]:
        return each.high_rank.category >= house.high_rank.category and not fouls, each.low_rank

    return max(others, key=appeal).low if others else ()


def place_bets(variant: Variant, habits: Habits, rng: Random, stax: bool = False) -> Bets:
    """A main bet, and some side bets. Most who bet Fortune make it enough for envy."""
    bets = {
        **usual_bets(variant, habits, rng, stax),
        MAIN: stake_in_fives(variant, habits, rng),
    }
    if FORTUNE in bets and rng.random() < _BETS_FOR_ENVY:
        most = variant.limit_of(variant.game.wagers[FORTUNE]).most
        bets[FORTUNE] = max(bets[FORTUNE], min(least_bet(variant), most))
    if habits.side_bets < 1 and rng.random() > _INSURANCE_SHARE:
        bets.pop(INSURANCE, None)
    refused = bad_bets(variant, bets)
    return {key: amount for key, amount in bets.items() if key not in refused}
