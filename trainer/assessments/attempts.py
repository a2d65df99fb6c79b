"""Starting a test: a full one, a short one for some skills, or table work."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from games.engine.jobs.customs import Customs
from games.rules.variant import Variant
from games.table_work.cases import cases_at
from games.training.exams import AssessedSkill, Exam, assessed_skills_of
from games.training.exams.exam import FEWEST_ROUNDS
from games.training.exams.length import likely_length, work_length
from games.training.exams.remembered import asked_more
from games.training.exams.verdict import PassMarks
from trainer.accounts.models import Person
from trainer.assessments.earlier_misses import earlier_misses
from trainer.assessments.models import Assignment, Attempt, Standard
from trainer.assessments.plans import ExamPlan, TableWorkExamPlan, exam_plan
from trainer.assessments.supervision import use_release
from trainer.common.transactions import brief_transaction
from trainer.jackpots.ledger import private_bank_for
from trainer.practice.models import RoomCustoms
from trainer.practice.room import customs_for
from trainer.tables.kinds import Plan
from trainer.tables.models import Level, Sitting
from trainer.tables.sittings import new_seed, sit_down
from trainer.variants.models import Version

ASSESSMENT, WORK_TEST = "assessment", "work_test"  # kinds of sitting


@dataclass(frozen=True)
class PendingAttempt:
    """An attempt that is about to begin: the terms that the Start page shows and `begin` uses."""

    assignment: Assignment
    variant: Variant
    version: Version | None
    rounds: int
    marks: PassMarks
    part: str = Attempt.Part.FULL
    builds_on: Attempt | None = None
    only: tuple[AssessedSkill, ...] | None = None

    @classmethod
    def full(cls, assignment: Assignment) -> "PendingAttempt":
        return cls(assignment, *assignment.table, assignment.rounds, assignment.marks)

    @classmethod
    def table_work(cls, assignment: Assignment) -> "PendingAttempt":
        marks = assignment.marks.pace_alone()
        return cls(assignment, *assignment.table, 0, marks, Attempt.Part.TABLE_WORK)

    @classmethod
    def retake(cls, failed: Attempt) -> "PendingAttempt":
        """A short retake of the skills that a failed attempt missed.

        It also covers any more that an earlier retake found.
        """
        missed: dict[AssessedSkill, list[int]] = {}
        habit = False
        for each in (failed, *failed.follow_ups.filter(voided=None)):
            plan = exam_plan(each.sitting)
            assert plan, "The earlier rule has no retakes."
            missed |= plan.paper.missed
            habit |= plan.paper.missed_a_habit
        sitting, marks = failed.sitting, failed.assignment.marks.pace_alone()
        table = sitting.variant, sitting.version, FEWEST_ROUNDS * habit
        return cls(failed.assignment, *table, marks, Attempt.Part.RETAKE, failed, tuple(missed))

    @property
    def skills(self) -> list[str]:
        return [proof.name(self.variant.game) for proof in self._proofs]

    @property
    def is_table_work(self) -> bool:
        return self.part == Attempt.Part.TABLE_WORK

    @property
    def length(self) -> tuple[int, int]:
        return self.length_after(())

    def length_after(self, missed: Sequence[str], trainee: Person | None = None) -> tuple[int, int]:
        """The likely number of questions and minutes, for someone with these earlier misses."""
        if self.is_table_work:
            customs = customs_for(trainee.pk) if trainee else RoomCustoms.ours()
            tasks, minutes = work_length(json.dumps(self.variant.to_data()), customs)
            more = sum(asked_more(missed).values())
            return tasks + more, round(minutes * (1 + more / tasks))
        return likely_length(self.variant, self.assignment.players, self.rounds, self.only, missed)

    def missed_before(self, trainee: Person) -> list[str]:
        """The trainee's earlier misses of the skills that this test covers."""
        if self.is_table_work:
            asked = set(self._cases(customs_for(trainee.pk)))
        else:
            asked = set(map(str, self._proofs))
        return [p for p in earlier_misses(trainee, self.variant, self.is_table_work) if p in asked]

    @property
    def _proofs(self) -> Sequence[AssessedSkill]:
        return self.only or assessed_skills_of(self.variant)

    def _cases(self, customs: Customs) -> list[str]:
        return [str(case) for case in cases_at(self.variant, customs)]

    def begin(self, trainee: Person, seed: str = "", now: datetime | None = None) -> Sitting:
        seed, missed = seed or new_seed(), self.missed_before(trainee)
        marks, open_book = self.marks, self.assignment.open_book
        if self.is_table_work:
            customs = customs_for(trainee.pk)
            paper = Exam.once_each(seed, self._cases(customs), missed)
            work = TableWorkExamPlan(paper=paper, marks=marks, open_book=open_book, customs=customs)
            return self.sit(trainee, Level.ASSESSED, WORK_TEST, work, seed, now)
        paper = Exam.set(self.variant, seed, self.rounds, self.only, missed)
        plan = ExamPlan(paper=paper, marks=marks, open_book=open_book)
        return self.sit(trainee, Level.ASSESSED, ASSESSMENT, plan, seed, now)

    @brief_transaction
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
            bank=None if self.is_table_work else private_bank_for(variant),
            version=self.version,
            seed=seed,
            now=now,
            set_for=assignment.training_class,
        )
        attempt = Attempt.objects.create(
            assignment=assignment,
            sitting=sitting,
            part=self.part,
            builds_on=self.builds_on,
            supervised=Standard.ours().supervises(assignment),
        )
        if attempt.supervised:
            use_release(attempt, now)
        return sitting


def left_in_words(attempts: int) -> str:
    return {0: "no tries left", 1: "1 try left"}.get(attempts, f"{attempts} tries left")
