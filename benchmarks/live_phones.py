"""The simulated instructor and phones of the live class benchmark."""

import asyncio
import json
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from http.client import HTTPConnection
from urllib.parse import urlencode

from websockets.asyncio.client import ClientConnection

from benchmarks.server import Server
from benchmarks.trainees import NO_ANSWER_SECONDS, VARIANT, open_socket, sign_in

SKILLS = ("lucky_lucky.suited_21", "lucky_lucky.678", "blackjack_3_2", "insurance", "double")
TOKEN = "t" * 32  # any value will do, if the cookie and the header agree
PROJECTOR_RESTS_SECONDS = 0.3  # as static/live/staff-screen.js does


@dataclass
class Instructor:
    """Presses the buttons of a live class, with its projector open."""

    server: Server
    cookie: str
    live: int

    async def press(self, button: str, number: int) -> None:
        await asyncio.to_thread(self._ask, "POST", "move", urlencode({button: number}))

    async def run_the_projector(self) -> None:
        socket = await open_socket(self.server, f"/ws/live/{self.live}/staff/", self.cookie)
        changed = asyncio.Event()

        async def listen() -> None:
            async for _ in socket:
                changed.set()

        async with socket, asyncio.TaskGroup() as tasks:
            tasks.create_task(listen())
            while await changed.wait():
                changed.clear()
                await asyncio.to_thread(self._ask, "GET", "projector")
                await asyncio.sleep(PROJECTOR_RESTS_SECONDS)

    def _ask(self, method: str, page: str, body: str | None = None) -> None:
        headers = {
            "Cookie": f"{self.cookie}; csrftoken={TOKEN}",
            "X-CSRFToken": TOKEN,
            "HX-Request": "true",
            "Content-Type": "application/x-www-form-urlencoded",
        }
        with closing(HTTPConnection("127.0.0.1", self.server.port, timeout=60)) as link:
            link.request(method, f"/live/{self.live}/{page}/", body, headers)
            response = link.getresponse()
            if response.status != 200 or (response.read() and method == "POST"):
                raise RuntimeError(f"The server refused {method} {page}: {response.status}")


@dataclass
class Phone:
    """Answers each question with an amount of its own, so that a mixed-up answer would show."""

    server: Server
    cookie: str
    live: int
    person: int
    given: dict[int, str] = field(default_factory=dict)
    rejoined: int = 0
    socket: ClientConnection = field(init=False)

    async def connect(self) -> None:
        self.socket = await open_socket(self.server, f"/ws/live/{self.live}/", self.cookie)
        await self.wait_for('id="state"')

    async def wait_for(self, words: str) -> None:
        async with asyncio.timeout(3 * NO_ANSWER_SECONDS):
            while words not in str(await self.socket.recv()):
                pass

    async def answer(self, number: int, drops: bool) -> None:
        """Answer the question. A phone that drops sends its answer again, as the page does."""
        self.given[number] = entry = f"1.{(self.person + number) % 90 + 10}".rstrip("0")
        message = json.dumps({"turn": number, "verb": "pay", "entry": entry})
        if drops:
            if self.person % 2:  # some lose the answer, and the others its reply
                await self.socket.send(message)
            self.socket.transport.abort()
            await self.connect()
            self.rejoined += 1
        await self.socket.send(message)
        await self.wait_for('data-reply="yes"')


def a_class(servers: Sequence[Server], size: int) -> tuple[Instructor, list[Phone]]:
    from trainer.accounts.models import Person, TrainingClass
    from trainer.live import pace, sources

    group = TrainingClass.objects.create(name="Simulated")
    teacher, cookie = sign_in("instructor")
    Person.objects.filter(pk=teacher).update(is_instructor=True)
    group.instructors.add(teacher)
    trainees = [sign_in(f"phone-{n}") for n in range(size)]
    Person.objects.filter(pk__in=[pk for pk, _ in trainees]).update(training_class=group)
    live = pace.start(group, "Benchmark", sources.skill_topics(SKILLS, VARIANT, None)).pk
    phones = [
        Phone(servers[at % len(servers)], theirs, live, pk)
        for at, (pk, theirs) in enumerate(trainees)
    ]
    return Instructor(servers[0], cookie, live), phones


def lost_answers(phones: Sequence[Phone]) -> int:
    """The answers that are not stored exactly once, in the class and in practice history."""
    from trainer.live.models import Answer
    from trainer.tables.models import Action

    given = Counter((each.person, *answer) for each in phones for answer in each.given.items())
    in_class = Answer.objects.values_list("participant__person", "question__number", "entry")
    paid = Action.objects.filter(verb="pay")
    in_history = paid.values_list("round__sitting__trainee", "round__number", "entry")
    stored = Counter(in_class), Counter(in_history)
    every = {*given, *stored[0], *stored[1]}
    return sum(not given[each] == stored[0][each] == stored[1][each] == 1 for each in every)
