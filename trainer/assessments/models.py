"""Models for assignments, attempts, releases and auditions."""

import hashlib
import json
from functools import cached_property
from typing import Any, ClassVar

from django.db import models
from django.utils import timezone

from games.engine.judge.score import Score
from games.files.variants.changes import changes
from games.rules.catalog import GAMES
from games.rules.game import Game
from games.rules.variant import Variant
from games.training.exams.verdict import PassMarks
from games.training.targeted.targets import Target, carried_over
from trainer.accounts.models import Person, TrainingClass
from trainer.assessments.audience_models import Assignee as Assignee
from trainer.assessments.audience_models import Assignments
from trainer.assessments.audience_models import PlannedTable as PlannedTable
from trainer.assessments.room_models import USUAL_CHECKLIST as USUAL_CHECKLIST
from trainer.assessments.room_models import OwnTable as OwnTable
from trainer.assessments.room_models import Standard as Standard
from trainer.assessments.room_models import Use as Use
from trainer.assessments.suspensions import Suspension as Suspension
from trainer.common.kept_variant import KeepsItsVariant
from trainer.common.watched import Watched
from trainer.tables.models import Sitting
from trainer.variants.models import Version

EARLIER_RULE, EVERY_SKILL = 1, 2


class Assignment(KeepsItsVariant):
    """A test, practice or a course, assigned to a class, one person or a list of people."""

    class Kind(models.TextChoices):
        """The kinds of work that can be assigned."""

        ASSESSMENT = "assessment", "Test"
        PRACTICE = "practice"
        COURSE = "course"
        SKILLS = "skills", "Skill practice"
        HANDS = "hands", "Hand practice"

    training_class = models.ForeignKey(
        TrainingClass, models.PROTECT, null=True, related_name="assignments"
    )
    # With one, the work is theirs alone, whichever class they move to.
    person = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    # With neither a class nor a person, the work is for these people.
    people: "models.ManyToManyField[Person, Assignee]" = models.ManyToManyField(
        Person, through=Assignee, related_name="+"
    )
    # How the people were chosen, such as "Swing shift". It never holds a person's name.
    label = models.CharField(max_length=140, blank=True, default="", db_default="")
    kind = models.CharField(max_length=10, choices=Kind)
    rule = models.PositiveSmallIntegerField(default=EVERY_SKILL)
    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")
    table_name = models.CharField(max_length=80, blank=True, default="", db_default="")  # a room's
    rounds = models.PositiveIntegerField()  # whole ones
    players = models.PositiveSmallIntegerField()
    due = models.DateField()
    most_attempts = models.PositiveSmallIntegerField()
    pass_payout = models.PositiveSmallIntegerField()  # percent, as are the other two
    pass_procedure = models.PositiveSmallIntegerField()
    pass_pace = models.PositiveSmallIntegerField()  # of par time, at most
    open_book = models.BooleanField(default=False)
    retakes = models.BooleanField(default=False)  # one after each failed attempt, without asking
    table_work = models.BooleanField(default=False, db_default=False)
    supervised = models.BooleanField(default=False, db_default=False)  # where the room offers it
    # For chosen skills or hands: each `Target`, a digest of the set, and the goal for each one.
    target_data = models.JSONField(default=list, db_default=[])
    target_set = models.CharField(max_length=16, blank=True, default="", db_default="")
    in_a_row = models.PositiveSmallIntegerField(default=0, db_default=0)
    author = models.ForeignKey(Person, models.PROTECT, related_name="+")
    made = models.DateTimeField(default=timezone.now)
    withdrawn = models.BooleanField(default=False)

    objects = Assignments.as_manager()

    class Meta:
        ordering = ["withdrawn", "due", "pk"]

    def __str__(self) -> str:
        table = self.table_name or (self.version.name if self.version else self.game.name)
        return f"{table} {self.get_kind_display().lower()}"

    @property
    def is_assessment(self) -> bool:
        return self.kind == self.Kind.ASSESSMENT

    @property
    def is_course(self) -> bool:
        return self.kind == self.Kind.COURSE

    @property
    def is_targeted(self) -> bool:
        """Whether it is practice on chosen skills or saved hands."""
        return self.kind in (self.Kind.SKILLS, self.Kind.HANDS)

    @cached_property
    def targets(self) -> list[Target]:
        return [Target.from_data(each) for each in self.target_data]

    def targets_at(self, variant: Variant) -> list[Target]:
        """Its targets, without any skill that this version of the table no longer has."""
        return carried_over(self.targets, self.variant, variant)

    @property
    def covers(self) -> str:
        """Its first few skills or hands in words, to tell it from other such work."""
        names = list(dict.fromkeys(each.title or each.name(self.game) for each in self.targets))
        more = [f"{len(names) - 2} more"] if len(names) > 3 else names[2:]
        return " · ".join(names[:2] + more)

    @property
    def table_key(self) -> str:
        return self.version.key if self.version else self.game_key

    @property
    def is_overdue(self) -> bool:
        return timezone.localdate() > self.due

    @property
    def is_earlier(self) -> bool:
        """Whether this is an assessment under the earlier rule.

        That rule deals only whole rounds, and passes on the overall marks alone.
        """
        return self.is_assessment and self.rule == EARLIER_RULE

    @property
    def marks(self) -> PassMarks:
        return PassMarks(self.pass_payout, self.pass_procedure, self.pass_pace)

    @property
    def is_for_a_list(self) -> bool:
        return not (self.person_id or self.training_class_id)

    @property
    def whose(self) -> str:
        """Who the work is for, in words for someone who sees all of them."""
        if not self.is_for_a_list:
            return str(self.person or self.training_class)
        people = f"{self.assignees.count():,} people"
        return f"{people} ({self.label})" if self.label else people

    @property
    def table(self) -> tuple[Variant, Version | None]:
        """The variant and version that an attempt starting now would deal.

        That is the newest version, except under the earlier rule. A pass on an outdated version
        would be of no use to anyone. A saved hand keeps the rules that it was saved under.
        """
        follows = self.rule == EVERY_SKILL and self.kind != self.Kind.HANDS
        newest = self.version.of.latest if self.version and follows else None
        return (newest.variant, newest) if newest else (self.variant, self.version)

    @property
    def work_attempts(self) -> "models.QuerySet[WorkAttempt]":
        return WorkAttempt.objects.filter(assignment=self)

    def shortfalls(self, score: Score) -> list[str]:
        """The reasons that this score does not pass under the earlier rule."""
        if score.rounds < self.rounds:
            return [f"The test ended after {score.rounds} of its {self.rounds} rounds."]
        # This rule does not count winners apart, and a test with no payouts does not pass.
        rates = score.payout.percent or 0, score.procedure.percent or 0
        return PassMarks(*rates, score.percent_of_par or 0).short_of(self.marks)


