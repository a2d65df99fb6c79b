"""Writes the changes to a person's roles, rooms, shift and license in the audit log."""

from collections.abc import Iterable

from django.utils.dateformat import format as written

from trainer.accounts.models import AuditEntry, CardRoom, Person, audit

_SENTENCES = {
    "standing": "{person} is now {now}. Before, they were {before}.",
    "scope": "{person} now manages {now}. Before, they managed {before}.",
    "room": "The home room of {person} is now {now}. Before, it was {before}.",
    "other_rooms": "The other rooms of {person} are now: {now}. Before, they were: {before}.",
    "class": "The class of {person} is now {now}. Before, it was {before}.",
    "shift": "The shift of {person} is now {now}. Before, it was {before}.",
    "license": "The license number of {person} is now {now}. Before, it was {before}.",
    "expiry": "The license expiration date of {person} is now {now}. Before, it was {before}.",
}
_BLANK = "blank"


def _names(rooms: Iterable[CardRoom]) -> str:
    return ", ".join(map(str, rooms))


def audited_facts(person: Person) -> dict[str, str]:
    """What the audit log follows about a person, in words."""
    expires = person.license_expires
    managed = "the whole company" if person.manages_the_company else _names(person.rooms_managed)
    return {
        "standing": ", ".join(person.roles) + ("" if person.is_active else " (deactivated)"),
        "scope": managed or "no room",
        "room": str(person.room),
        "other_rooms": _names(person.other_rooms.all()) or "none",
        "class": str(person.training_class or _BLANK),
        "shift": person.shift or _BLANK,
        "license": person.license_number or _BLANK,
        "expiry": written(expires, "M j, Y") if expires else _BLANK,
    }


def audit_changes(by: Person, person: Person, before: dict[str, str]) -> None:
    """Write one line for all that differs from the facts `before`."""
    now = audited_facts(person)
    changed = [fact for fact in _SENTENCES if now[fact] != before[fact]]
    if "standing" in changed and _has_one_room():
        changed = [fact for fact in changed if fact != "scope"]  # the role says it all
    sentences = (
        _SENTENCES[fact].format(person=person, now=now[fact], before=before[fact])
        for fact in changed
    )
    if changed:
        audit(by, AuditEntry.Kind.ROLES, " ".join(sentences), about=person)


def audit_addition(by: Person, person: Person) -> None:
    facts = audited_facts(person)
    sentences = ["Added {person} as {standing}."]
    if not _has_one_room():
        sentences += ["Their home room is {room}."]
        sentences += ["They also work in {other_rooms}."] * person.other_rooms.exists()
        sentences += ["They manage {scope}."] * person.is_manager
    sentences += ["Their license number is {license}."] * bool(person.license_number)
    sentences += ["Their license expires on {expiry}."] * bool(person.license_expires)
    words = " ".join(sentences).format(person=person, **facts)
    audit(by, AuditEntry.Kind.ROLES, words, about=person)


def _has_one_room() -> bool:
    return CardRoom.objects.count() == 1
