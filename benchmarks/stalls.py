"""How long one table waits while others do the slowest things that the site has, from cold.

Run as: .venv/bin/python -m benchmarks.stalls
"""

import argparse
import json
import multiprocessing
import re
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from functools import partial
from http.client import HTTPConnection
from itertools import count
from multiprocessing.connection import Connection
from statistics import median
from typing import TYPE_CHECKING
from urllib.parse import urlencode

from websockets.exceptions import ConnectionClosed
from websockets.sync.client import ClientConnection, connect
from websockets.typing import Origin

from benchmarks.four_bets import Seated, seated
from benchmarks.scratch import scratch_site, serving
from benchmarks.server import Server
from benchmarks.trainees import VARIANT, sign_in
from games.files.variants.bets import MOST_LINES
from games.files.variants.file import read_file
from games.rules.catalog import GAMES
from games.rules.house_rules import WAGER_CAP
from games.rules.variant import Variant
from games.training.drills import expected

if TYPE_CHECKING:
    from trainer.variants.models import Version

TARGET_MS = 100
GAP_SECONDS = 0.01  # between the bystander's actions
MOST_ACTIONS = 2500  # of the bystander's, in one case
CLASS_SIZE = 12
_TOKEN = "0" * 32
_numbers = count()


def long_bets() -> Variant:
    """The slowest table to count: four bets on the dealer's hand, each with every line it may."""
    text = "[variant]\ngame = blackjack\n[wagers]\n" + "".join(f"long{n} = yes\n" for n in range(4))
    for bet in range(4):
        text += f"[bet long{bet}]\nname = Long {bet}\ncards = dealer\n"
        for at, rank in enumerate("A23456789TJQK"[:MOST_LINES]):
            cards, least = 3 + (bet + at) % 4, 17 + (bet + at) % 6
            when = f"has {rank}, count {cards}+, total {least}-26"
            also = ("suited", "colored", "pair")[at % 3]
            text += f"Line {at} = {200 - 10 * at} when {when}, {also}\n"
    variant = read_file(text, WAGER_CAP).variant
    assert variant
    return variant


def _socket(port: int, cookie: str, sitting: int) -> ClientConnection:
    return connect(
        f"ws://127.0.0.1:{port}/ws/tables/{sitting}/",
        origin=Origin(f"http://127.0.0.1:{port}"),
        additional_headers={"Cookie": cookie},
        proxy=None,
    )


def _stand_by(table: Seated, pipe: Connection) -> None:
    """Deals at an ordinary table until told to stop, and sends back each action's milliseconds."""
    times = []
    with _socket(table.port, table.cookie, table.sitting) as socket:
        socket.recv(60)
        pipe.send("dealing")
        for message in table.messages:
            start = time.perf_counter()
            socket.send(message)
            socket.recv(60)
            times.append((time.perf_counter() - start) * 1000)
            if pipe.poll(GAP_SECONDS):
                break
    pipe.send(times)


@contextmanager
def bystander(server: Server, messages: list[str]) -> Iterator[list[float]]:
    """It has a process of its own, so that nothing in this one is counted as its wait."""
    from trainer.tables.models import Sitting

    table = seated(server, f"bystander-{next(_numbers)}", VARIANT, 0)._replace(messages=messages)
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("spawn").Process(target=_stand_by, args=(table, theirs))
    process.start()
    theirs.close()
    times: list[float] = []
    try:
        ours.recv()
        yield times
        ours.send("stop")
        times += ours.recv()
    finally:
        process.kill()
        process.join()
    stored = Sitting.objects.get(pk=table.sitting).turn
    assert stored == len(times) < MOST_ACTIONS, "The bystander must deal throughout."


class Visitor:
    """A trainee who uses the site as a browser does, and deals without a mistake."""

    def __init__(self) -> None:
        self.person, self.cookie = sign_in(f"visitor-{next(_numbers)}")
        self.sitting = 0

    def visit(self, server: Server, path: str, form: dict[str, str] | None = None) -> str:
        """Gives the address that it is sent on to, if any."""
        headers = {
            "Cookie": f"{self.cookie}; csrftoken={_TOKEN}",
            "X-CSRFToken": _TOKEN,
            "Content-Type": "application/x-www-form-urlencoded",
        }
        link = HTTPConnection("127.0.0.1", server.port, timeout=60)
        link.request("GET" if form is None else "POST", path, urlencode(form or {}), headers)
        answer = link.getresponse()
        answer.read()
        link.close()
        assert answer.status < 400, f"{path} gave {answer.status}"
        return answer.getheader("Location", "")

    def start(self, server: Server, path: str, **form: str) -> None:
        table = re.fullmatch(r"/tables/(\d+)/", self.visit(server, path, form))
        assert table, f"{path} started nothing"
        self.sitting = int(table[1])
        self.visit(server, table[0])

    def deal(self, server: Server, rounds: int = 1000, breaks: bool = False) -> None:
        """That many rounds, or to the end. With `breaks`, it pauses before each one."""
        from trainer.tables.models import Sitting

        sitting = Sitting.objects.get(pk=self.sitting)
        with _socket(server.port, self.cookie, sitting.pk) as socket:
            socket.recv(60)

            def send(verb: str, **more: str) -> None:
                socket.send(json.dumps({"turn": sitting.turn, "verb": verb, **more}))
                with suppress(ConnectionClosed):  # as it is after the last action
                    socket.recv(60)

            for _ in range(rounds):
                for verb in ("pause", "resume") * breaks:
                    send(verb)
                sitting.refresh_from_db()
                stored = sitting.rounds.reverse()[0]
                dealing = stored.fresh_dealing()
                while not dealing.finished:
                    dealing.act(action := expected(dealing))
                    send(action.verb, place=str(action.place), entry=action.entry)
                    sitting.turn += 1
                if _has_ended(sitting.pk, stored.pk):
                    return


