"""Models for who gets assigned work: a fixed list of people, and each room's standard plan."""

from typing import TYPE_CHECKING, ClassVar

from django.db import models
from django.db.models import Exists, OuterRef, Q

from trainer.accounts.models import Person, works_in
from trainer.assessments.room_models import OwnTable
from trainer.common.watched import Watched

if TYPE_CHECKING:
    from trainer.assessments.models import Assignment  # noqa: F401


def people_under(staff: Person) -> models.QuerySet[Person]:
    """The people whose work this staff member directs.

    These are the people that they see, except that seeing their own record is not enough.
    """
    if staff.manages_the_company:
        return Person.objects.all()
    taught = Q(training_class__in=staff.classes_they_teach)
    return Person.objects.filter(
        taught | works_in(staff.rooms_managed) if staff.is_manager else taught
    )


class Assignments(Watched["Assignment"]):
    """The queryset of assignments."""

    def seen_by(self, viewer: Person) -> "Assignments":
        """The work of the viewer's classes, and any work that one of their people has."""
        if viewer.manages_the_company:
            return self.all()
        theirs = people_under(viewer)
        members = theirs.filter(
            training_class=OuterRef("training_class"), is_active=True, is_trainee=True
        )
        # Each of these starts from the assignment, so a page of them costs the same on any site.
        listed = Assignee.objects.filter(
            Exists(theirs.filter(pk=OuterRef("person"))), assignment=OuterRef("pk")
        )
        begun = self.model.attempts.field.model._default_manager.filter(
            Exists(theirs.filter(pk=OuterRef("sitting__trainee"))), assignment=OuterRef("pk")
        )
        return self.filter(
            Q(training_class__in=viewer.classes)
            | Q(Exists(theirs.filter(pk=OuterRef("person"))))
            | Q(Exists(members), person=None)
            | Q(Exists(listed))
            | Q(Exists(begun))
        )


class Assignee(models.Model):
    """One of the people on an assignment that is for a fixed list of people."""

    assignment = models.ForeignKey("Assignment", models.CASCADE, related_name="assignees")
    person = models.ForeignKey(Person, models.CASCADE, related_name="+")

    objects: ClassVar[models.Manager["Assignee"]] = Watched.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint("assignment", "person", name="one_row_an_assignee")]

    def __str__(self) -> str:
        return f"{self.assignment} for {self.person}"


class PlannedTable(models.Model):
    """A table in its room's standard plan, with the days that a new hire has for each part."""

    table = models.OneToOneField(OwnTable, models.CASCADE, related_name="planned")
    course_days = models.PositiveSmallIntegerField()
    test_days = models.PositiveSmallIntegerField()
    # The work is assigned in this manager's name when a command adds the people.
    author = models.ForeignKey(Person, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["table"]

    def __str__(self) -> str:
        return f"{self.table} for new hires"
