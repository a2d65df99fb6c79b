"""Doing the parts of a retraining as a dealer would, or ending them at once."""

from contextlib import suppress

from django.utils import timezone

from benchmarks.candidates import faultless
from games.core.errors import RefusedError
from tests.trainer.retraining.cases import a_case
from trainer.retraining import directing
from trainer.retraining.progress import progress_of
from trainer.retraining.starting import start
from trainer.tables.sittings import leave
from trainer.tables.table import Table


def assigned(dealer, by, suspend=False, **hand):
    case = a_case(dealer, by, **hand)
    directing.assign(case, by, suspend)
    return case


def begin(case):
    return start(case, progress_of(case).next_part)


def do_next(case, candidate=faultless):
    """Deal the next part to its end, at the real table."""
    sitting = begin(case)
    table = Table(sitting, timezone.now)
    table.open()
    while not sitting.ended:
        for action in candidate(table.dealing):
            with suppress(RefusedError):
                table.act(sitting.turn, action)
                break
    return sitting


def skip_next(case, passed=True):
    """End the next part as if it had been dealt, for tests of what follows from it."""
    sitting = begin(case)
    if paper := sitting.plan.get("paper"):
        paper["done"] = len(paper["asks"])
        paper["misses"] = [] if passed else [[paper["asks"][0][0], n, 0] for n in (1, 2)]
    else:
        del sitting.plan["asks" if "asks" in sitting.plan else "rounds"][1:]
    sitting.save()
    sitting.rounds.update(finished=timezone.now())
    leave(sitting)
    return sitting


def skip_to_a_check(case):
    while not progress_of(case).next_part.is_a_check:
        skip_next(case)


def take_a_check(case, passed=True):
    skip_to_a_check(case)
    return skip_next(case, passed)


def pass_both(case, clock):
    take_a_check(case)
    clock.wait(days=7, hours=1)
    take_a_check(case)
