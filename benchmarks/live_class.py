"""A live class of simulated phones on a real Daphne, against a bare group send in the same run.

Run as: python -m benchmarks.live_class [--quick] [--json] [--services]
"""

import argparse
import asyncio
import json
import time
from collections.abc import Awaitable, Callable, Sequence
from contextlib import ExitStack
from random import Random
from statistics import median

from asgiref.sync import sync_to_async
from websockets.asyncio.client import ClientConnection

from benchmarks.live_phones import Instructor, Phone, a_class, lost_answers
from benchmarks.scratch import scratch_site, serving
from benchmarks.server import Server
from benchmarks.services import Postgres, Redis
from benchmarks.trainees import NO_ANSWER_SECONDS, BareServer, open_socket

TARGETS = {"send_over_bare": 2, "lost": 0}
DROPPING = 0.1  # the share of the phones whose link drops during each question
SETTLE_SECONDS = 0.4


async def until_all_have_it(
    send: Callable[[], Awaitable[object]], sockets: Sequence[ClientConnection]
) -> tuple[float, list[str]]:
    """The milliseconds from a press until the last socket has its message, and the messages."""
    await asyncio.sleep(SETTLE_SECONDS)
    start = time.perf_counter()
    sending = asyncio.ensure_future(send())
    got = await asyncio.wait_for(asyncio.gather(*(s.recv() for s in sockets)), NO_ANSWER_SECONDS)
    taken = (time.perf_counter() - start) * 1000
    await sending
    return taken, [str(each) for each in got]


async def one_question(
    number: int, instructor: Instructor, phones: list[Phone], bare: list[ClientConnection]
) -> tuple[float, float, float, int]:
    """The times of a question, a bare send and the reveal, and the question's size."""
    trigger, *screens = bare
    asked, shown = await until_all_have_it(
        lambda: instructor.press("next", number - 1), [phone.socket for phone in phones]
    )
    if not all(f'data-number="{number}"' in each for each in shown):
        raise RuntimeError(f"A phone was sent something other than question {number}.")
    size = len(shown[0].encode())
    floor, _ = await until_all_have_it(lambda: trigger.send(json.dumps({"size": size})), screens)
    dropping = Random(number).sample(range(len(phones)), round(DROPPING * len(phones)))
    await asyncio.gather(
        *(phone.answer(number, drops=at in dropping) for at, phone in enumerate(phones))
    )
    revealed, shown = await until_all_have_it(
        lambda: instructor.press("reveal", number), [phone.socket for phone in phones]
    )
    if not all("The right answer" in each for each in shown):
        raise RuntimeError(f"A phone was not sent the answer to question {number}.")
    return asked, floor, revealed, size


async def measure(servers: Sequence[Server], size: int, questions: int) -> dict[str, float]:
    instructor, phones = await sync_to_async(a_class)(servers, size)
    for phone in phones:
        await phone.connect()
    bare = [await open_socket(servers[0], "/bare/trigger/", instructor.cookie)]
    bare += [await open_socket(each.server, "/bare/screen/", each.cookie) for each in phones]
    projector = asyncio.create_task(instructor.run_the_projector())
    rows = [await one_question(n, instructor, phones, bare) for n in range(1, questions + 1)]
    projector.cancel()
    await instructor.press("end", questions)
    asked, floor, revealed, sizes = (median(column) for column in zip(*rows, strict=True))
    return {
        "phones": size,
        "processes": len(servers),
        "questions": questions,
        "question_bytes": round(sizes),
        "send_ms": round(asked, 1),
        "bare_ms": round(floor, 1),
        "send_over_bare": round(asked / floor, 2),
        "reveal_ms": round(revealed, 1),
        "answers": sum(len(phone.given) for phone in phones),
        "rejoined": sum(phone.rejoined for phone in phones),
        "lost": await sync_to_async(lost_answers)(phones),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="ask 5 questions instead of 21")
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--services", action="store_true", help="two processes, PostgreSQL, Redis")
    parser.add_argument("--phones", type=int, default=100)
    options = parser.parse_args()
    with ExitStack() as running:
        services = [running.enter_context(kind()) for kind in (Postgres, Redis) * options.services]
        running.enter_context(scratch_site(**{each.variable: each.url for each in services}))
        servers = [running.enter_context(serving(BareServer)) for _ in range(1 + options.services)]
        figures = asyncio.run(measure(servers, options.phones, 5 if options.quick else 21))
    missed = [name for name, most in TARGETS.items() if figures[name] > most]
    told = {**figures, "targets": TARGETS, "missed": missed}
    print(json.dumps(told) if options.json else "\n".join(f"{k}: {v}" for k, v in told.items()))


if __name__ == "__main__":
    main()
