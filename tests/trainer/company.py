"""A company with three rooms, for tests of what a manager of certain rooms may do."""

from types import SimpleNamespace

import pytest

from trainer.accounts.models import CardRoom, Person


def hire(username, room, *, manages=None, also=(), **fields):
    """A person with no password yet. With `manages`, a manager of only those rooms."""
    if manages is not None:
        fields |= {"is_manager": True, "manages_every_room": False}
    person = Person.objects.create_user(username, room=room, **fields)
    person.managed_rooms.set(manages or ())
    person.other_rooms.set(also)
    return person


@pytest.fixture
def company(db):
    north, south, east = (CardRoom.objects.create(name=n) for n in ("North", "South", "East"))
    return SimpleNamespace(
        north=north,
        south=south,
        east=east,
        chief=hire("chief", north, is_manager=True),
        boss=hire("boss", north, manages=[north]),
        local=hire("local", north, shift="Day"),
        visitor=hire("visitor", south, also=[north, east], shift="Swing"),
        stranger=hire("stranger", south, shift="Grave"),
    )
