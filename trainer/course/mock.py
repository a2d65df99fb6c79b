"""A mock assessment: the real exam and its rule, with no attempt and no record."""

from datetime import datetime
from itertools import groupby
from operator import attrgetter

from django.utils import timezone

from games.training.course import course_for
from games.training.exams import RULE
from games.training.exams.verdict import shortfalls
from trainer.accounts.models import Person
from trainer.assessments.kinds import Assessment
from trainer.assessments.results import missed_in
from trainer.practice.learned import MOCK, grant_the_course
from trainer.practice.records import review_rounds
from trainer.tables.kinds import Counted
from trainer.tables.models import Action, Mark


class Mock(Assessment):
    """A practice test. Passing it grants every credit of the course."""

    key, label, counted = MOCK, "Mock assessment", Counted.NOWHERE
    summary_page = "course/mock_summary.html"
    on_the_record = False

    @property
    def shortfalls(self) -> list[str]:
        return shortfalls(self.plan.paper, self.sitting.score, self.plan.marks)

    @property
    def pause_note(self) -> str:
        return ""

    def check_return(self, now: datetime) -> None:
        """Always allow a return from a break, since nobody supervises a mock."""

    def cost_of_leaving(self) -> list[str]:
        return ["If you leave, this mock ends. It spends no attempt, and you can take another."]

    def sitting_over(self) -> None:
        self._review()
        if not self.shortfalls:
            grant_the_course(self.sitting.trainee_id, self.sitting.variant, timezone.now())

    def _review(self) -> None:
        """Update the trainee's skill records from the mock's rounds.

        It waits until the end, since the practice map and the course page would show each miss.
        """
        sitting = self.sitting
        rounds = sitting.rounds.over()
        if sitting.grace_from:  # release 0.2.0 had reviewed the rounds before the upgrade
            rounds = rounds.exclude(finished__lte=sitting.grace_from)
        took = dict(Action.objects.filter(round__in=rounds).values_list("turn", "ms"))
        marks = Mark.objects.filter(round__in=rounds).order_by("pk")
        timed = [
            [(mark.as_given, took[mark.turn]) for mark in its]
            for _, its in groupby(marks, attrgetter("round_id"))
        ]
        review_rounds(sitting.trainee_id, sitting.game_key, timed, sitting.ended or timezone.now())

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
