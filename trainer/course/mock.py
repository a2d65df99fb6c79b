"""A practice test: the real test and its rule, with no try used and no record."""

from dataclasses import replace
from datetime import datetime

from django.utils import timezone

from games.training.course import course_for
from games.training.course.speed import Speed
from games.training.exams import RULE
from games.training.exams.verdict import shortfalls
from trainer.accounts.models import Person
from trainer.assessments.kinds import Assessment
from trainer.assessments.results import missed_in
from trainer.practice.learned import MOCK, grant_the_course
from trainer.practice.records import review_a_test
from trainer.tables.kinds import Counted


class Mock(Assessment):
    """A practice test. Enough right answers grant every credit of the course, at any speed."""

    key, label, counted = MOCK, "Practice test", Counted.NOWHERE
    summary_page = "course/mock_summary.html"
    on_the_record = False

    @property
    def shortfalls(self) -> list[str]:
        return shortfalls(self.plan.paper, self.sitting.score, self.plan.marks)

    @property
    def knew_it_all(self) -> bool:
        """Whether it would have passed if it had not been timed."""
        untimed = replace(self.sitting.score, dealing_ms=0)
        return not shortfalls(self.plan.paper, untimed, self.plan.marks)

    @property
    def pause_note(self) -> str:
        return ""

    def check_return(self, now: datetime) -> None:
        """Always allow a return from a break, since nobody supervises a mock."""

    def cost_of_leaving(self) -> list[str]:
        return ["If you leave, this practice test ends. It does not use one of your tries."]

    def sitting_over(self) -> None:
        review_a_test(self.sitting)
        if self.knew_it_all:
            grant_the_course(self.sitting.trainee_id, self.sitting.variant, timezone.now())

    def summary(self, viewer: Person) -> dict[str, object]:
        sitting, paper = self.sitting, self.plan.paper
        course, score = course_for(sitting.variant), sitting.score
        missed = [(each, course.teaching(each.skill)) for each in missed_in(sitting)]
        speed = Speed(score.rounds, score.dealing_ms, score.par_ms)
        return {
            "table": sitting.table_key,
            "shortfalls": self.shortfalls,
            "knew_it_all": self.knew_it_all,
            "missed": missed,
            "hardest": max(missed, key=lambda each: len(each[0].rounds), default=None),
            "skills_passed": len({*paper.wanted} - {*map(str, paper.missed)}),
            "seconds": speed.seconds(self.plan.marks.pace) if speed.is_known else None,
            "paper": paper,
            "marks": self.plan.marks,
            "rule": RULE,
        }
