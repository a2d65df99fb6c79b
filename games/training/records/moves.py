"""A step as plain data: only what it does to the felt, or what a player shows for it."""

from decimal import Decimal
from typing import Any

from games.core.cards import read_card
from games.core.money import plain
from games.engine.jobs.desk import Scene
from games.engine.judge.actions import read_place
from games.engine.mistakes import Mistake
from games.engine.plays import Move, Play
from games.engine.settlement import Settlement
from games.engine.steps import Duty, Step

_FLAGS = ("face_down", "blackjack", "ends_hand", "partly")


def write_move(step: Step) -> dict[str, Any]:
    data: dict[str, Any] = {"duty": step.duty.value, "at": str(step.place)}
    data |= {flag: True for flag in _FLAGS if getattr(step, flag)}
    if step.card:
        data["card"] = step.card.code
    if step.signal:
        data["signal"] = _write_play(step.signal)
    if step.answers:
        data["answers"] = [[seat, _write_play(play)] for seat, play in step.answers]
    if step.scene:
        data["scene"] = step.scene.to_data()
    if due := step.settlement:
        data["stake"], data["net"] = plain(due.stake), plain(due.net)
        if step.partly:
            data["parts"] = [plain(part) for part in due.parts]
    return data


def read_move(data: dict[str, Any]) -> Step:
    place, settlement = read_place(data["at"]), None
    if "net" in data:
        stake, net, *parts = map(Decimal, (data["stake"], data["net"], *data.get("parts", ())))
        settlement = Settlement(place.spot, stake, net, "", "", parts=tuple(parts))
    return Step(
        Duty(data["duty"]),
        place,
        skill="",
        prompt="",
        reason="",
        lapse=Mistake.SKIPPED_STEP,
        card=read_card(data["card"]) if "card" in data else None,
        signal=_read_play(*data["signal"]) if "signal" in data else None,
        answers=tuple((seat, _read_play(*play)) for seat, play in data.get("answers", ())),
        settlement=settlement,
        scene=Scene.from_data(data["scene"]) if "scene" in data else None,
        **{flag: data[flag] for flag in _FLAGS if flag in data},
    )


def _write_play(play: Play) -> list[str]:
    amount, card = play.amount, play.card
    return [play.move.value, plain(amount) if amount else "", card.code if card else ""]


def _read_play(move: str, amount: str, card: str) -> Play:
    return Play(Move(move), Decimal(amount) if amount else None, read_card(card) if card else None)
