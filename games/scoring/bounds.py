"""Pays too large to have been meant. The bound never depends on whether the bet won."""

from decimal import Decimal
from fractions import Fraction

from games import wagers
from games.chips import Stack, worth
from games.errors import FigureError
from games.game import INSURANCE, MAIN, STAX
from games.money import QUARTER, ZERO, dollars, pay_at
from games.paytable import Unit
from games.progressive.meters import reseeds
from games.rounds.blackjack import INSURANCE_ODDS
from games.rounds.steps import BONUS, Place
from games.scoring.actions import Action, Verb
from games.scoring.progress import Progress
from games.variant import Variant
from games.work.mixes import lacking

TIMES_THE_MOST = 5


def check_pay(progress: Progress, action: Action) -> None:
    if action.verb is not Verb.PAY or not action.amount:
        return
    if action.amount > TIMES_THE_MOST * most_it_could_win(progress, action.place):
        raise FigureError(
            f"{dollars(action.amount)} is far more than that spot could ever win. "
            "Check the decimal point."
        )
    if progress.script.rack is not None:
        check_rack(progress.script.rack, action, fill_comes=True)


def check_rack(rack: Stack, action: Action, fill_comes: bool = False) -> None:
    """In a round, a win that the rack cannot cover is paid once a fill has come."""
    amount = action.amount or ZERO
    if refusal := lacking(rack, action.chips):
        raise FigureError(refusal)
    # A meter pays to the cent, and the odd cents do not come from the rack.
    if amount % QUARTER and action.place.spot != STAX:
        raise FigureError(f"No chips make {dollars(amount)}: the smallest is a quarter.")
    if amount > worth(rack) and not fill_comes:
        raise FigureError(f"The rack does not hold {dollars(amount)}.")


def most_it_could_win(progress: Progress, place: Place) -> Decimal:
    variant, stake = progress.variant, progress.layout.stake(place)
    if place.spot == STAX:
        # The sum on the terminal is in plain sight, and a meter has no top.
        return max(reseeds(variant.rules).star, progress.terminal.amount or ZERO, *_prizes(variant))
    if place.spot == BONUS:
        # At a table with no bonus, chips handed to a player are measured by their main bet.
        bet = progress.layout.seats[place.seat].script.bets[MAIN]
        return max(_prizes(variant, but=STAX), default=pay_at(bet, _best_main_odds(variant)))
    if place.spot == MAIN:
        return pay_at(stake, _best_main_odds(variant))
    if place.spot == INSURANCE:
        return pay_at(stake, INSURANCE_ODDS)
    return pay_at(stake, wagers.best_odds(variant.game.wagers[place.spot], variant))


def _prizes(variant: Variant, but: str = "") -> list[Decimal]:
    tables = (table for key, table in variant.printed.items() if key != but)
    return [
        line.prize for each in tables for line in each.lines.values() if line.unit is Unit.PRIZE
    ]


def _best_main_odds(variant: Variant) -> Fraction:
    bonus_21 = variant.paytables.get("bonus_21")
    bonuses = [line.pay for line in bonus_21.lines.values()] if bonus_21 else []
    return max([variant.rules.blackjack_odds, *bonuses])
