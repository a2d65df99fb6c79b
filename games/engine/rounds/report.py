"""Writing a settled round as JSON data for a program, or as lines of text for a person."""

from decimal import Decimal
from typing import Any

from games.core.money import dollars
from games.engine.rounds.result import Result
from games.engine.steps import Duty


def as_data(result: Result) -> dict[str, Any]:
    net = {
        str(seat): {wager: f"{amount:.2f}" for wager, amount in wagers.items()}
        for seat, wagers in result.net.items()
    }
    meters = {"meters": result.meters.to_data()} if result.meters else {}
    return {"id": result.script.id, "net": net, **meters}


def as_lines(result: Result) -> list[str]:
    name = result.script.variant.game.wager_name
    lines = [
        f"{step.place.heading}: {step.reason}" if step.duty is Duty.SET else step.reason
        for step in result.steps
        if step.duty in (Duty.REFUSE, Duty.RESULT, Duty.SET, Duty.SETTLE, Duty.AWARD, Duty.CHECK)
    ]
    for seat, wagers in result.net.items():
        each = ", ".join(f"{name(wager)} {_signed(amount)}" for wager, amount in wagers.items())
        lines.append(f"Seat {seat} nets {_signed(sum(wagers.values(), Decimal()))}: {each}.")
    if result.meters:
        meters = ", ".join(f"{key} {amount}" for key, amount in result.meters.to_data().items())
        lines.append(f"Meters after END ROUND: {meters}.")
    return lines


def _signed(amount: Decimal) -> str:
    return f"+{dollars(amount)}" if amount > 0 else dollars(amount)
