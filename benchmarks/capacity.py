"""How many trainees, each acting once a second, two processes on PostgreSQL and Redis hold.

Run as: .venv/bin/python -m benchmarks.capacity
"""

import asyncio
import json
from random import Random

from asgiref.sync import sync_to_async

from benchmarks.scratch import scratch_site, serving
from benchmarks.server import Server
from benchmarks.services import Postgres, Redis
from benchmarks.trainees import BareServer, Trainee, percentile

STEP, MOST, SECONDS = 50, 500, 10
HELD_MS = 100  # a class is held while its 95th percentile is under this


async def measure(servers: list[Server]) -> dict[str, object]:
    rng, held = Random(1), 0
    group: list[Trainee] = []
    slowest: dict[int, float] = {}
    while held == len(group) < MOST:
        for number in range(len(group), len(group) + STEP):
            trainee = await sync_to_async(Trainee.seated)(
                f"class-{number}", 7, SECONDS * MOST // STEP, rng.randrange(30)
            )
            await trainee.connect(servers[number % len(servers)])
            group.append(trainee)
        runs = (trainee.once_a_second("action", SECONDS, rng.random()) for trainee in group)
        times = [each for run in await asyncio.gather(*runs) for each in run]
        slowest[len(group)] = percentile(times, 95)
        held += STEP if slowest[len(group)] < HELD_MS else 0
    lost = [await sync_to_async(each.lost_or_wrong)() for each in group]
    return {"trainees_held": held, "p95_ms_by_trainees": slowest, "lost": sum(lost)}


if __name__ == "__main__":
    with (
        Postgres() as postgres,
        Redis() as redis,
        scratch_site(DATABASE_URL=postgres.url, REDIS_URL=redis.url),
        serving(BareServer) as one,
        serving(BareServer) as two,
    ):
        print(json.dumps(asyncio.run(measure([one, two]))))
