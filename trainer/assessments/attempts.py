"""Sitting down to a paper: a full one, or a short one for some skills."""

from dataclasses import dataclass
from datetime import datetime

from games.assessing import Paper, Proof, proofs_of
from games.assessing.length import likely_length
from games.assessing.paper import FEWEST_ROUNDS, MISSES_THAT_FAIL
from games.assessing.verdict import PassMarks
from games.game import STAX
from games.variant import Variant
from trainer.accounts.models import Person
from trainer.assessments.models import Assignment, Attempt
from trainer.assessments.plans import PaperPlan, paper_plan
from trainer.jackpots.ledger import private_bank
from trainer.tables.kinds import Plan
from trainer.tables.models import Level, Sitting
from trainer.tables.sittings import new_seed, sit_down
from trainer.variants.models import Version

ASSESSMENT = "assessment"


@dataclass(frozen=True)
class Ahead:
    """An attempt that is about to begin: what Start says of it, and what it is set from."""

    assignment: Assignment
    variant: Variant
    version: Version | None
    rounds: int
    marks: PassMarks
    part: str = Attempt.Part.FULL
    builds_on: Attempt | None = None
    only: tuple[Proof, ...] | None = None

    @classmethod
    def full(cls, assignment: Assignment) -> "Ahead":
        return cls(assignment, *assignment.table, assignment.rounds, assignment.marks)

    @classmethod
    def retake(cls, failed: Attempt) -> "Ahead":
        """Of what it missed, and of anything more that an earlier retake found."""
        missed: dict[Proof, list[int]] = {}
        habit = False
        for each in (failed, *failed.follow_ups.all()):
            plan = paper_plan(each.sitting)
            assert plan, "The earlier rule has no retakes."
            missed |= (its_own := plan.paper.missed)
            whole = ([n for n in at if n <= plan.paper.rounds] for at in its_own.values())
            habit |= any(len(at) >= MISSES_THAT_FAIL for at in whole)
        sitting, marks = failed.sitting, failed.assignment.marks.pace_alone()
        # A habit of whole rounds can only be seen gone in whole rounds.
        table = sitting.variant, sitting.version, FEWEST_ROUNDS * habit
        return cls(failed.assignment, *table, marks, Attempt.Part.RETAKE, failed, tuple(missed))

    @property
    def skills(self) -> list[str]:
        return [proof.name(self.variant.game) for proof in self.only or proofs_of(self.variant)]

    @property
    def length(self) -> tuple[int, int]:
        return likely_length(self.variant, self.assignment.players, self.rounds, self.only)

    def begin(self, trainee: Person, seed: str = "", now: datetime | None = None) -> Sitting:
        seed = seed or new_seed()
        paper = Paper.set(self.variant, seed, self.rounds, self.only)
        plan = PaperPlan(paper=paper, marks=self.marks, open_book=self.assignment.open_book)
        return self.sit(trainee, Level.ASSESSED, ASSESSMENT, plan, seed, now)

    def sit(
        self, trainee: Person, level: str, kind: str, plan: Plan, seed: str, now: datetime | None
    ) -> Sitting:
        assignment, variant = self.assignment, self.variant
        sitting = sit_down(
            trainee,
            variant,
            level,
            assignment.players,
            mode=kind,
            plan=plan,
            bank=private_bank(variant.rules) if STAX in variant.game.wagers else None,
            version=self.version,
            seed=seed,
            now=now,
            set_for=assignment.training_class,
        )
        Attempt.objects.create(
            assignment=assignment, sitting=sitting, part=self.part, builds_on=self.builds_on
        )
        return sitting


def left_in_words(attempts: int) -> str:
    return f"{attempts or 'no'} attempt{'s' * (attempts != 1)} left"
