"""A hand of Toss One 21 from the floor."""

from games.core.cards import Cards, kept_after, read_card
from games.engine.floor_hands.hand import SEAT, Detail, Takes
from games.engine.floor_hands.source import FloorSource
from games.engine.plays import Move, Play
from games.engine.rounds.seats import Seat
from games.families.toss_one.toss import best_tosses, is_toss_blackjack
from games.rules.game import MAIN


class TossOneFloorSource(FloorSource):
    """The source of a Toss One 21 round in which only one seat is known."""

    dealers_name = "Dealer"
    dealers_hint = "Tap all four cards. A side bet does not need them."
    players_hint = "Tap all four cards, with the one that was tossed."

    def details(self) -> list[Detail]:
        cards = self.in_dealing_order()
        tosses = best_tosses(cards) if len(cards) == self.game.first_cards else ()
        if len(tosses) < 2:
            return []
        options = (("", "The one that pays best"), *((card.code, str(card)) for card in tosses))
        return [Detail(Move.TOSS, "Card that the player tossed", Takes.OPTION, options=options)]

    def toss(self, seat: Seat) -> Play | None:
        if not (code := self.answer(Move.TOSS)):
            return None
        self.plays[SEAT].append(play := Play(Move.TOSS, card=read_card(code)))
        return play

    def needing(self, held: Cards) -> list[str]:
        cards = self.in_dealing_order()
        if MAIN not in self.hand.bets or len(cards) < self.game.first_cards:
            return []
        tosses = best_tosses(cards[: self.game.first_cards])
        return [MAIN] if tosses and not is_toss_blackjack(kept_after(cards, tosses[0])) else []
