"""A player's choices, and how a script writes them."""

from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from games.core.cards import Card, read_card
from games.core.errors import MalformedError, quoted, unknown
from games.core.money import plain, read_amount


class Move(StrEnum):
    """The kinds of choice that a player can make."""

    INSURE = "insure"
    EVEN_MONEY = "even_money"
    PARLAY = "parlay"
    HIT = "hit"
    STAND = "stand"
    DOUBLE = "double"
    SPLIT = "split"
    SURRENDER = "surrender"
    RESCUE = "rescue"
    TOSS = "toss"
    LATE_BET = "late_bet"  # a signal only: scripts say it with late_bettor
    LOW = "low"  # puts its card in the low hand
    HELP = "help"  # asks the dealer to set the hand


# The choices that `read_play` knows. A family reads any others for itself.
COMMON_MOVES = tuple(move for move in Move if move not in (Move.LATE_BET, Move.LOW, Move.HELP))


class Play(NamedTuple):
    """One choice by a player: the move, and any amount or card that goes with it."""

    move: Move
    amount: Decimal | None = None
    card: Card | None = None

    def __str__(self) -> str:
        if self.card:
            return f"{self.move}:{self.card.code}"
        return f"{self.move}:{plain(self.amount)}" if self.amount else str(self.move)


def read_play(text: str) -> Play:
    name, colon, detail = text.partition(":")
    if name.lower() not in COMMON_MOVES:
        raise unknown("a play", name, COMMON_MOVES)
    move = Move(name.lower())
    if move is Move.TOSS:
        if not detail:
            raise MalformedError("toss needs its card, like toss:9C")
        return Play(move, card=read_card(detail))
    if move is Move.PARLAY and not detail:
        raise MalformedError("parlay needs its amount, like parlay:40")
    if colon and move not in (Move.INSURE, Move.PARLAY, Move.DOUBLE):
        raise MalformedError(f"{quoted(text)}: {move} takes no amount")
    return Play(move, read_amount(detail) if colon else None)
