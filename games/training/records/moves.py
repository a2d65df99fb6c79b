"""Storing a step as plain data: only its effect on the felt, and any player's signal for it."""

from dataclasses import dataclass, fields
from decimal import Decimal
from operator import attrgetter
from typing import Annotated, Any

from cattrs import override

from games.core.cards import Card, Cards, read_card, read_cards, write_cards
from games.core.money import plain
from games.core.stored import Omit, Stored, store_as
from games.engine.jobs.desk import Scene
from games.engine.judge.actions import read_place
from games.engine.mistakes import Mistake
from games.engine.plays import Move, Play
from games.engine.settlement import Settlement
from games.engine.steps import Duty, Pile, Place, Step


@dataclass(slots=True)
class _Move(Stored):
    """The part of a step that is stored."""

    omits = Omit.DEFAULTS

    duty: Duty
    place: Annotated[Place, override(rename="at")]
    face_down: bool = False
    blackjack: bool = False
    ends_hand: bool = False
    partly: bool = False
    card: Card | None = None
    signal: Play | None = None
    answers: tuple[tuple[int, Play], ...] = ()
    scene: Scene | None = None
    dice: tuple[int, ...] = ()
    piles: tuple[Pile, ...] = ()
    low: Cards = ()
    stake: Decimal | None = None
    net: Decimal | None = None
    parts: tuple[Decimal, ...] | None = None


_FROM_THE_STEP = tuple(
    each.name for each in fields(_Move) if each.name not in ("stake", "net", "parts")
)
_shared = attrgetter(*_FROM_THE_STEP)


def write_move(step: Step) -> dict[str, Any]:
    move = _Move(*_shared(step))
    if due := step.settlement:
        move.stake, move.net, move.parts = due.stake, due.net, due.parts if step.partly else None
    return move.to_data()


def read_move(data: dict[str, Any]) -> Step:
    move, due = _Move.from_data(data), None
    if move.stake is not None and move.net is not None:
        due = Settlement(move.place.spot, move.stake, move.net, "", "", parts=move.parts or ())
    shared = dict(zip(_FROM_THE_STEP, _shared(move), strict=True))
    return Step(
        skill="", prompt="", reason="", lapse=Mistake.SKIPPED_STEP, settlement=due, **shared
    )


def _write_play(play: Play) -> list[str]:
    amount, card = play.amount, play.card
    return [play.move.value, plain(amount) if amount else "", card.code if card else ""]


def _read_play(move: str, amount: str, card: str) -> Play:
    return Play(Move(move), Decimal(amount) if amount else None, read_card(card) if card else None)


def _write_pile(pile: Pile) -> list[object]:
    return [pile.seat, write_cards(pile.cards), write_cards(pile.low), pile.shown]


def _read_pile(seat: int, cards: str, low: str, shown: bool) -> Pile:
    return Pile(seat, read_cards(cards), read_cards(low), shown)


store_as(Pile, _write_pile, lambda row: _read_pile(*row))
store_as(Place, str, read_place)
store_as(Play, _write_play, lambda row: _read_play(*row))
