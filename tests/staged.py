"""Sit a trainee at a table whose first round is a script of the test's choosing."""

from games.scripts import read_script, write_script
from trainer.tables.sittings import sit_down


def seat(number, cards, plays="", **bets):
    return {"seat": number, "cards": cards, "plays": plays, "bets": {"main": 10, **bets}}


def script(game, dealer, *seats, **more):
    return {"game": game, "dealer": dealer, "seats": list(seats), **more}


def staged(trainee, data, level="unaided", **more):
    wanted = read_script(data)
    sitting = sit_down(trainee, wanted.variant, level, len(wanted.seats), seed="staged", **more)
    sitting.rounds.update(script_data=write_script(wanted))
    return sitting
