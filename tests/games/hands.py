"""Rounds written the way a dealer would say them, settled through the script reader."""

from decimal import Decimal

from games.core.errors import RefusedError
from games.engine.rounds import report, settle
from games.engine.scripts import read_script


def seat(cards, plays="", main=10, **bets):
    return {"cards": cards, "plays": plays, "bets": {"main": main, **bets}}


def script(game, dealer, *seats, meters=None, **rules):
    """Seats are numbered from 1 in the order given."""
    numbered = [{"seat": number, **each} for number, each in enumerate(seats, 1)]
    return {"game": game, "rules": rules, "meters": meters, "dealer": dealer, "seats": numbered}


def result(data):
    return report.as_data(settle(read_script(data)))


def nets(*round_, **rules):
    """Each seat's gain or loss by wager, from seat 1."""
    net = result(script(*round_, **rules))["net"]
    return [{wager: Decimal(amount) for wager, amount in each.items()} for each in net.values()]


def net(*round_, **rules):
    (only,) = nets(*round_, **rules)
    return only


def refusal(data):
    try:
        settled = result(data)
    except RefusedError as error:
        return str(error)
    raise AssertionError(f"It was settled: {settled}")


def refused(*round_, **rules):
    return refusal(script(*round_, **rules))
