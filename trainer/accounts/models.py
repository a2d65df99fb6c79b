"""Models for people, training classes, the audit log and set-up links."""

import hashlib
import secrets
from collections.abc import Sequence
from datetime import timedelta
from typing import Any, ClassVar, Self

from django.contrib.auth.models import AbstractUser, UserManager
from django.db import models, transaction
from django.db.models.functions import Lower
from django.utils import timezone

ROLES = ("trainee", "instructor", "manager")
LINK_DAYS = 7
_EASY_TO_READ = "abcdefghjkmnpqrstuvwxyz23456789"


class TrainingClass(models.Model):
    """A class of trainees, and the instructors who teach it."""

    name = models.CharField(max_length=80)
    instructors: "models.ManyToManyField[Person, Any]" = models.ManyToManyField(
        "Person", related_name="classes_taught", blank=True
    )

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

    def get_by_natural_key(self, username: str | None) -> "Person":
        # A tablet capitalizes the first letter whether you want it or not.
        return self.get(username__iexact=username)

    def seen_by(self, viewer: "Person") -> models.QuerySet["Person"]:
        """The people whose records the viewer may see.

        A manager sees everyone's, an instructor sees their classes', and everyone sees their own.
        """
        if viewer.is_manager:
            return self.all()
        return self.filter(models.Q(pk=viewer.pk) | models.Q(training_class__in=viewer.classes))

    def nobody_yet(self) -> bool:
        return not self.filter(is_simulated=False).exists()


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

    @property
    def roles(self) -> list[str]:
        return [role for role in ROLES if getattr(self, f"is_{role}")]

    @property
    def classes(self) -> models.QuerySet[TrainingClass]:
        """The classes whose records this person may see, and to which they may assign work."""
        if self.is_manager:
            return TrainingClass.objects.all()
        return TrainingClass.objects.filter(instructors=self, instructors__is_instructor=True)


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

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.words


def audit(by: Person | None, kind: str, words: str) -> None:
    AuditEntry.objects.create(by=by, kind=kind, words=words)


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
