import pytest


@pytest.fixture(autouse=True)
def both_services(services):
    if set(services) != {"postgres", "redis"}:
        pytest.fail(
            'Run these by `scripts/test --services`, or set TRAINER_TEST_ON="postgres redis".'
        )
