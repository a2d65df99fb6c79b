"""How simulated players play a hand: mostly by the book, sometimes on a hunch."""

from collections.abc import Container
from random import Random
from typing import NamedTuple

from games.core.cards import Card, one_suit, ranks_of
from games.core.totals import is_soft, total
from games.engine.plays import Move
from games.families.blackjack.turn import Turn
from games.rules.family_folders import read_data

_CHARTS = read_data("games.families.blackjack", "charts")
_WISHES = {
    "H": (Move.HIT,),
    "S": (),
    "D": (Move.DOUBLE, Move.HIT),
    "d": (Move.DOUBLE,),
    "R": (Move.SURRENDER, Move.HIT),
    "r": (Move.SURRENDER,),
}
_ACE = 11
_A_TEN = Card("K", "S")


class _Hunch(NamedTuple):
    book: Move
    made: Move
    chance: float  # for a player who is about to go by feel
    hard: Container[int] = ()
    soft: Container[int] = ()
    against: Container[int] = range(2, _ACE + 1)


_WEAK, _STRONG = range(2, 7), range(9, _ACE + 1)
_ANY_TOTAL = range(22)
# The first that fits and takes the player's fancy is made.
_HUNCHES = (
    # Splitting what should be kept together.
    _Hunch(Move.STAND, Move.SPLIT, 0.4, hard=[20], against=range(4, 7)),
    _Hunch(Move.STAND, Move.SPLIT, 0.5, hard=[18]),
    _Hunch(Move.HIT, Move.SPLIT, 0.6, hard=[4, 6, 8, 12, 14]),
    _Hunch(Move.SURRENDER, Move.SPLIT, 1, hard=[16]),
    # Giving up too soon, or not at all.
    _Hunch(Move.HIT, Move.SURRENDER, 0.4, hard=[14, 15, 16], against=_STRONG),
    _Hunch(Move.SURRENDER, Move.HIT, 0.5, hard=[15, 16]),
    _Hunch(Move.SURRENDER, Move.STAND, 1, hard=[15, 16, 17]),
    _Hunch(Move.STAND, Move.RESCUE, 0.8, hard=range(12, 17), against=[7]),
    _Hunch(Move.RESCUE, Move.STAND, 1, hard=_ANY_TOTAL, soft=_ANY_TOTAL),
    # Fear of a bust, or of spoiling a fair hand.
    _Hunch(Move.HIT, Move.STAND, 1, hard=[15, 16, 17], soft=[18, 19]),
    _Hunch(Move.HIT, Move.STAND, 1, hard=[12, 13, 14], against=_WEAK),
    _Hunch(Move.HIT, Move.STAND, 0.5, hard=[14], soft=[17]),
    _Hunch(Move.DOUBLE, Move.STAND, 0.7, soft=[17, 18]),
    _Hunch(Move.DOUBLE, Move.STAND, 1, soft=[19]),
    # Not trusting the dealer to bust.
    _Hunch(Move.STAND, Move.HIT, 0.8, hard=[12, 13]),
    _Hunch(Move.STAND, Move.HIT, 0.4, hard=[14, 15], against=[2, 3]),
    _Hunch(Move.STAND, Move.HIT, 0.05, hard=[17], against=_STRONG),
    # Too shy with a double, or too fond of one.
    _Hunch(Move.DOUBLE, Move.HIT, 0.8, hard=range(12), soft=range(18)),
    _Hunch(Move.HIT, Move.DOUBLE, 0.6, hard=[8, 9], soft=range(13, 18), against=_WEAK),
    _Hunch(Move.HIT, Move.DOUBLE, 0.6, hard=[9], against=[7, 8]),
    _Hunch(Move.HIT, Move.DOUBLE, 0.7, hard=[10, 11]),
)
_KEEPS_A_PAIR = 0.6


def sound_move(turn: Turn, up: Card) -> Move:
    if turn.hand.doubles:
        return _after_double(turn, up)
    if _draws_for_a_bonus(turn, up):
        return Move.HIT
    pair = turn.hand.cards[0].points
    if Move.SPLIT in turn.allowed and _cell(turn, "pairs", pair, up) == "P":
        return Move.SPLIT
    return _by_total(turn, up)


def _value(up: Card) -> int:
    return _ACE if up.is_ace else up.points


def _cell(turn: Turn, part: str, row: int | str, up: Card) -> str:
    cells: str = _CHARTS["spanish" if turn.spanish else "standard"][part].get(str(row), "")
    return cells.split()[_value(up) - 2] if cells else ""


def _by_total(turn: Turn, up: Card) -> Move:
    cards, allowed = turn.hand.cards, turn.allowed
    count = total(cards)
    cell = _cell(turn, "soft" if is_soft(cards) else "hard", count, up)
    letter, hits_from = cell[:1] or ("H" if count < 17 else "S"), cell[1:]
    if hits_from and len(cards) >= int(hits_from) and not turn.hand.split:
        letter = "H"
    return next((move for move in _WISHES[letter] if move in allowed), Move.STAND)


def _draws_for_a_bonus(turn: Turn, up: Card) -> bool:
    cards = turn.hand.cards
    if not turn.spanish or turn.hand.split:
        return False
    suits = _cell(turn, "bonus_draws", ranks_of(cards), up)
    return suits == "*" or (one_suit(cards) and suits in ("=", cards[0].suit))


def _after_double(turn: Turn, up: Card) -> Move:
    cards = turn.hand.cards
    count = total(cards)
    if Move.DOUBLE in turn.allowed and (count <= 11 or (is_soft(cards) and count <= 17)):
        return Move.DOUBLE
    strong = _value(up) >= 8
    return Move.RESCUE if (strong and count <= 16) or (up.is_ace and count == 17) else Move.STAND


def hunch(turn: Turn, rng: Random, up: Card = _A_TEN) -> Move:
    """A mistake that people really make with this hand, or else the basic strategy move."""
    cards, allowed, book = turn.hand.cards, turn.allowed, sound_move(turn, up)
    if book is Move.SPLIT and not cards[0].is_ace and rng.random() < _KEEPS_A_PAIR:
        return _by_total(turn, up)
    count, soft = total(cards), is_soft(cards)
    for each in _HUNCHES:
        fits = count in (each.soft if soft else each.hard) and _value(up) in each.against
        if fits and each.book is book and each.made in allowed and rng.random() < each.chance:
            return each.made
    return book
