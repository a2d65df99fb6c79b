"""Models for people, their rooms, training classes, the audit log and set-up links."""

import hashlib
import secrets
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import Any, ClassVar, Self

from django.contrib.auth.models import AbstractUser, UserManager
from django.db import models, transaction
from django.db.models.functions import Lower
from django.utils import timezone

from trainer.common.watched import Watched

ROLES = ("trainee", "instructor", "manager")
LINK_DAYS = 7
_EASY_TO_READ = "abcdefghjkmnpqrstuvwxyz23456789"


class CardRoom(models.Model):
    """One of the company's rooms. Each setting that is None follows the company's."""

    name = models.CharField(max_length=80, blank=True)  # empty until the first room is named
    pass_payout = models.PositiveSmallIntegerField(null=True)
    pass_procedure = models.PositiveSmallIntegerField(null=True)
    pass_pace = models.PositiveSmallIntegerField(null=True)
    months = models.PositiveSmallIntegerField(null=True)  # that a pass lasts
    customs = models.JSONField(default=dict)  # only those that differ from the company's
    is_simulated = models.BooleanField(default=False)

    class Meta:
        ordering = ["is_simulated", "pk"]
        constraints = [
            models.UniqueConstraint(
                Lower("name"),
                name="one_room_a_name",
                violation_error_message="Another room has that name.",
            )
        ]

    def __str__(self) -> str:
        return self.name or "Our room"

    @classmethod
    def main(cls) -> "CardRoom":
        """The site's first real room, which is where a person or table goes if none is chosen."""
        real = cls.objects.filter(is_simulated=False)
        return real.first() or cls.objects.get_or_create(name="")[0]


class Classes(models.QuerySet["TrainingClass"]):
    """The queryset of training classes."""

    def reaching_beyond(self, manager: "Person") -> "Classes":
        """The classes whose instructors see someone who does not work in this manager's rooms.

        An instructor still sees the work that a former member did for the class.
        """
        outsiders = Person.objects.exclude(works_in(manager.rooms_managed)).exclude(pk=manager.pk)
        this = TrainingClass.objects.filter(pk=models.OuterRef("pk"))
        return self.filter(
            models.Exists(this.filter(members__in=outsiders))
            | models.Exists(this.filter(sittings__trainee__in=outsiders))
        )

    def managed_by(self, manager: "Person") -> "Classes":
        """The classes that this manager may rename and choose instructors for."""
        if not manager.is_manager:
            return self.none()
        if manager.manages_every_room:
            return self.all()
        outsiders = Person.objects.exclude(pk__in=Person.objects.seen_by(manager))
        # An empty class belongs with its instructors, whose room is about to fill it.
        waiting = TrainingClass.objects.filter(members=None, instructors__in=outsiders)
        return self.exclude(pk__in=self.reaching_beyond(manager)).exclude(pk__in=waiting)

    def listed_for(self, manager: "Person") -> "Classes":
        """The classes that this manager may put people in: their own, and those they share."""
        if manager.manages_the_company:
            return self.all()
        shared = Person.objects.seen_by(manager).values("training_class")
        return self.filter(
            models.Q(pk__in=self.managed_by(manager))
            | models.Q(pk__in=shared)
            | models.Q(pk__in=manager.classes_they_teach)
        )


class TrainingClass(models.Model):
    """A class of trainees, and the instructors who teach it."""

    name = models.CharField(max_length=80)
    instructors: "models.ManyToManyField[Person, Any]" = models.ManyToManyField(
        "Person", related_name="classes_taught", blank=True
    )

    objects = Classes.as_manager()

    class Meta:
        ordering = [Lower("name")]
        constraints = [
            models.UniqueConstraint(
                Lower("name"),
                name="one_class_a_name",
                violation_error_message="Another class has that name.",
            )
        ]

    def __str__(self) -> str:
        return self.name


