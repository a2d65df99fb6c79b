"""How often simulated dealers pass an assessment with the form's defaults, and what it takes.

Run as: .venv/bin/python -m benchmarks.assessment [--attempts N] [--cheats N] [GAME ...]
"""

import argparse
import json
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from functools import partial
from random import Random
from statistics import mean
from typing import Any, NamedTuple

from benchmarks.candidates import Blind, Candidate, Slipper, faultless
from benchmarks.four_bets import four_bet_table
from benchmarks.scratch import scratch_site
from games.core.errors import RefusedError
from games.engine.judge import RoundJudge
from games.engine.judge.marks import Mark
from games.engine.judge.score import Score
from games.engine.players import LiveTable
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import judge_for
from games.training.drills.question_judge import QuestionJudge
from games.training.exams import AssessedSkill, Exam, assessed_skills_of
from games.training.exams.exam import FEWEST_ROUNDS, USUAL_PLAYERS, USUAL_ROUNDS
from games.training.exams.pace import par_ms
from games.training.exams.verdict import PassMarks, shortfalls

SLIPPERS_AN_ATTEMPT = 4
TRIES = 3
_ONE_SKILL_IN = 4  # is followed through every try for each seed, since that takes six tests


class Dealt(NamedTuple):
    dealing: RoundJudge
    marks: list[Mark]
    actions: int


class Sat(NamedTuple):
    passed: bool
    missed: list[AssessedSkill]
    actions: int
    minutes: float  # at par
    paper: Exam | None = None


def deal(dealing: RoundJudge, candidate: Candidate) -> Dealt:
    marks, actions = [], 0
    while not dealing.finished:
        *slips, right = candidate(dealing)
        for action in slips:
            with suppress(RefusedError):
                marks += dealing.act(action).marks
                break
        else:
            marks += dealing.act(right).marks
        actions += 1
    return Dealt(dealing, marks, actions)


class Room:
    """One seed's cards. Each round is staged once, however many dealers sit at it."""

    def __init__(self, variant: Variant, seed: str) -> None:
        self.table = LiveTable(variant, USUAL_PLAYERS, seed, bool(variant.game.jackpot))
        self._clean: dict[object, tuple[str, Dealt]] = {}

    def _next(self, paper: Exam, candidate: Candidate) -> Dealt:
        which = paper.question or paper.done
        if which not in self._clean:
            script, drill = paper.deal(self.table)
            self._clean[which] = drill, deal(judge_for(script, drill, True), faultless)
        drill, clean = self._clean[which]
        dealing = clean.dealing
        steps = dealing.asked if isinstance(dealing, QuestionJudge) else list(dealing.steps)
        if candidate is faultless or (isinstance(candidate, Blind) and not candidate.meets(steps)):
            return clean
        return deal(judge_for(dealing.script, drill, True), candidate)

    def sit(self, candidate: Candidate, paper: Exam | None = None) -> Sat:
        """Everyone deals at par, so that only the skills and the marks decide."""
        paper = paper or Exam.set(self.table.variant, self.table.seed, USUAL_ROUNDS)
        marks, actions, par = [], 0, 0
        while not paper.finished:
            dealt = self._next(paper, candidate)
            paper.note(dealt.dealing, dealt.marks)
            marks += dealt.marks
            actions, par = actions + dealt.actions, par + par_ms(dealt.dealing)
        wanted = PassMarks().pace_alone() if paper.others else PassMarks()
        passed = not shortfalls(paper, Score.of(marks), wanted)
        return Sat(passed, list(paper.missed), actions, par / 60_000, paper)

    def keep_trying(self, candidate: Candidate, first: Sat) -> list[Sat]:
        """Until a pass or the last try, with a short retake allowed after every fail."""
        tries: list[Sat] = [first]

        def sit_again(rounds: int, only: list[AssessedSkill] | None) -> None:
            missed = [miss.proof for each in tries if each.paper for miss in each.paper.misses]
            seed = f"{self.table.seed} {len(tries)}"
            tries.append(
                self.sit(candidate, Exam.set(self.table.variant, seed, rounds, only, missed))
            )

        for number in range(1, TRIES + 1):
            if (last := tries[-1]).missed and last.paper:
                sit_again(FEWEST_ROUNDS * last.paper.missed_a_habit, last.missed)
            if number < TRIES and not tries[-1].passed:
                sit_again(USUAL_ROUNDS, None)
        return [each._replace(paper=None) for each in tries]


