"""Refusing a payout or a total that cannot have been meant, or a pay that the rack cannot make.

The upper bound never depends on whether the bet won.
"""

from decimal import Decimal

from games.core.chips import Stack, worth
from games.core.errors import FigureError
from games.core.money import CENT, QUARTER, ZERO, coin_words, dollars, pay_at
from games.engine import wagers
from games.engine.jobs.mixes import lacking
from games.engine.judge.actions import HOW_TO_CALL, Action, Verb
from games.engine.judge.progress import RoundProgress
from games.engine.registry import family_of, smallest_coin
from games.engine.steps import BONUS, Place
from games.jackpots.meters import Meters
from games.rules.game import MAIN
from games.rules.paytable import Unit
from games.rules.variant import Variant

TIMES_THE_MOST = 5


def check_total(variant: Variant, action: Action) -> None:
    lowest = family_of(variant.game).lowest_total
    if action.verb is Verb.CALL and action.total is not None and action.total < lowest:
        raise FigureError(f"“{action.total}” is not a total. {HOW_TO_CALL}.")


def check_pay(progress: RoundProgress, action: Action) -> None:
    if action.verb is not Verb.PAY or not action.amount:
        return
    if action.amount > TIMES_THE_MOST * most_it_could_win(progress, action.place):
        raise FigureError(
            f"{dollars(action.amount)} is much more than that bet could ever win. "
            "Check the decimal point."
        )
    if progress.script.rack is not None:
        # A meter pays to the cent, and the odd cents do not come from the rack.
        is_award = progress.variant.game.is_jackpot(action.place.spot)
        check_rack(
            progress.script.rack,
            action,
            True,
            CENT if is_award else smallest_coin(progress.variant),
        )


def check_rack(
    rack: Stack, action: Action, fill_comes: bool = False, coin: Decimal = QUARTER
) -> None:
    """Raise FigureError if the rack cannot make the action's chips or amount.

    With `fill_comes`, the amount may be more than the rack holds. In a round, such a win is paid
    once a fill has come.
    """
    amount = action.amount or ZERO
    if refusal := lacking(rack, action.chips):
        raise FigureError(refusal)
    if amount % coin:
        raise FigureError(
            f"You cannot pay {dollars(amount)}. The smallest coin is {coin_words(coin)}."
        )
    if amount > worth(rack) and not fill_comes:
        raise FigureError(f"The rack has less than {dollars(amount)}.")


def most_it_could_win(progress: RoundProgress, place: Place) -> Decimal:
    variant, stake = progress.variant, progress.layout.stake(place)
    family = family_of(variant.game)
    if variant.game.is_jackpot(place.spot):
        # The meters and the sum on the terminal are in plain sight, and a meter has no top.
        meters = progress.script.meters or Meters()
        shown = (max(x.seed, meters[x.key]) for x in variant.meters if not x.is_reserve)
        return max([progress.terminal.amount or ZERO, *shown, *_prizes(variant)])
    if place.spot == BONUS:
        # At a table with no bonus, chips handed to a player are measured by their main bet.
        bet = variant.game.main_stake(progress.layout.seats[place.seat].script.bets)
        envy = [x.envy * variant.rules.seats for x in variant.jackpot_lines.values() if x.envy]
        prizes = [*_prizes(variant, but=progress.layout.sensor), *envy]
        return max(prizes, default=pay_at(bet, family.best_odds(variant, MAIN)))
    if place.spot not in variant.game.wagers:
        return pay_at(stake, family.best_odds(variant, place.spot))
    return pay_at(stake, wagers.best_odds(variant.game.wagers[place.spot], variant))


def _prizes(variant: Variant, but: str = "") -> list[Decimal]:
    tables = (table for key, table in variant.printed.items() if key != but)
    return [
        line.prize for each in tables for line in each.lines.values() if line.unit is Unit.PRIZE
    ]
