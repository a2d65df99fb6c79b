"""A lesson, speed practice and a test-out, as kinds of sitting."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.urls import reverse

from games.engine.jackpot_skills import needs_a_sensor
from games.engine.judge import RoundJudge
from games.engine.scripts import write_script
from games.rules.variant import Variant
from games.training.course import Course, LessonRun, course_for
from games.training.course.exercises import exercise
from games.training.course.lesson import PACE, ROUND, WHOLE_ROUNDS
from games.training.course.run import Answer, answer_of, quick_ms
from games.training.exams.pace import par_ms
from games.training.staging import Amounts
from trainer.accounts.models import Person
from trainer.course.ending import ending_of
from trainer.jackpots.ledger import private_bank_for
from trainer.jackpots.models import Bank
from trainer.practice.learned import LESSON, TEST_OUT, grant
from trainer.practice.practicing import Practicing
from trainer.tables.kinds import Count, Counted, Plan, Planned, SittingKind
from trainer.tables.models import Round
from trainer.tables.table import RoundSoFar

SPEED = "speed"  # stored in place of a lesson's key


@dataclass(frozen=True, kw_only=True)
class LessonPlan(Plan):
    """The plan of a lesson or a test-out.

    It holds all that it needs, so that it outlasts any change to the course.
    """

    lesson: str  # the first, where a test-out has several
    title: str
    credits: Mapping[str, str]
    run: LessonRun
    worked: str = ""  # the assessed skill that its first round works through
    again: bool = False  # the lesson was already done when this session began
    most_percent: int = 0  # of the target time, in speed practice


class CourseSitting(Practicing[LessonPlan]):
    """The base class for lessons and test-outs, which ask exercises and grant course credits."""

    plan_type = LessonPlan
    summary_page = "course/summary.html"
    offers_its_mistakes = False

    @classmethod
    def own_bank(cls, variant: Variant, plan: LessonPlan, picked: Bank | None) -> Bank | None:
        keyed = any(each == PACE or needs_a_sensor(variant, each) for each in plan.run.order)
        return private_bank_for(variant) if keyed else None

    @property
    def title(self) -> str:
        return f"{self.label}: {self.plan.title}"

    @property
    def course(self) -> Course:
        return course_for(self.sitting.variant)

    @property
    def starts_afresh_at(self) -> str:
        version = self.sitting.version
        if not (version and version.is_replaced):
            return ""
        if self.key == LESSON and course_for(version.newest.variant).lesson(self.plan.lesson):
            return reverse("lesson", args=[version.key, self.plan.lesson])
        return reverse("course", args=[version.key])

    def next_round(self, number: int, now: datetime) -> Planned | None:
        plan, worked = self.plan, self.works_through(number)
        if not (proof := plan.worked if worked else plan.run.asking):
            return None
        amounts, side = plan.run.amounts(proof), plan.run.side(proof)
        if worked and proof != ROUND:
            amounts = Amounts.MIXED
        course, before = self.course, self.sitting.rounds.filter(number=number - 1).first()
        lesson = None if plan.run.is_a_test else course.lesson(plan.lesson)
        lesson = lesson or course.teaching(proof)
        met = course.met_by(lesson) if lesson else None
        after = before.fresh_dealing() if before else None
        rng = self.rng(number)
        script, drill = exercise(self.sitting.variant, proof, rng, amounts, side, met, after)
        return Planned(write_script(script), drill)

    def count(self, number: int) -> Count:
        plan = self.plan
        dealt = [*filter(None, [plan.worked]), *(proof for proof, _ in plan.run.answers)]
        total = len(dealt) + plan.run.to_go
        proof = dealt[number - 1] if number <= len(dealt) else plan.run.asking
        word = "Round" if proof in WHOLE_ROUNDS else "Question"
        word = "Example" if self.works_through(number) else word
        return Count(word, number, str(total), max(total - number + 1, 0))

    def allowed_ms(self, dealing: RoundJudge) -> int:
        return quick_ms(par_ms(dealing))

    def round_over(self, done: RoundSoFar, now: datetime) -> None:
        super().round_over(done, now)
        plan = self.plan
        if self.works_through(done.stored.number) or not (proof := plan.run.asking):
            return
        marks = [mark for mark, _ in done.timed]
        plan.run.note(answer_of(proof, marks, done.ms > self.allowed_ms(done.dealing)), done.ms)
        self.sitting.plan = plan.to_data()
        self.sitting.save(update_fields=["plan"])
        if proof in plan.run.shown:
            earned = (plan.credits[each] for each in self.earned(plan) if each in plan.credits)
            grant(self.sitting.trainee_id, earned, now)

    def earned(self, plan: LessonPlan) -> list[str]:
        return plan.run.shown

    def summary(self, viewer: Person) -> dict[str, object]:
        plan = self.plan
        ending = ending_of(self.sitting, plan.lesson, plan.credits, plan.run)
        return {"table": self.sitting.table_key, "ending": ending}


class LessonSitting(CourseSitting):
    """A lesson at the table: one example, then questions with hints."""

    key, label, counted = LESSON, "Lesson", Counted.NOWHERE
    together = "All lessons"
    introduces_controls = True

    @classmethod
    def for_plan(cls, data: Mapping[str, Any]) -> type[SittingKind[Any]]:
        return SpeedPractice if data.get("most_percent") else cls

    def works_through(self, number: int) -> bool:
        return number == 1 and bool(self.plan.worked)

    @property
    def reminds(self) -> bool:
        return self.plan.run.asking == ROUND

    def par_ms(self, stored: Round, dealing: RoundJudge) -> int:
        return par_ms(dealing)

    def remark(self, done: RoundSoFar) -> str:
        if self.works_through(done.stored.number):
            return "Now it is your turn. If you are not sure, press “Hint”."
        run = self.plan.run
        proof, answer = run.answers[-1]
        if Answer(answer).counts:
            return self.praise(done)
        if proof in run.set_aside:
            return "That one is hard. We will come back to it another time."
        if answer == Answer.HINTED:
            return "You got it with a hint. Try the next one by yourself."
        if proof in WHOLE_ROUNDS:
            return "You finished the round! Because of the mistakes, deal one more. Take your time."
        return "You will get another one like that. If you are not sure, press “Hint”."

    def praise(self, done: RoundSoFar) -> str:
        """What to say about a right answer. A lesson says nothing about its speed."""
        return ""


class SpeedPractice(LessonSitting):
    """Questions that the trainee already knows, with the time shown after each one."""

    summary_page = "course/speed_summary.html"
    introduces_controls = False  # that would give an answer away while it is being timed

    @property
    def title(self) -> str:
        return self.plan.title

    def allowed_ms(self, dealing: RoundJudge) -> int:
        return par_ms(dealing) * self.plan.most_percent // 100

    def praise(self, done: RoundSoFar) -> str:
        took, goal = done.ms / 1000, self.allowed_ms(done.dealing) / 1000
        if took <= goal:
            return f"That took {took:.1f} seconds, which is fast enough."
        return f"That took {took:.1f} seconds. The goal is {goal:.1f} seconds."

    def summary(self, viewer: Person) -> dict[str, object]:
        answers = [answer for _, answer in self.plan.run.answers]
        return {**super().summary(viewer), "in_time": answers.count(Answer.CLEAN)}


class TestOut(CourseSitting):
    """A short test with no hints and no time limit, by which a trainee can skip lessons."""

    key, label, counted = TEST_OUT, "Test out", Counted.DRILLS
    together = "All test-outs"
    summary_page = "course/test_out_summary.html"

    def earned(self, plan: LessonPlan) -> list[str]:
        """The skills that this test-out has earned credit for.

        A whole round would not fit in the test, so passing its parts earns it.
        """
        lesson, shown = self.course.teaching(ROUND), plan.run.shown
        parts = [each for each in plan.run.order if lesson and each in lesson.credits]
        return [*shown, *[ROUND] * (bool(parts) and set(parts) <= set(shown))]