class People(UserManager["Person"]):
    """The model manager for `Person`. It finds a username in any letter case."""

    def get_queryset(self) -> Watched["Person"]:
        return Watched(self.model, using=self._db)

    def bulk_create(self, objs: Iterable["Person"], *args: Any, **kwargs: Any) -> list["Person"]:
        people = list(objs)
        if without_a_room := [each for each in people if not each.room_id]:
            room = CardRoom.main()
            for each in without_a_room:
                each.room = room
        return super().bulk_create(people, *args, **kwargs)

    def get_by_natural_key(self, username: str | None) -> "Person":
        # A tablet capitalizes the first letter whether you want it or not.
        return self.get(username__iexact=username)

    def seen_by(self, viewer: "Person") -> models.QuerySet["Person"]:
        """The people whose records the viewer may see.

        A manager sees those who work in the rooms that they manage, an instructor sees their
        classes, and everyone sees their own.
        """
        if viewer.manages_the_company:
            return self.all()
        seen = models.Q(pk=viewer.pk) | models.Q(training_class__in=viewer.classes_they_teach)
        return self.filter(seen | works_in(viewer.rooms_managed) if viewer.is_manager else seen)

    def managed_by(self, manager: "Person") -> models.QuerySet["Person"]:
        """The accounts that this manager may edit, reset or make a slip for.

        Whoever holds a slip can sign in as its person. So a manager of certain rooms has only
        those who work there and who can see nobody that the manager cannot.
        """
        if not manager.is_manager:
            return self.none()
        if manager.manages_every_room:
            return self.all()
        rooms = manager.rooms_managed
        elsewhere = CardRoom.objects.exclude(pk__in=rooms)
        # Classes count even without the instructor role, which a manager could give back.
        wider = TrainingClass.objects.reaching_beyond(manager).exclude(
            pk__in=manager.classes_they_teach
        )
        return (
            self.filter(works_in(rooms) | models.Q(pk=manager.pk))
            .exclude(is_manager=True, manages_every_room=True)
            .exclude(pk__in=self.filter(is_manager=True, managed_rooms__in=elsewhere))
            .exclude(pk__in=self.filter(classes_taught__in=wider))
        )

    def company_managers(self) -> models.QuerySet["Person"]:
        """The real people who manage the whole company and may sign in."""
        return self.filter(
            is_manager=True, manages_every_room=True, is_active=True, is_simulated=False
        )

    def nobody_yet(self) -> bool:
        return not self.filter(is_simulated=False).exists()


def works_in(rooms: Any) -> models.Q:
    """The condition that a person works in one of these rooms, as their home room or another."""
    visitors = Person.other_rooms.through.objects.filter(cardroom__in=rooms)
    return models.Q(room__in=rooms) | models.Q(pk__in=visitors.values("person"))


class Person(AbstractUser):
    """A user account, with any of three roles: trainee, instructor and manager."""

    is_trainee = models.BooleanField("trainee", default=True)
    is_instructor = models.BooleanField("instructor", default=False)
    is_manager = models.BooleanField("manager", default=False)
    employee_id = models.CharField("employee ID", max_length=40, blank=True)
    training_class = models.ForeignKey(
        TrainingClass,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="members",
        verbose_name="class",
    )
    room = models.ForeignKey(
        CardRoom, models.PROTECT, related_name="people", verbose_name="home room"
    )
    other_rooms = models.ManyToManyField(CardRoom, related_name="visitors", blank=True)
    shift = models.CharField(max_length=40, blank=True, default="", db_default="")
    license_number = models.CharField(max_length=40, blank=True, default="", db_default="")
    license_expires = models.DateField(null=True, blank=True)  # the last day that it is valid
    # A flag, and not an empty list, so that losing their last room never widens a manager's view.
    manages_every_room = models.BooleanField(default=True, db_default=True)
    managed_rooms = models.ManyToManyField(CardRoom, related_name="managers", blank=True)
    is_simulated = models.BooleanField(default=False)

    objects: ClassVar[People] = People()

    class Meta:
        ordering = [Lower("last_name"), Lower("first_name"), "username"]
        constraints = [
            models.UniqueConstraint(
                Lower("username"),
                name="one_person_a_username",
                violation_error_message="Someone already has that username.",
            ),
            models.UniqueConstraint(
                Lower("employee_id"),
                condition=~models.Q(employee_id=""),
                name="one_person_an_employee_id",
                violation_error_message="Someone already has that employee ID.",
            ),
        ]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self.room_id:
            self.room = CardRoom.main()
        super().save(*args, **kwargs)

    def license_has_expired(self, today: date | None = None) -> bool:
        expires = self.license_expires
        return expires is not None and expires < (today or timezone.localdate())

    @property
    def manages_the_company(self) -> bool:
        return self.is_manager and self.manages_every_room

    @property
    def rooms_managed(self) -> models.QuerySet[CardRoom]:
        """The rooms whose people, tables and settings this person may change."""
        if self.manages_the_company:
            return CardRoom.objects.all()
        return CardRoom.objects.filter(managers=self, managers__is_manager=True)

    @property
    def rooms_seen(self) -> models.QuerySet[CardRoom]:
        """The rooms that this person's reports cover: those they manage, or their students'."""
        if self.manages_the_company:
            return CardRoom.objects.all()
        taught = Person.objects.filter(training_class__in=self.classes_they_teach)
        return CardRoom.objects.filter(
            models.Q(pk__in=self.rooms_managed)
            | models.Q(pk__in=taught.values("room"))
            | models.Q(pk__in=taught.values("other_rooms"))
            | models.Q(pk__in=[] if self.is_manager else [self.room_id])
        )

    @property
    def classes_they_teach(self) -> models.QuerySet[TrainingClass]:
        return TrainingClass.objects.filter(instructors=self, instructors__is_instructor=True)

    @property
    def roles(self) -> list[str]:
        return [role for role in ROLES if getattr(self, f"is_{role}")]

    @property
    def classes(self) -> models.QuerySet[TrainingClass]:
        """The classes that this person sees whole, and may assign work to as a class."""
        if self.manages_the_company:
            return TrainingClass.objects.all()
        return self.classes_they_teach


