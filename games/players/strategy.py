"""How simulated players play a hand: mostly by the book, sometimes on a hunch."""

import tomllib
from importlib.resources import files
from random import Random

from games.cards import Card
from games.plays import Move
from games.rounds.hand import Turn
from games.totals import is_soft, total

_CHARTS = tomllib.loads(files("games.players").joinpath("charts.toml").read_text("utf-8"))
_WISHES = {
    "H": (Move.HIT,),
    "S": (),
    "D": (Move.DOUBLE, Move.HIT),
    "d": (Move.DOUBLE,),
    "R": (Move.SURRENDER, Move.HIT),
    "r": (Move.SURRENDER,),
}


def sound_move(turn: Turn, up: Card) -> Move:
    cards, allowed = turn.hand.cards, turn.allowed
    chart = _CHARTS["sp21" if turn.spanish else "blackjack"]
    column = 9 if up.is_ace else up.points - 2
    if turn.hand.doubles:
        return _after_double(turn, up)
    if Move.SPLIT in allowed and chart["pairs"].get(str(cards[0].points), "-" * 10)[column] == "P":
        return Move.SPLIT
    rows = chart["soft" if is_soft(cards) else "hard"]
    if row := rows.get(str(total(cards))):
        letter = row[column]
    else:
        letter = "H" if total(cards) < 17 else "S"
    if letter.isdigit():
        letter = "H" if len(cards) >= int(letter) else "S"
    return next((move for move in _WISHES[letter] if move in allowed), Move.STAND)


def _after_double(turn: Turn, up: Card) -> Move:
    cards = turn.hand.cards
    count = total(cards)
    if Move.DOUBLE in turn.allowed and (count <= 11 or (is_soft(cards) and count <= 17)):
        return Move.DOUBLE
    strong = up.is_ace or up.points >= 8
    return Move.RESCUE if (strong and count <= 16) or (up.is_ace and count == 17) else Move.STAND


def hunch(turn: Turn, rng: Random) -> Move:
    """A legal play that people really make, such as hitting 18 or splitting tens."""
    count, soft = total(turn.hand.cards), is_soft(turn.hand.cards)
    tempting = {
        Move.HIT: count <= 19,
        Move.STAND: count >= 12,
        Move.DOUBLE: count <= 13 or soft,
        Move.SPLIT: True,
        Move.SURRENDER: 13 <= count <= 17 and not soft,
        Move.RESCUE: count <= 18,
    }
    return rng.choice([move for move in turn.allowed if tempting[move]] or [Move.STAND])