def fingerprint(variant_data: object) -> str:
    return hashlib.sha256(json.dumps(variant_data, sort_keys=True).encode()).hexdigest()[:16]


class Attempt(models.Model):
    """One trainee's try at an assignment. A passed test is a training record.

    It is created when the trainee sits down, so that leaving cannot erase it.
    """

    class Part(models.TextChoices):
        """What an attempt covers: the whole test, some of its skills, or table work."""

        FULL = "full", "Full test"
        RETAKE = "retake", "Short retake"  # the skills that a full attempt missed
        CATCH_UP = "catch_up", "Catch-up"  # the skills that a change of table has touched
        TABLE_WORK = "table_work", "Table work"  # no game's Ready is based on it

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="attempts")
    sitting = models.OneToOneField(Sitting, models.PROTECT, related_name="attempt")
    part = models.CharField(max_length=10, choices=Part, default=Part.FULL)
    builds_on = models.ForeignKey("self", models.PROTECT, null=True, related_name="follow_ups")
    table = models.CharField(max_length=16, default="")  # so that reports read each variant once
    # Unknown until an assessment's sitting ends, and again once the attempt is voided.
    passed = models.BooleanField(null=True)
    reasons = models.JSONField(null=True)  # why not; release 0.1.0 stored none
    # The highest pass marks that it can be said to have met.
    met_payout = models.PositiveSmallIntegerField(default=0)
    met_procedure = models.PositiveSmallIntegerField(default=0)
    met_pace = models.PositiveIntegerField(default=0)
    retake_would_do = models.BooleanField(default=False)  # only a few skills stand in the way
    retakes_allowed = models.PositiveSmallIntegerField(default=0)
    practised_ms = models.PositiveBigIntegerField(default=0)  # on this game, beforehand
    signed_by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    signed = models.DateTimeField(null=True)
    revoked_by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    revoked = models.DateTimeField(null=True)
    revoked_for = models.TextField(blank=True, default="")
    supervised = models.BooleanField(default=False, db_default=False)  # `releases` says by whom
    # The staff member who ended or voided it, and the reason that they gave.
    stopped_by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    stopped_for = models.TextField(blank=True, default="", db_default="")
    voided = models.DateTimeField(null=True)
    # Readiness can never rest on it again, so the grid need not read it.
    superseded = models.BooleanField(default=False)

    objects: ClassVar[models.Manager["Attempt"]] = Watched.as_manager()

    class Meta:
        ordering = ["pk"]
        indexes = [
            # The list of assignments counts passes from this alone, without reading the attempts.
            models.Index(
                fields=["assignment", "part", "sitting", "passed", "revoked"],
                condition=models.Q(passed=True, revoked=None),
                name="passes_by_assignment",
            )
        ]

    def __str__(self) -> str:
        return f"Try at {self.assignment}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self.table:
            self.table, self.met = fingerprint(self.sitting.variant_data), self.assignment.marks
        super().save(*args, **kwargs)
        self.supersede_earlier()

    def supersede_earlier(self) -> None:
        """Flag the earlier attempts at this table that readiness can no longer be based on.

        A failed full attempt supersedes the earlier ones. A signed pass supersedes only passes that
        are no better.
        """
        fails = self.passed is False and self.is_full
        if not (fails or self.signed):
            return
        sitting = self.sitting
        earlier = Attempt.objects.filter(
            sitting__trainee=sitting.trainee_id,
            sitting__version=sitting.version,
            sitting__ended__lt=(self.builds_on or self).sitting.ended or sitting.started,
            assignment__rule=self.assignment.rule,
            table=self.table,
            part=self.Part.FULL,
            follow_ups=None,  # a catch-up takes a pass to another table
        )
        if not fails:
            # A better pass still matters if the room later asks for more than this one showed.
            watched = self.supervised and (self.builds_on or self).supervised
            earlier = earlier.filter(
                passed=True,
                revoked=None,
                met_payout__lte=self.met_payout,
                met_procedure__lte=self.met_procedure,
                met_pace__gte=self.met_pace,
                supervised__lte=watched,
            )
        earlier.exclude(pk=self.pk).update(superseded=True)

    @property
    def met(self) -> PassMarks:
        return PassMarks(self.met_payout, self.met_procedure, self.met_pace)

    @met.setter
    def met(self, marks: PassMarks) -> None:
        self.met_payout, self.met_procedure, self.met_pace = marks

    @property
    def is_full(self) -> bool:
        return self.part == self.Part.FULL

    @property
    def is_table_work(self) -> bool:
        return self.part == self.Part.TABLE_WORK

    @property
    def has_a_record(self) -> bool:
        return bool(self.passed) and not self.is_table_work

    @property
    def supervisors(self) -> list[Person]:
        releases = self.releases.select_related("by") if self.supervised else ()
        return list(dict.fromkeys(each.by for each in releases))

    @property
    def is_earlier(self) -> bool:
        return self.is_full and self.assignment.is_earlier

    @property
    def is_late(self) -> bool:
        ended = self.sitting.ended if self.part != self.Part.CATCH_UP else None
        return ended is not None and timezone.localdate(ended) > self.assignment.due

    @property
    def shortfalls(self) -> list[str]:
        if self.reasons is None:
            return self.assignment.shortfalls(self.sitting.score)
        return list(self.reasons)


