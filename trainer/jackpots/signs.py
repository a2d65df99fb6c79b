"""Sends a bank's meters to its signs: the whole state, with a version, a few times a second."""

import asyncio
from collections.abc import Collection
from typing import Any, NamedTuple

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.db import transaction
from django.template.loader import render_to_string

from games.jackpots.meters import share
from games.rules.paytable import WHOLE, Line, percent_words
from trainer.accounts.sockets import SignedInConsumer
from trainer.common.broadcast import broadcast, serving_loops
from trainer.jackpots.models import Bank

# One send to 200 sockets takes about an eighth of a second, so changes in between are merged.
QUIET_SECONDS = 0.25

_unsent: dict[str, dict[str, Any]] = {}
_senders: dict[str, asyncio.Task[None]] = {}


class SignRow(NamedTuple):
    """One meter on a sign."""

    slot: str  # the attribute that carries its amount to the page
    name: str
    cents: int
    hands: str = ""


def sign(bank: Bank, lines: Collection[Line] = ()) -> list[SignRow]:
    """Each meter that the bank's signs show, with those of these lines that win it."""
    amounts = bank.meters
    return [
        SignRow(
            # A room chooses its own keys, which could clash with the page's attributes.
            meter.key if bank.is_stax else f"meter{at}",
            meter.name,
            int(share(amounts[meter.key]) * 100),
            " · ".join(_hand(line) for line in lines if line.meter == meter.key),
        )
        for at, meter in enumerate(bank.terms.meters)
        if not meter.is_reserve
    ]


def _hand(line: Line) -> str:
    return line.name if line.pay == WHOLE else f"{line.name} pays {percent_words(line.pay)}"


def state(bank: Bank) -> dict[str, Any]:
    context = {"version": bank.version, "rows": sign(bank)}
    html = render_to_string("jackpots/state.html", context)
    return {"type": "meters.changed", "version": bank.version, "html": str(html)}


def announce(bank: Bank) -> None:
    if get_channel_layer():
        group, event = bank.group, state(bank)
        transaction.on_commit(lambda: async_to_sync(send_soon)(group, event), robust=True)


async def send_soon(group: str, event: dict[str, Any]) -> None:
    if asyncio.get_running_loop() not in serving_loops:
        await broadcast(group, event)
        return
    if event["version"] > _unsent.get(group, {}).get("version", 0):
        _unsent[group] = event
    sender = _senders.get(group)
    if not sender or sender.done() or sender.get_loop() is not asyncio.get_running_loop():
        _senders[group] = asyncio.create_task(_keep_sending(group))


async def _keep_sending(group: str) -> None:
    try:
        while event := _unsent.pop(group, None):
            await broadcast(group, event)
            await asyncio.sleep(QUIET_SECONDS)
    finally:
        _senders.pop(group, None)


class SignConsumer(SignedInConsumer):
    """A socket that keeps a page's meter sign up to date."""

    meters_version = 0
    followed: Bank | None = None

    def follow(self, bank: Bank) -> None:
        # Joined before it is read, so that no change falls between the two.
        self.join(bank.group)
        self.followed = bank
        self.catch_up()

    def catch_up(self) -> None:
        if self.followed:
            self.followed.refresh_from_db()
            if self.followed.version > self.meters_version:
                self.meters_changed(state(self.followed))

    def pulse(self, event: dict[str, Any]) -> None:
        super().pulse(event)
        # A process can die between storing a change and telling of it.
        if not self.closed:
            self.catch_up()

    def meters_changed(self, event: dict[str, Any]) -> None:
        if event["version"] > self.meters_version:
            self.meters_version = event["version"]
            self.send(event["html"])