def table_for(game: str) -> Variant:
    return four_bet_table() if GAMES[game].takes_side_bets else Variant.approved(GAMES[game])


def one_seed(game: str, seed: int) -> dict[str, Any]:
    variant, rng = table_for(game), Random(f"{game} {seed}")
    room, proofs = Room(variant, f"{game} {seed}"), assessed_skills_of(variant)
    unsure = {str(each): Blind(each, rng, 0.5) for each in proofs}
    found = {
        "faultless": room.sit(faultless),
        "blind": {str(each): room.sit(Blind(each, rng)) for each in proofs},
        "half": (half := {proof: room.sit(dealer) for proof, dealer in unsure.items()}),
        "slips": [room.sit(Slipper(0.01, rng)) for _ in range(SLIPPERS_AN_ATTEMPT)],
        "poor": [room.sit(Slipper(chance, rng)) for chance in (0.1, 0.5)],
    }
    in_turn = list(unsure)[seed % _ONE_SKILL_IN :: _ONE_SKILL_IN]
    return found | {"tries": [room.keep_trying(unsure[proof], half[proof]) for proof in in_turn]}


def _percent(sat: Sequence[Sat]) -> float:
    return round(100 * mean(each.passed for each in sat), 1)


def figures(runs: list[dict[str, Any]]) -> dict[str, Any]:
    proofs = list(runs[0]["blind"])
    blind, half = ({p: [run[k][p] for run in runs] for p in proofs} for k in ("blind", "half"))
    clean = [run["faultless"] for run in runs]
    slips, poor = ([sat for run in runs for sat in run[k]] for k in ("slips", "poor"))
    halves = [sat for each in half.values() for sat in each]
    every = [*clean, *slips, *poor, *halves, *(sat for each in blind.values() for sat in each)]
    tries = [each for run in runs for each in run["tries"]]
    return {
        "skills": len(proofs),
        "passes_percent": {
            "faultless": _percent(clean),
            "blind_spot_worst_skill": max(map(_percent, blind.values())),
            "slips_1_in_100": _percent(slips),
            "right_half_the_time": _percent(halves),
            "right_half_the_time_worst_skill": max(map(_percent, half.values())),
            "right_half_the_time_in_three_tries": _percent([each[-1] for each in tries]),
            "slips_1_in_10_or_2": _percent(poor),
        },
        "blind_spots_not_named": sorted(
            p for p in proofs if any(AssessedSkill.read(p) not in sat.missed for sat in blind[p])
        ),
        "actions": {
            "faultless": round(mean(sat.actions for sat in clean)),
            "most_by_anyone": max(sat.actions for sat in every),
            "most_in_any_of_three_tries": max(sat.actions for each in tries for sat in each),
        },
        "minutes_at_par": {
            "faultless": round(mean(sat.minutes for sat in clean), 1),
            "slips_1_in_100": round(mean(sat.minutes for sat in slips), 1),
        },
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("games", nargs="*", metavar="GAME", default=list(GAMES))
    parser.add_argument("--attempts", type=int, default=100, help="for each skill")
    parser.add_argument("--cheats", type=int, default=5, help="runs of each cheating dealer")
    asked = parser.parse_args()
    if unknown := [game for game in asked.games if game not in GAMES]:
        parser.error(f"{unknown[0]} is not one of {', '.join(GAMES)}")
    if asked.attempts < 1:
        parser.error("--attempts is at least 1")
    with ProcessPoolExecutor() as pool:
        found = {
            game: figures(list(pool.map(partial(one_seed, game), range(asked.attempts))))
            for game in asked.games
        }
    with scratch_site():
        from benchmarks.cheaters import cheat_at  # it needs Django to be set up
        from trainer.common import database

        database.migrate()
        for game in asked.games:
            found[game]["cheaters_who_passed_or_kept_ready"] = cheat_at(game, asked.cheats)
    print(json.dumps(found, indent=2))


if __name__ == "__main__":
    main()
