"""Tells the sockets that show other people when who may see whom has changed."""

from typing import Any

from django.db.models.signals import m2m_changed, post_delete, post_save

from trainer.accounts.models import CardRoom, Person, TrainingClass
from trainer.accounts.sockets import GO_ELSEWHERE, SignedInConsumer, tell
from trainer.common.watched import updating

STAFF_GROUP = "staff"
_OF_THE_VIEWER = ("is_instructor", "is_manager", "manages_every_room")
_DECIDING = {*_OF_THE_VIEWER, "room", "room_id", "training_class", "training_class_id"}


class StaffConsumer(SignedInConsumer):
    """The base class for a socket that shows other people to an instructor or a manager."""

    def prepare_and_open(self, event: dict[str, Any]) -> None:
        self.join(STAFF_GROUP)
        super().prepare_and_open(event)

    def may_see(self) -> bool:
        """Whether the person's roles and rooms allow what this socket shows."""
        return self.person.is_instructor or self.person.is_manager

    def still_allowed(self) -> bool:
        """Whether the person may go on, by what is stored now. If not, this closes the socket."""
        if not self.closed and self.still_signed_in():
            self.person.refresh_from_db(fields=_OF_THE_VIEWER)
            if not self.may_see():
                self.close(GO_ELSEWHERE)
        return not self.closed

    def reach_changed(self, event: dict[str, Any]) -> None:
        self.still_allowed()


def _announce(**_: Any) -> None:
    tell(STAFF_GROUP, {"type": "reach.changed"})


def _saved(created: bool, update_fields: frozenset[str] | None, **_: Any) -> None:
    if not created and (update_fields is None or _DECIDING & update_fields):
        _announce()


def _updating(fields: set[str], **_: Any) -> None:
    if _DECIDING & fields:
        _announce()


def _linked(action: str, **_: Any) -> None:
    if action.startswith("post_"):
        _announce()


def watch_reach() -> None:
    post_save.connect(_saved, Person)
    updating.connect(_updating, Person)
    post_delete.connect(_announce, CardRoom)
    for link in (Person.other_rooms, Person.managed_rooms, TrainingClass.instructors):
        m2m_changed.connect(_linked, link.through)
