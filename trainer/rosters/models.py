import uuid

from django.db import models

from trainer.accounts.models import Person


class PendingRoster(models.Model):
    """A manager's latest preview. Confirming deletes it, so that it is imported only once."""

    manager = models.OneToOneField(Person, models.CASCADE, related_name="+")
    token = models.UUIDField(default=uuid.uuid4)
    entries = models.JSONField()
    fingerprint = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"Roster previewed by {self.manager}"
