"""The three kinds of sitting in a retraining: the hand itself, practice, and a check."""

from dataclasses import dataclass, replace
from datetime import datetime

from games.engine.jackpot_skills import needs_a_sensor
from games.engine.judge import RoundJudge
from games.engine.scripts import write_script
from games.rules.variant import Variant
from games.training.exams.asks import Ask
from games.training.exams.exam import Question
from games.training.retraining.syllabus import Syllabus, passes
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments.exam_sitting import ExamSitting
from trainer.assessments.plans import ExamPlan
from trainer.jackpots.ledger import private_bank_for
from trainer.jackpots.models import Bank
from trainer.practice.practicing import Practicing
from trainer.practice.records import review_a_test
from trainer.practice.room import InTheRoom
from trainer.practice.set_hands import HandsPlan, SetHands
from trainer.retraining.program_models import Part, Try
from trainer.retraining.progress import progress_of
from trainer.tables.kinds import Count, Counted, P, Plan, Planned
from trainer.tables.models import Round
from trainer.tables.table import RoundSoFar

_MOST_REPEATS = 10


@dataclass(frozen=True, kw_only=True)
class PracticePlan(Plan):
    """The plan of a retraining's practice. A question that goes wrong is added to `asks` again."""

    syllabus: Syllabus
    asks: tuple[Ask, ...]
    repeats: int = 0
    right: int = 0  # with no hint


@dataclass(frozen=True, kw_only=True)
class CheckPlan(ExamPlan):
    """The plan of a check: an exam of the syllabus, with no whole rounds."""

    syllabus: Syllabus


def _bank_for(variant: Variant, syllabus: Syllabus) -> Bank | None:
    keyed = any(needs_a_sensor(variant, each) for each in (*syllabus.mispaid, *syllabus.confused))
    return private_bank_for(variant) if keyed else None


class InRetraining(InTheRoom[P]):
    """The base class for a retraining's sittings, each of which has a `Try`."""

    def _note_the_end(self, **result: object) -> None:
        Try.objects.filter(sitting=self.sitting).update(ended=self.sitting.ended, **result)

    def summary(self, viewer: Person) -> dict[str, object]:
        made = Try.objects.select_related("retraining__case").get(sitting=self.sitting)
        progress = progress_of(made.retraining.case)
        return {"made": made, "progress": progress, "case": progress.case}


class TheHand(InRetraining[HandsPlan], SetHands):
    """The hand from the floor as a worked example, under the rules of that day."""

    key, label, counted = "case_hand", "Retraining: the hand", Counted.NOWHERE
    summary_page = "retraining/summary.html"

    @classmethod
    def name(cls, level: str) -> str:
        return cls.label

    def works_through(self, number: int) -> bool:
        return True

    def count(self, number: int) -> Count:
        total = len(self.plan.rounds)
        return Count("Example", number, str(total), max(total - number + 1, 0))

    def sitting_over(self) -> None:
        finished = self.sitting.rounds.exclude(finished=None).count() == len(self.plan.rounds)
        self._note_the_end(finished=finished, passed=finished)


class SimilarHands(InRetraining[PracticePlan], Practicing[PracticePlan]):
    """Questions with hints on the mispaid skills, and on those that are confused with them."""

    key, label, counted = "case_drill", "Retraining: practice", Counted.NOWHERE
    plan_type = PracticePlan
    summary_page = "retraining/summary.html"

    @classmethod
    def own_bank(cls, variant: Variant, plan: PracticePlan, picked: Bank | None) -> Bank | None:
        return _bank_for(variant, plan.syllabus)

    def next_round(self, number: int, now: datetime) -> Planned | None:
        plan = self.plan
        if number > len(plan.asks):
            return None
        asking = Question(plan.asks[number - 1], ())
        script, drill = plan.syllabus.staged(self.sitting.variant, asking, self.rng(number))
        return Planned(write_script(script), str(drill))

    def count(self, number: int) -> Count:
        total = len(self.plan.asks)
        return Count("Question", number, str(total), max(total - number + 1, 0))

    def round_over(self, done: RoundSoFar, now: datetime) -> None:
        super().round_over(done, now)
        plan = self.plan
        if all(mark.right and not mark.hinted for mark, _ in done.timed):
            plan = replace(plan, right=plan.right + 1)
        elif plan.repeats < _MOST_REPEATS:
            again = plan.asks[done.stored.number - 1]
            plan = replace(plan, asks=(*plan.asks, again), repeats=plan.repeats + 1)
        self.sitting.plan = plan.to_data()
        self.sitting.save(update_fields=["plan"])

    def sitting_over(self) -> None:
        self.sitting.refresh_from_db(fields=["plan"])
        plan, answered = self.plan, self.sitting.rounds.exclude(finished=None).count()
        finished = answered == len(plan.asks)
        self._note_the_end(finished=finished, passed=finished, answered=answered, right=plan.right)


class Check(ExamSitting[CheckPlan], InRetraining[CheckPlan]):
    """A short closed-book test of the syllabus. It is no attempt, so Ready is never based on it."""

    key, label, counted = "case_check", "Retraining: check", Counted.NOWHERE
    plan_type = CheckPlan
    summary_page = "retraining/summary.html"
    on_the_record = True

    @classmethod
    def own_bank(cls, variant: Variant, plan: CheckPlan, picked: Bank | None) -> Bank | None:
        return _bank_for(variant, plan.syllabus)

    def staged(self, plan: CheckPlan, number: int) -> Planned:
        assert plan.paper.question
        variant, rng = self.sitting.variant, self.rng(number)
        script, drill = plan.syllabus.staged(variant, plan.paper.question, rng)
        return Planned(write_script(script), str(drill))

    def count(self, number: int) -> Count:
        paper = self.plan.paper
        return Count("Question", paper.question_number(number), f"about {paper.planned}")

    def par_ms(self, stored: Round, dealing: RoundJudge) -> int:
        return 0  # a check has no target time

    @property
    def pause_note(self) -> str:
        return "Your record shows each pause."

    def cost_of_leaving(self) -> list[str]:
        return ["If you leave, this check ends as not passed, and it stays on your record."]

    def sitting_over(self) -> None:
        sitting = self.sitting
        sitting.refresh_from_db(fields=["plan"])
        paper = self.plan.paper
        review_a_test(sitting)
        # A question that was replaced after a break counts only if it had already gone wrong.
        right = paper.questions_answered - sum(m.round not in paper.replaced for m in paper.misses)
        self._note_the_end(
            finished=paper.finished,
            passed=passes(paper),
            answered=max(right, 0) + len(paper.misses),
            right=max(right, 0),
            missed=list(dict.fromkeys(miss.proof for miss in paper.misses)),
        )
        made = Try.objects.get(sitting=sitting)
        if made.passed and made.part == Part.FIRST_CHECK:
            self._end_the_suspension(made)

    def _end_the_suspension(self, made: Try) -> None:
        if made.retraining.suspensions.filter(lifted=None).update(lifted=made.ended):
            dealer, table = self.sitting.trainee, made.retraining.case.table_name
            words = f"The suspension of Ready at {table} ended, because {dealer} passed a check."
            audit(dealer, AuditEntry.Kind.SIGN_OFFS, words, dealer)


RETRAINING_KINDS = (TheHand.key, SimilarHands.key, Check.key)
