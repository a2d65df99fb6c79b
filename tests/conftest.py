from contextlib import ExitStack

import pytest

from benchmarks.site_clock import site_clock
from games import GAMES, register_family, unregister_family
from tests.scratch_data import SERVICES
from tests.seeds import repeat_shoes
from trainer.accounts.models import Person, TrainingClass


@pytest.fixture(scope="session", autouse=True)
def services():
    """The throwaway servers that TRAINER_TEST_ON names: none, in a plain run."""
    with ExitStack() as running:
        yield {name: running.enter_context(service) for name, service in SERVICES.items()}


@pytest.fixture(scope="session")
def django_db_modify_db_settings(services):
    """Under its own name, where a server started by a test finds it too."""
    from django.conf import settings

    database = settings.DATABASES["default"]
    database["TEST"]["NAME"] = database["NAME"]


@pytest.fixture(scope="session")
def django_db_keepdb():
    """A throwaway PostgreSQL comes with an empty database, and takes it away again."""
    return "postgres" in SERVICES


@pytest.fixture(autouse=True)
def same_shoes(request):
    repeat_shoes(request.node.name)


@pytest.fixture
def toy_game():
    """The game of tests/toy_family, which is registered for this test alone."""
    register_family("tests.toy_family")
    yield GAMES["last-digit"]
    unregister_family("tests.toy_family")


@pytest.fixture
def clock():
    with site_clock() as stopped:
        yield stopped


@pytest.fixture
def quick_passwords(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]


@pytest.fixture
def trainee(db):
    return Person.objects.create(username="trainee", first_name="Test", last_name="Trainee")


@pytest.fixture
def outsider(db):
    return Person.objects.create(username="outsider")


@pytest.fixture
def instructor(db):
    return Person.objects.create(username="instructor", is_instructor=True)


@pytest.fixture
def manager(db):
    return Person.objects.create(username="manager", is_manager=True)


@pytest.fixture
def group(trainee, instructor):
    made = TrainingClass.objects.create(name="Spring")
    made.instructors.add(instructor)
    made.members.add(trainee)
    trainee.refresh_from_db()
    return made
