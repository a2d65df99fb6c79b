"""How long each course takes a faultless trainee at par, and how true its forecast is.

Run as: .venv/bin/python -m benchmarks.course [--learners N]
"""

import argparse
import json
from collections import Counter
from random import Random
from typing import TYPE_CHECKING

from benchmarks.assessment import Room, table_for
from benchmarks.candidates import Blind, Candidate, Slipper
from benchmarks.scratch import scratch_site
from games.rules.catalog import GAMES
from games.training.course import Part
from games.training.course.length import minutes, reading_ms
from games.training.exams import assessed_skills_of

if TYPE_CHECKING:
    from benchmarks.learners import Learner

RUNS = 5
FORECAST_GAME = "bet-the-set"
SLIPS = (0.005, 0.01, 0.03, 0.06, 0.1)
REAL_ATTEMPTS = 10
TRIES = 2


def _learner(game: str, name: str) -> "Learner":
    from benchmarks.learners import Learner
    from trainer.accounts.models import Person
    from trainer.course.tables import CourseTable

    table = CourseTable(game, table_for(game))
    return Learner(Person.objects.create(username=f"{game}-{name}"), table)


def lengths(game: str) -> dict[str, object]:
    """In minutes, with the time to read each lesson."""
    totals, lessons, mocks, tests = [], [], [], []
    for run in range(RUNS):
        learner = _learner(game, f"faultless-{run}")
        course = learner.table.course
        took = [
            (learner.take(each).dealing_ms + reading_ms(course, each)) / 60_000
            for each in course.lessons
        ]
        assert not learner.progress.next
        totals.append(sum(took))
        lessons += took[:-1]
        mocks.append(took[-1])
        dealer = _learner(game, f"working-{run}")
        tests.append(dealer.tests_out(dealer.progress.left(Part.BASICS)).dealing_ms / 60_000)
        assert not dealer.progress.left(Part.BASICS)
    measured = {"course": totals, "a lesson": lessons, "mock": mocks, "test-out": tests}
    return {
        "lessons": len(course.lessons),
        "the page says": sum(minutes(course, each) for each in course.lessons),
        **{name: [round(min(each), 1), round(max(each), 1)] for name, each in measured.items()},
    }


def forecasts(count: int) -> dict[str, object]:
    """Each takes the lessons and the mock, and then real papers that the forecast never sees."""
    from trainer.course.outlook import forecast_for

    rng, variant = Random("forecasts"), table_for(FORECAST_GAME)
    rooms = [Room(variant, f"real {seed}") for seed in range(4 * REAL_ATTEMPTS)]
    kinds: dict[str, list[Candidate]] = {
        **{f"slips {each:.1%}": [Slipper(each, rng) for _ in range(count)] for each in SLIPS},
        "a blind spot": [Blind(proof, rng) for proof in assessed_skills_of(variant)],
    }
    told: Counter[str] = Counter()
    passed: Counter[str] = Counter()
    for kind, candidates in kinds.items():
        for number, candidate in enumerate(candidates):
            learner = _learner(FORECAST_GAME, f"{kind}-{number}")
            learner.candidate = candidate
            *lessons, mock = learner.table.course.lessons
            for lesson in lessons * TRIES:
                if learner.progress.owed(lesson):
                    learner.take(lesson)
            before = forecast_for(learner.person, learner.progress).outlook
            learner.take(mock)
            after = forecast_for(learner.person, learner.progress).outlook
            passes = sum(room.sit(candidate).passed for room in rng.sample(rooms, REAL_ATTEMPTS))
            for key in (f"before the mock: {before}", f"after it: {after}", f"{kind}: {after}"):
                told[key] += 1
                passed[key] += passes
    return {
        key: {
            "learners": told[key],
            "passed %": round(100 * passed[key] / told[key] / REAL_ATTEMPTS),
        }
        for key in sorted(told)
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--learners", type=int, default=20, help="for each rate of slips")
    count = parser.parse_args().learners
    with scratch_site():
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        for game in GAMES:
            print(game, json.dumps(lengths(game)), flush=True)
        print(json.dumps(forecasts(count), indent=1))


if __name__ == "__main__":
    main()
