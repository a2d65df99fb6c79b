import pytest

from tests.trainer.assessing import client_of
from trainer.accounts.models import CardRoom, Person


@pytest.fixture
def office(manager):
    return client_of(manager)


@pytest.fixture
def north(db):
    room = CardRoom.main()
    room.name = "North"
    room.save()
    return room


@pytest.fixture
def south(north):
    return CardRoom.objects.create(name="South")


@pytest.fixture
def south_manager(south):
    made = Person.objects.create(
        username="south", is_manager=True, is_trainee=False, manages_every_room=False, room=south
    )
    made.managed_rooms.add(south)
    return made
