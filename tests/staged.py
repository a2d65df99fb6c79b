"""Sit a trainee at a table whose first round is a script of the test's choosing."""

from games.scripts import read_script
from trainer.tables.sittings import sit_down_to


def seat(number, cards, plays="", **bets):
    return {"seat": number, "cards": cards, "plays": plays, "bets": {"main": 10, **bets}}


def script(game, dealer, *seats, **more):
    return {"game": game, "dealer": dealer, "seats": list(seats), **more}


def staged(trainee, data, level="unaided", linked_to=None):
    """`linked_to` puts the staged round on a shared bank, which the product never does."""
    sitting = sit_down_to(trainee, read_script(data), level)
    if linked_to:
        sitting.bank = linked_to
        sitting.save()
    return sitting
