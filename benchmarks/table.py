#!/usr/bin/env python3
"""A table action's speed on a real Daphne, against a bare consumer in the same run.

Run as: .venv/bin/python benchmarks/table.py [--quick] [--beside GAME] [--json]
"""

import argparse
import asyncio
import json
import os
import subprocess
import sys
import time
from decimal import Decimal
from pathlib import Path
from random import Random
from statistics import median

ROOT = Path(__file__).resolve().parent.parent
sys.path[0] = str(ROOT)

from asgiref.sync import sync_to_async  # noqa: E402

from benchmarks.scratch import scratch_site, serving  # noqa: E402
from benchmarks.server import Server  # noqa: E402
from benchmarks.trainees import BareServer, Trainee, open_socket, percentile, sign_in  # noqa: E402
from games.rules.catalog import GAMES  # noqa: E402
from games.rules.house_rules import HouseRules  # noqa: E402
from games.rules.meter import Meter  # noqa: E402
from games.rules.variant import Variant  # noqa: E402

Figures = dict[str, float]
KINDS = ("action", "floor")
ROUND_ACTIONS = 90  # about, at seven seats
SWEEP = '"sweep"'
# The most that each figure may be.
TARGETS = {
    "action_over_floor": 1.5,
    "class_p95_over_floor": 2,
    "meter_over_bare": 1.5,
    "game_over_lucky_lucky": 1.1,
    "lost": 0,
}
seated = sync_to_async(Trainee.seated)


async def turn_about(trainee: Trainee, moves: int) -> dict[str, list[float]]:
    """Actions and the floor by turns, so that both meet the same machine."""
    times: dict[str, list[float]] = {kind: [] for kind in KINDS}
    for _ in range(moves):
        for kind in reversed(KINDS):
            times[kind].append(await trainee.time(kind))
            # Work that follows a reply must not land on the other's clock.
            await asyncio.sleep(0.003)
    return times


async def one_trainee(server: Server, moves: int, everyone: list[Trainee]) -> Figures:
    everyone.append(trainee := await seated("alone", 7, moves))
    await trainee.connect(server)
    times = await turn_about(trainee, moves)
    figures = {f"{kind}_p50_ms": percentile(times[kind], 50) for kind in KINDS}
    taken = zip(trainee.messages, times["action"], strict=True)
    sweeps, floor = [ms for message, ms in taken if SWEEP in message], median(times["floor"])
    return figures | {
        "action_over_floor": round(median(times["action"]) / floor, 2),
        "sweep_over_floor": round(median(sweeps) / floor, 2),
    }


async def side_by_side(server: Server, game: str, moves: int, everyone: list[Trainee]) -> Figures:
    """Another game's actions and Lucky Lucky's by turns, with up to seven players each."""
    variant = Variant.approved(GAMES[game])
    other = await seated("other-game", min(variant.rules.seats, 7), moves, variant=variant)
    pair = {"game": other, "lucky_lucky": await seated("usual-game", 7, moves)}
    everyone += pair.values()
    times: dict[str, list[float]] = {name: [] for name in pair}
    for trainee in pair.values():
        await trainee.connect(server)
    for _ in range(moves):
        for name, trainee in pair.items():
            times[name].append(await trainee.time("action"))
            await asyncio.sleep(0.003)
    ratio = median(times["game"]) / median(times["lucky_lucky"])
    figures = {f"{name}_p50_ms": percentile(each, 50) for name, each in times.items()}
    return figures | {"game_over_lucky_lucky": round(ratio, 2)}


def memory_mb(server: Server) -> float:
    return round(
        int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(server.process.pid)])) / 1024
    )