class AuditEntries(models.QuerySet["AuditEntry"]):
    """The queryset of the audit log."""

    def seen_by(self, manager: Person) -> "AuditEntries":
        """The lines that this manager may read.

        Any line may name someone. So a manager of certain rooms reads only those that are known
        to be about their own people, and those that they wrote as the manager of certain rooms.
        """
        if manager.manages_the_company:
            return self.all()
        own = models.Q(by=manager, about=None, by_room_manager=True)
        return self.filter(own | models.Q(about__in=Person.objects.seen_by(manager)))


class AuditEntry(models.Model):
    """One line of the audit log: who changed what, and when."""

    class Kind(models.TextChoices):
        """The categories by which the audit log can be filtered."""

        ROLES = "roles", "Roles and access"
        PUBLISHING = "publishing"
        METERS = "meters", "Meter adjustments"
        SIGN_OFFS = "sign_offs", "Sign-offs and readiness"
        ASSIGNMENTS = "assignments"

    at = models.DateTimeField(default=timezone.now)
    by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")  # none: a command
    kind = models.CharField(max_length=12, choices=Kind)
    words = models.TextField()
    about = models.ForeignKey(Person, models.SET_NULL, null=True, related_name="+")
    by_room_manager = models.BooleanField(default=False, db_default=False)

    objects = AuditEntries.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.words


def audit(by: Person | None, kind: str, words: str, about: Person | None = None) -> None:
    """Add a line to the audit log.

    Give `about` if the line names one person and no other. Their rooms' managers can then read it.
    """
    limited = by is not None and by.is_manager and not by.manages_every_room
    AuditEntry.objects.create(by=by, kind=kind, words=words, about=about, by_room_manager=limited)


class SetUpLink(models.Model):
    """A one-time link that lets its holder choose a password.

    With no person, it creates the first account.
    """

    person = models.OneToOneField(Person, models.CASCADE, null=True)
    digest = models.CharField(max_length=64, unique=True)
    expires = models.DateTimeField()

    def __str__(self) -> str:
        return f"Set-up link for {self.person or 'the first account'}"

    @classmethod
    def issue(cls, person: Person | None) -> str:
        """Make a link for the person, replacing any earlier one, and return its token.

        Only a digest is kept, so the token is seen just this once.
        """
        return cls.issue_all([person])[0]

    @classmethod
    def issue_all(cls, people: Sequence[Person | None]) -> list[str]:
        tokens = [_new_token() for _ in people]
        expires = timezone.now() + timedelta(days=LINK_DAYS)
        with transaction.atomic():
            if None in people:
                cls.objects.filter(person=None).delete()
            for at in range(0, len(people), 500):
                cls.objects.filter(person__in=list(filter(None, people[at : at + 500]))).delete()
            SetUpLink.objects.bulk_create(
                SetUpLink(person=person, digest=_digest(token), expires=expires)
                for person, token in zip(people, tokens, strict=True)
            )
        return tokens

    @classmethod
    def find(cls, token: str) -> Self | None:
        link = cls.objects.filter(digest=_digest(token), expires__gt=timezone.now()).first()
        if not link:
            return None
        usable = link.person.is_active if link.person else Person.objects.nobody_yet()
        return link if usable else None


def _new_token() -> str:
    """A random token of sixteen characters, which is 79 bits.

    It is typed from a paper slip, so it has no look-alike letters.
    """
    groups = ("".join(secrets.choice(_EASY_TO_READ) for _ in range(4)) for _ in range(4))
    return "-".join(groups)


def _digest(token: str) -> str:
    return hashlib.sha256(token.lower().encode()).hexdigest()
