import hashlib
import secrets
from datetime import timedelta
from typing import ClassVar, Self

from django.contrib.auth.models import AbstractUser, UserManager
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

ROLES = ("trainee", "instructor", "manager")
LINK_DAYS = 7


class People(UserManager["Person"]):
    def get_by_natural_key(self, username: str | None) -> "Person":
        # A tablet capitalises the first letter whether you want it or not.
        return self.get(username__iexact=username)

    def nobody_yet(self) -> bool:
        return not self.filter(is_simulated=False).exists()


class Person(AbstractUser):
    is_trainee = models.BooleanField("trainee", default=True)
    is_instructor = models.BooleanField("instructor", default=False)
    is_manager = models.BooleanField("manager", default=False)
    is_simulated = models.BooleanField(default=False)

    objects: ClassVar[People] = People()

    class Meta:
        ordering = [Lower("last_name"), Lower("first_name"), "username"]
        constraints = [
            models.UniqueConstraint(
                Lower("username"),
                name="one_person_a_username",
                violation_error_message="Someone already has that username.",
            )
        ]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    @property
    def roles(self) -> list[str]:
        return [role for role in ROLES if getattr(self, f"is_{role}")]


class SetUpLink(models.Model):
    """Lets its holder choose a password, once. With no person, it creates the first account."""

    person = models.OneToOneField(Person, models.CASCADE, null=True)
    digest = models.CharField(max_length=64, unique=True)
    expires = models.DateTimeField()

    def __str__(self) -> str:
        return f"Set-up link for {self.person or 'the first account'}"

    @classmethod
    def issue(cls, person: Person | None) -> str:
        """Replaces any earlier link. Only a digest is kept, so the token is seen just this once."""
        token = secrets.token_urlsafe(24)
        cls.objects.filter(person=person).delete()
        expires = timezone.now() + timedelta(days=LINK_DAYS)
        cls.objects.create(person=person, digest=_digest(token), expires=expires)
        return token

    @classmethod
    def find(cls, token: str) -> Self | None:
        link = cls.objects.filter(digest=_digest(token), expires__gt=timezone.now()).first()
        if not link:
            return None
        usable = link.person.is_active if link.person else Person.objects.nobody_yet()
        return link if usable else None


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
