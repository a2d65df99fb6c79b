"""A mock assessment: the real paper and its rule, with no attempt and no record."""

from datetime import datetime

from django.utils import timezone

from games.assessing import RULE
from games.assessing.verdict import shortfalls
from games.course import course_for
from trainer.accounts.models import Person
from trainer.assessments.kinds import Assessment
from trainer.assessments.results import missed_in
from trainer.practice.learned import MOCK, grant_the_course
from trainer.practice.records import review
from trainer.tables.kinds import Counted
from trainer.tables.table import RoundSoFar


class Mock(Assessment):
    key, label, counted = MOCK, "Mock assessment", Counted.NOWHERE
    summary_page = "course/mock_summary.html"
    on_the_record = False

    @property
    def shortfalls(self) -> list[str]:
        return shortfalls(self.plan.paper, self.sitting.score, self.plan.marks)

    def round_over(self, done: RoundSoFar, now: datetime) -> None:
        super().round_over(done, now)
        review(self.sitting.trainee_id, self.sitting.game_key, done.timed, now)

    def sitting_over(self) -> None:
        if not self.shortfalls:
            grant_the_course(self.sitting.trainee_id, self.sitting.variant, timezone.now())

    def summary(self, viewer: Person) -> dict[str, object]:
        course = course_for(self.sitting.variant)
        return {
            "table": self.sitting.table_key,
            "shortfalls": self.shortfalls,
            "missed": [(each, course.teaching(each.skill)) for each in missed_in(self.sitting)],
            "paper": self.plan.paper,
            "marks": self.plan.marks,
            "rule": RULE,
        }