async def a_class(server: Server, size: int, seconds: int, everyone: list[Trainee]) -> Figures:
    rng, halves = Random(1), 2
    group = [
        await seated(f"class-{n}", 7, seconds + 1, rng.randrange(ROUND_ACTIONS))
        for n in range(size)
    ]
    everyone += group
    for trainee in group:
        await trainee.connect(server)
    phases = [rng.random() for _ in group]
    times: dict[str, list[float]] = {kind: [] for kind in KINDS}
    memory = []
    for kind in KINDS * halves:
        runs = (
            t.once_a_second(kind, seconds // halves, at)
            for t, at in zip(group, phases, strict=True)
        )
        times[kind] += [each for run in await asyncio.gather(*runs) for each in run]
        memory.append(memory_mb(server))
    slowest = {kind: percentile(times[kind], 95) for kind in KINDS}
    return {
        "class_size": size,
        **{f"class_{kind}_p95_ms": slowest[kind] for kind in KINDS},
        "class_p95_over_floor": round(slowest["action"] / slowest["floor"], 2),
        "memory_half_way_mb": memory[0],
        "memory_at_end_mb": memory[-1],
    }


def a_rooms_bank() -> int:
    """A bank for a room's own jackpot with four meters, which is the most that a sign shows."""
    from trainer.jackpots.ledger import open_bank
    from trainer.jackpots.terms import Terms

    four = tuple(Meter(key, key, Decimal(10_000), Decimal(5)) for key in ("top", "b", "c", "d"))
    return open_bank("Benchmark", HouseRules(), terms=Terms(Decimal(5), four)).pk


async def meters(server: Server, screens: int, changes: int) -> Figures:
    bank = await sync_to_async(a_rooms_bank)()
    _, cookie = await sync_to_async(sign_in)("walls")
    walls = [await open_socket(server, f"/ws/meters/{bank}/", cookie) for _ in range(screens)]
    bare = [await open_socket(server, "/bare/screen/", cookie) for _ in range(screens)]
    trigger = await open_socket(server, "/bare/trigger/", cookie)
    await asyncio.gather(*(wall.recv() for wall in walls))
    times: dict[str, list[float]] = {"meter_change": [], "bare_group_send": []}
    for number in range(changes):
        for kind, sockets, asked in (
            ("meter_change", walls, {"bank": bank, "meter": "top", "key": str(number)}),
            ("bare_group_send", bare, {}),
        ):
            await asyncio.sleep(0.3)
            start = time.perf_counter()
            await trigger.send(json.dumps(asked))
            await asyncio.wait_for(asyncio.gather(*(each.recv() for each in sockets)), 30)
            times[kind].append((time.perf_counter() - start) * 1000)
    await asyncio.gather(*(each.close() for each in (*walls, *bare)))
    middle = {kind: median(each) for kind, each in times.items()}
    ratio = middle["meter_change"] / middle["bare_group_send"]
    return {f"{k}_ms": round(ms, 1) for k, ms in middle.items()} | {
        "meter_over_bare": round(ratio, 2)
    }


async def a_long_sitting(server: Server, rounds: int, everyone: list[Trainee]) -> Figures:
    """One player, since what could grow is the history and not the round."""
    trainee = await seated("long", 1, rounds * 25)
    everyone.append(trainee)
    await trainee.connect(server)
    sweeps = [at + 1 for at, message in enumerate(trainee.messages) if SWEEP in message]
    first = await turn_about(trainee, sweeps[49])
    memory = memory_mb(server)
    while trainee.answered < sweeps[rounds - 51]:
        await trainee.time("action")
    last = await turn_about(trainee, sweeps[rounds - 1] - trainee.answered)
    early, late = (sum(each["action"]) / sum(each["floor"]) for each in (first, last))
    return {
        "rounds_in_long_sitting": rounds,
        "last_rounds_over_first": round(late / early, 2),
        "memory_gained_in_long_sitting_mb": memory_mb(server) - memory,
    }


async def measure(server: Server, quick: bool, beside: str | None = None) -> Figures:
    everyone: list[Trainee] = []
    moves = 300 if quick else 1500
    if beside:
        figures = await side_by_side(server, beside, moves, everyone)
    else:
        figures = await one_trainee(server, moves, everyone)
        figures |= await a_class(server, *((20, 4) if quick else (100, 40)), everyone)
    if not (quick or beside):
        figures |= await meters(server, 200, 15)
        figures |= await a_long_sitting(server, 1000, everyone)
    lost = [await sync_to_async(each.lost_or_wrong)() for each in everyone]
    return figures | {"actions": sum(each.answered for each in everyone), "lost": sum(lost)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one trainee and a small class only")
    parser.add_argument("--beside", choices=GAMES, help="only compare this game with Lucky Lucky")
    parser.add_argument("--meters", action="store_true", help="only time a meter change")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()
    os.chdir(ROOT)
    with scratch_site(), serving(BareServer) as server:
        figures = asyncio.run(
            meters(server, 200, 15)
            if options.meters
            else measure(server, options.quick, options.beside)
        )
    targets = {name: most for name, most in TARGETS.items() if name in figures}
    missed = [name for name, most in targets.items() if figures[name] > most]
    told = {**figures, "targets": targets, "missed": missed}
    print(json.dumps(told) if options.json else "\n".join(f"{k}: {v}" for k, v in told.items()))


if __name__ == "__main__":
    main()
