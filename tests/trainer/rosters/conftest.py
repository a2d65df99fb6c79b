import pytest


@pytest.fixture
def office(client, manager):
    client.force_login(manager)
    return client
