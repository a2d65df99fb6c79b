"""Assigned practice on chosen skills or saved hands, as a kind of sitting."""

from datetime import datetime, timedelta

from django.utils import timezone

from games.engine.jobs.tasks import TASKS
from games.engine.scripts import read_script, write_script
from games.training.course.run import Answer
from games.training.targeted.questions import skill_question
from games.training.targeted.streaks import answer_from
from games.training.targeted.targets import Target
from trainer.accounts.models import Person
from trainer.assessments.goals import TARGETED, TargetedPlan
from trainer.assessments.standing import standing_of
from trainer.jackpots.ledger import set_private
from trainer.practice.practicing import Practicing
from trainer.practice.records import review
from trainer.practice.room import customs_for
from trainer.practice.work_kinds import LONGEST_COUNT
from trainer.tables.kinds import Count, Counted, Planned
from trainer.tables.models import Round
from trainer.tables.table import RoundSoFar


class TargetedPractice(Practicing[TargetedPlan]):
    """Questions on an assignment's targets, until each is right enough times in a row."""

    key, label, counted = TARGETED, "Assigned practice", Counted.DRILLS
    plan_type = TargetedPlan
    summary_page = "assessments/targeted_summary.html"
    offers_its_mistakes = False

    @property
    def has_table_work(self) -> bool:  # type: ignore[override]
        return any(key in TASKS for key in self.plan.streaks.keys)

    @property
    def longest_step(self) -> timedelta:  # type: ignore[override]
        return LONGEST_COUNT if self.has_table_work else super().longest_step

    def next_round(self, number: int, now: datetime) -> Planned | None:
        sitting, plan = self.sitting, self.plan
        if not (asking := plan.streaks.asking):
            return None
        target = self._target(asking.key)
        if target.script:
            meters = read_script(target.script, variant=sitting.variant).meters
            if sitting.bank_id and meters:
                set_private(sitting.bank_id, meters, f"hand-{sitting.pk}-{number}")
            return Planned(target.script, target.drill)
        before = sitting.rounds.filter(number=number - 1).first()
        after = before.fresh_dealing() if before else None
        asking = asking._replace(key=target.skill)
        customs, rng = customs_for(sitting.trainee_id), self.rng(number)
        script, drill = skill_question(sitting.variant, asking, customs, rng, after)
        return Planned(write_script(script), drill)

    def _target(self, key: str) -> Target:
        return next(each for each in self.plan.targets if each.key == key)

    def count(self, number: int) -> Count:
        return Count("Question", number, left=self.plan.streaks.to_go)

    def round_over(self, done: RoundSoFar, now: datetime) -> None:
        super().round_over(done, now)
        self._note(self._answer_to(done.stored))

    def sitting_over(self) -> None:
        """Count a miss in the question that was left open."""
        sitting = self.sitting
        sitting.refresh_from_db(fields=["plan"])  # another tab may have just answered
        unfinished = sitting.rounds.filter(finished=None).last()
        if unfinished and self._answer_to(unfinished) is Answer.WRONG:
            self._note(Answer.WRONG)
            wrong = [(each.as_given, 0) for each in unfinished.marks.exclude(mistake="")]
            if "job" not in unfinished.script_data:
                review(sitting.trainee_id, sitting.game_key, wrong, timezone.now())

    def _answer_to(self, stored: Round) -> Answer:
        """It reads the stored marks, which keep a miss even if the round had to start over."""
        asking = self.plan.streaks.asking
        assert asking
        return answer_from([each.as_given for each in stored.marks.all()], asking.key)

    def _note(self, answer: Answer) -> None:
        plan = self.plan
        plan.streaks.note(answer)
        self.sitting.plan = plan.to_data()
        self.sitting.save(update_fields=["plan"])

    def remark(self, done: RoundSoFar) -> str:
        streaks = self.plan.streaks
        if streaks.last_answer is Answer.WRONG:
            return "You will get another try at that. Take your time."
        if streaks.last_answer is Answer.HINTED:
            return "You got it with a hint. Only answers with no hint count toward your goal."
        if not streaks.last or streaks.owed(streaks.last):
            return ""
        return (
            f"Right. You finished “{self._target(streaks.last).name(self.sitting.variant.game)}”."
        )

    def summary(self, viewer: Person) -> dict[str, object]:
        work = self.sitting.attempt.assignment
        return {"work": work, "standing": standing_of(work, self.sitting.trainee)}
