"""What an action costs at a table with four side bets, against one at Lucky Lucky.

Run as: .venv/bin/python -m benchmarks.four_bets [--against COMMIT]
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from itertools import islice
from random import Random
from statistics import mean, median
from typing import NamedTuple

from websockets.sync.client import connect
from websockets.typing import Origin

from benchmarks.scratch import scratch_site, serving
from benchmarks.server import MANAGE, Server
from benchmarks.trainees import VARIANT, sign_in
from games.engine.judge import RoundJudge
from games.engine.judge.matching import right_action
from games.engine.players import LiveTable
from games.files.variants.file import read_file
from games.rules.house_rules import WAGER_CAP
from games.rules.variant import Variant

ACTIONS = 1500
PLAYERS = 7
SEED = "four-bets"
FOUR_BETS = """
[variant]
game = blackjack

[wagers]
lucky_lucky = yes
buster = yes
three_card = yes
twenty = yes

[bet three_card]
name = Three card
cards = player and up card
Three of a kind = 9 when one rank
Straight = 9 when straight
Flush = 9 when suited

[bet twenty]
name = Twenty
cards = player
Queens of hearts with a dealer blackjack = 1000 when ranks QQ, suit H, dealer blackjack
Suited 20 = 9 when total 20, suited
Any 20 = 4 when total 20
"""
# Run in the other commit's tree, which serves until its input closes.
_EARLIER = """
import json, sys
from benchmarks.scratch import scratch_site, serving
from benchmarks.trainees import Trainee
with scratch_site(), serving() as server:
    it = Trainee.seated(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
    print(json.dumps([server.port, it.cookie, it.sitting, it.messages]), flush=True)
    sys.stdin.read()
"""


class Seated(NamedTuple):
    port: int
    cookie: str
    sitting: int
    messages: list[str]


def four_bet_table() -> Variant:
    """Two approved side bets and two of a room's own."""
    variant = read_file(FOUR_BETS, WAGER_CAP).variant
    assert variant
    return variant


def four_bets(
    server: Server, actions: int = ACTIONS, earlier: Seated | None = None
) -> dict[str, object]:
    tables = {
        "four_bets": seated(server, "four-bets", four_bet_table(), actions),
        "lucky_lucky": seated(server, "lucky-lucky", VARIANT, actions),
        **({"earlier_lucky_lucky": earlier} if earlier else {}),
    }
    times = in_turn(tables, actions)
    figures: dict[str, object] = {}
    # The mean takes in the sweep, which deals the next round.
    for average in (median, mean):
        ms = {name: average(each) * 1000 for name, each in times.items()}
        figures[average.__name__] = {
            **{f"{name}_ms": round(each, 2) for name, each in ms.items()},
            **{f"over_{name}": round(ms["four_bets"] / ms[name], 3) for name in list(ms)[1:]},
        }
    return figures


def seated(server: Server, name: str, variant: Variant, actions: int) -> Seated:
    from trainer.accounts.models import Person
    from trainer.tables.sittings import sit_down

    person, cookie = sign_in(name)
    sitting = sit_down(Person.objects.get(pk=person), variant, "unaided", PLAYERS, seed=SEED)
    return Seated(server.port, cookie, sitting.pk, list(islice(_messages(variant), actions)))


def _messages(variant: Variant) -> Iterator[str]:
    table = LiveTable(variant, PLAYERS, SEED)
    shoe, number, turn = table.new_shoe(), 0, 0
    while True:
        dealing = RoundJudge(table.deal(shoe, number := number + 1))
        while not dealing.finished:
            dealing.act(action := right_action(dealing))
            said = {"verb": action.verb, "place": str(action.place), "entry": action.entry}
            yield json.dumps({"turn": turn, **said})
            turn += 1


def in_turn(tables: Mapping[str, Seated], actions: int) -> dict[str, list[float]]:
    """An action at each table and then the next, so that a busy spell falls on all alike."""
    times: dict[str, list[float]] = {name: [] for name in tables}
    with ExitStack() as stack:
        sockets = {}
        for name, (port, cookie, sitting, _) in tables.items():
            opening = connect(
                f"ws://127.0.0.1:{port}/ws/tables/{sitting}/",
                origin=Origin(f"http://127.0.0.1:{port}"),
                additional_headers={"Cookie": cookie},
                proxy=None,
            )
            sockets[name] = stack.enter_context(opening)
            sockets[name].recv(30)
        for turn in range(actions):
            # Whichever follows another on the same server finds it warm, so the order varies.
            for name in Random(turn).sample(list(tables), len(tables)):
                start = time.perf_counter()
                sockets[name].send(tables[name].messages[turn])
                reply = str(sockets[name].recv(30))
                times[name].append(time.perf_counter() - start)
                if 'data-answer="done"' not in reply or "correction" in reply:
                    raise RuntimeError(f"{name}: action {turn} was not taken as right")
    return times


@contextmanager
def _at_commit(commit: str, actions: int) -> Iterator[Seated]:
    tree = subprocess.check_output(["git", "archive", commit], cwd=MANAGE.parent)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x"], input=tree, cwd=folder, check=True)
        command = [sys.executable, "-c", _EARLIER, SEED, str(PLAYERS), str(actions)]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe) as process:
            assert process.stdout
            yield Seated(*json.loads(process.stdout.readline()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", metavar="COMMIT", help="also time Lucky Lucky as it was then")
    commit = parser.parse_args().against
    with ExitStack() as stack:
        earlier = stack.enter_context(_at_commit(commit, ACTIONS)) if commit else None
        stack.enter_context(scratch_site())
        print(json.dumps(four_bets(stack.enter_context(serving()), earlier=earlier), indent=2))


if __name__ == "__main__":
    main()
