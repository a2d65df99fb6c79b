"""A lesson and a test-out, as kinds of sitting."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from games.engine.judge import RoundJudge
from games.engine.scripts import write_script
from games.rules.game import STAX
from games.rules.variant import Variant
from games.training.course import Course, LessonRun, course_for
from games.training.course.exercises import exercise
from games.training.course.lesson import PACE, ROUND, WHOLE_ROUNDS
from games.training.course.run import Answer, answer_of, quick_ms
from games.training.drills import Drill
from games.training.drills.kinds import drill_for
from games.training.exams.pace import par_ms
from games.training.staging import Amounts
from trainer.accounts.models import Person
from trainer.jackpots.ledger import private_bank
from trainer.jackpots.models import Bank
from trainer.practice.learned import LESSON, TEST_OUT, grant, progress_of
from trainer.practice.practicing import Practicing
from trainer.tables.kinds import Count, Counted, Plan, Planned
from trainer.tables.models import Round
from trainer.tables.table import RoundSoFar

# Someone who is new to these controls is not to be failed for hunting for a button.
_TIME_IN_A_TEST = 2
_WHY_IT_IS_LEFT = {
    Answer.SLOW: "right, but slow",
    Answer.HINTED: "needed a hint",
    Answer.WRONG: "missed",
}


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


class CourseSitting(Practicing[LessonPlan]):
    """The base class for lessons and test-outs, which ask exercises and grant course credits."""

    plan_type = LessonPlan
    summary_page = "course/summary.html"
    offers_its_mistakes = False

    @classmethod
    def own_bank(cls, variant: Variant, plan: LessonPlan, picked: Bank | None) -> Bank | None:
        keyed = any(each == PACE or drill_for(each) is Drill.KEYPAD for each in plan.run.order)
        return private_bank(variant.rules) if keyed and STAX in variant.game.wagers else None

    @property
    def title(self) -> str:
        return f"{self.label}: {self.plan.title}"

    @property
    def course(self) -> Course:
        return course_for(self.sitting.variant)

    def next_round(self, number: int, now: datetime) -> Planned | None:
        plan, worked = self.plan, self.works_through(number)
        if not (proof := plan.worked if worked else plan.run.asking):
            return None
        amounts = Amounts.MIXED if worked else plan.run.amounts(proof)
        side = 0 if worked else len(plan.run.answers_to(proof))
        lesson = (
            self.course.teaching(proof) if plan.run.is_a_test else self.course.lesson(plan.lesson)
        )
        met = self.course.met_by(lesson) if lesson else None
        script, drill = exercise(self.sitting.variant, proof, self.rng(number), amounts, side, met)
        return Planned(write_script(script), drill)

    def count(self, number: int) -> Count:
        plan = self.plan
        hands = bool(plan.worked) + len(plan.run.answers) + plan.run.to_go
        return Count("Hand", number, str(hands))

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
        plan, sitting = self.plan, self.sitting
        variant = sitting.version.variant if sitting.version else sitting.variant
        progress, earned = progress_of(sitting.trainee_id, variant), self.earned(plan)
        course = progress.course
        lesson = course.lesson(plan.lesson)
        owed = [p for p, credit in plan.credits.items() if credit not in progress.held]
        later = course.lessons[course.lessons.index(lesson) :] if lesson else ()
        left = [each for each in later if progress.owed(each)] or progress.left()
        return {
            "progress": progress,
            "table": sitting.table_key,
            "lesson": lesson,
            "shown": [course.name(each) for each in earned if each in plan.credits],
            "owed": [(course.name(p), _why_left(plan.run, p)) for p in owed],
            "left": left,
            "is_a_test": plan.run.is_a_test,
        }


def _why_left(run: LessonRun, proof: str) -> str:
    slips = [each for each in run.answers_to(proof) if each is not Answer.CLEAN]
    return _WHY_IT_IS_LEFT[slips[-1]] if slips else "not finished"


class LessonSitting(CourseSitting):
    """A lesson at the table: one worked hand, then exercises with hints."""

    key, label, counted = LESSON, "Lesson", Counted.NOWHERE
    together = "All lessons"
    introduces_controls = True

    def works_through(self, number: int) -> bool:
        return number == 1

    def par_ms(self, stored: Round, dealing: RoundJudge) -> int:
        return par_ms(dealing)

    def remark(self, done: RoundSoFar) -> str:
        if self.works_through(done.stored.number):
            return "Now it is your turn. If you are not sure, press Hint."
        proof, answer = self.plan.run.answers[-1]
        if answer == Answer.SLOW:
            took, aim = round(done.ms / 1000), self.allowed_ms(done.dealing) // 1000
            return f"Right, in {took} seconds. Now try for under {aim}."
        if answer == Answer.HINTED:
            return "Right, with a hint. Try the next one like it by yourself."
        if answer == Answer.CLEAN:
            return ""
        if proof in WHOLE_ROUNDS:
            return "Deal one more, with every bet settled right."
        return "That one will come again. If you are not sure, press Hint."


class TestOut(CourseSitting):
    """A short test with no hints, by which a trainee can skip lessons."""

    key, label, counted = TEST_OUT, "Test out", Counted.DRILLS
    together = "All test-outs"

    def allowed_ms(self, dealing: RoundJudge) -> int:
        return _TIME_IN_A_TEST * super().allowed_ms(dealing)

    def earned(self, plan: LessonPlan) -> list[str]:
        """The skills that this test-out has earned credit for.

        A whole round would not fit in the test, so passing its parts earns it.
        """
        lesson, shown = self.course.teaching(ROUND), plan.run.shown
        parts = [each for each in plan.run.order if lesson and each in lesson.credits]
        return [*shown, *[ROUND] * (bool(parts) and set(parts) <= set(shown))]