class _AtTableWork(models.Manager["WorkAttempt"]):
    def get_queryset(self) -> "models.QuerySet[WorkAttempt]":
        return Watched(self.model, using=self._db).filter(part=Attempt.Part.TABLE_WORK)


class WorkAttempt(Attempt):
    """The attempts at table work, under the name that release 0.2.0 gave them."""

    objects: ClassVar[_AtTableWork] = _AtTableWork()

    class Meta:
        proxy = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.part = self.Part.TABLE_WORK
        super().save(*args, **kwargs)


def _work_attempt(sitting: Sitting) -> Attempt:
    if not sitting.attempt.is_table_work:
        raise Sitting.attempt.RelatedObjectDoesNotExist
    return sitting.attempt


Sitting.add_to_class("work_attempt", property(_work_attempt))  # also a name of release 0.2.0


class ExtraAttempt(models.Model):
    """One more try at an assignment, which staff gave to a trainee."""

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="extras")
    trainee = models.ForeignKey(Person, models.PROTECT, related_name="+")
    part = models.CharField(max_length=10, choices=Attempt.Part, db_default=Attempt.Part.FULL)
    after = models.PositiveSmallIntegerField()  # how many attempts of that part they had made

    objects: ClassVar[models.Manager["ExtraAttempt"]] = Watched.as_manager()

    def __str__(self) -> str:
        return f"Another try for {self.trainee}"


class Release(models.Model):
    """A staff member's permission for a trainee to start or resume a supervised test.

    It records who is watching.
    """

    trainee = models.ForeignKey(Person, models.PROTECT, related_name="+")
    by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    attempt = models.ForeignKey(Attempt, models.PROTECT, null=True, related_name="releases")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.trainee}, released by {self.by}"


class Audition(models.Model):
    """A live audition: what a supervisor saw at a real table.

    It keeps the checklist as it was that day.
    """

    trainee = models.ForeignKey(Person, models.PROTECT, related_name="auditions")
    game_key = models.CharField(max_length=40)
    by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    checks = models.JSONField()  # [item, whether it was done right] for each item
    passed = models.BooleanField()
    note = models.TextField(blank=True, default="")

    objects: ClassVar[models.Manager["Audition"]] = Watched.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.game.name} audition of {self.trainee}"

    @property
    def game(self) -> Game:
        return GAMES[self.game_key]

    @property
    def missed(self) -> list[str]:
        return [item for item, right in self.checks if not right]


def changes_since(version: Version | None) -> tuple[Version, list[str]] | None:
    """The variant's newest version and what differs in it, if anything does."""
    latest = version.of.latest if version else None
    if version and latest and (differences := changes(version.variant, latest.variant)):
        return latest, differences
    return None