def _has_ended(sitting: int, dealt: int) -> bool:
    from trainer.tables.models import Round

    stored = Round.objects.select_related("sitting").get(pk=dealt, sitting=sitting)
    assert stored.finished, "The visitor is out of step with its table."
    return stored.sitting.ended is not None


def _published(variant: Variant) -> "Version":
    from trainer.accounts.models import Person
    from trainer.variants import drafts

    author = Person.objects.create(username=f"instructor-{next(_numbers)}", is_instructor=True)
    return drafts.publish(drafts.start(author.username, variant, author).pk, author)


def _assigned(version: "Version", *visitors: Visitor) -> str:
    """The address of the Start page of a test that is set for their class."""
    from trainer.accounts.models import Person, TrainingClass
    from trainer.assessments.forms import AssignmentForm

    group = TrainingClass.objects.create(name=f"Class {next(_numbers)}")
    group.instructors.add(version.author)
    Person.objects.filter(pk__in=[each.person for each in visitors]).update(training_class=group)
    usual = {field.name: field.initial for field in AssignmentForm(None, version.author)}
    chosen = {"training_class": group.pk, "kind": "assessment", "table": version.key}
    form = AssignmentForm(usual | chosen | {"due": date.today() + timedelta(7)}, version.author)
    assert form.is_valid(), form.errors
    return f"/assignments/{form.save().pk}/start/"


def cases() -> Iterator[tuple[str, Callable[[Server], object]]]:
    """Each gets a server that has just started, and takes up what the one before it left."""
    long, toss = _published(long_bets()), _published(Variant.approved(GAMES["toss-one"]))

    def begin(who: Visitor, path: str, rounds: int, form: dict[str, str], server: Server) -> None:
        who.start(server, path, **form)
        who.deal(server, rounds)

    def ordinary(server: Server) -> None:
        from trainer.accounts.models import Person
        from trainer.tables.sittings import sit_down

        who = Visitor()
        who.sitting = sit_down(Person.objects.get(pk=who.person), VARIANT, "unaided", 7).pk
        who.deal(server, 8)

    yield "An ordinary table (the baseline)", ordinary
    for name, version, rounds in (("Four long bets", long, 40), ("Toss One", toss, 30)):
        who = Visitor()
        yield f"{name}: the first test", partial(begin, who, _assigned(version, who), rounds, {})
        yield f"{name}: its end, after a restart", who.deal

    who = Visitor()
    lesson = f"/course/{long.key}/lessons/bet-long0/"
    yield "Four long bets: a lesson", partial(begin, who, lesson, 2, {})
    yield "Four long bets: its end, after a restart", who.deal

    who, drill = Visitor(), {"game": long.key, "skill": "long3.line_1"}
    yield "Four long bets: a drill", partial(begin, who, "/practice/start/", 2, drill)
    yield "Four long bets: more, after a restart", partial(who.deal, rounds=10)

    who, mock = Visitor(), "/course/lucky-lucky/lessons/mock/"
    yield "Lucky Lucky: a whole practice test", partial(begin, who, mock, 1000, {})

    def with_breaks(server: Server) -> None:
        who = Visitor()
        who.start(server, mock)
        who.deal(server, 40, breaks=True)

    yield "Lucky Lucky: a break at each question", with_breaks

    trainees = [Visitor() for _ in range(CLASS_SIZE)]
    start_page = _assigned(long, *trainees)

    def all_at_once(server: Server) -> None:
        def sit(who: Visitor) -> None:
            who.visit(server, start_page)
            who.start(server, start_page)

        with ThreadPoolExecutor(CLASS_SIZE) as together:
            list(together.map(sit, trainees))

    yield f"Four long bets: {CLASS_SIZE} start together", all_at_once


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    with scratch_site():
        from trainer.common import database

        database.migrate()
        print(f"{'':44}{'Slowest':>10}{'Ratio':>7}{'Median':>10}{f'Over {TARGET_MS} ms':>15}")
        baseline, messages = 0.0, seated(Server(), "planner", VARIANT, MOST_ACTIONS).messages
        for name, case in cases():
            with serving() as server, bystander(server, messages) as times:
                case(server)
            slowest, over = max(times), f"{sum(ms > TARGET_MS for ms in times)} of {len(times)}"
            baseline = baseline or slowest
            figures = f"{slowest:7.0f} ms{slowest / baseline:7.1f}{median(times):7.1f} ms"
            print(f"{name:44}{figures}{over:>15}", flush=True)


if __name__ == "__main__":
    main()
