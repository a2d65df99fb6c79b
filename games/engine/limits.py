"""Which bets a table must turn away."""

from collections.abc import Mapping
from decimal import Decimal

from games.core.errors import either
from games.core.money import QUARTER, dollars
from games.engine.registry import family_of
from games.rules.game import Wager
from games.rules.house_rules import BetLimit
from games.rules.variant import Variant

Bets = Mapping[str, Decimal]
LARGEST_BET = Decimal(10_000)  # far over the state's cap, so more than this is a typing mistake


def bad_bets(variant: Variant, bets: Bets) -> dict[str, str]:
    """Each of a seat's bets that may not be booked, with the reason."""
    family = family_of(variant.game)
    faults = {wager: family.bet_fault(variant, wager, bets) for wager in bets}
    return {wager: fault for wager, fault in faults.items() if fault}


def impossible_bets(variant: Variant, bets: Bets) -> dict[str, str]:
    """Of the bad bets, those that even a dealer who overlooked the limits could not have booked."""
    faults = {}
    for wager, fault in bad_bets(variant, bets).items():
        bet = f"{dollars(bets[wager])} {_noun(variant, wager)}"
        if len(bets.keys() & variant.game.main_bets) != 1 or variant.game.is_jackpot(wager):
            faults[wager] = fault
        elif bets[wager] > LARGEST_BET:
            faults[wager] = f"the {bet} is too large. Check the decimal point"
        elif bets[wager] % QUARTER:
            faults[wager] = f"the {bet} cannot be made with chips. The smallest coin is 25¢"
    return faults


def is_past_limit(variant: Variant, wager: str, bets: Bets) -> bool:
    """Whether the fault that `bad_bets` gives for this bet is its minimum or its maximum."""
    if not variant.game.main_of(bets) or variant.game.is_jackpot(wager):
        return False
    least, most = _limits(variant, wager)
    return not least <= bets[wager] <= most


def own_limits(variant: Variant) -> list[tuple[Wager, BetLimit]]:
    """The side bets that have limits of their own, each with those limits."""
    posted = {each.wager for each in variant.rules.bet_limits}
    return [(bet, variant.limit_of(bet)) for bet in variant.game.side_bets if bet.key in posted]


def side_limits(variant: Variant) -> str:
    """The side bet limits in words: "a side bet is $1 to $100 (but Royal is $5 to $25)"."""
    rules, own = variant.rules, own_limits(variant)
    listed = ", ".join(f"{bet.name} is {limit.shown}" for bet, limit in own)
    if own and len(own) == sum(not bet.stake for bet in variant.game.side_bets):
        return f"a side bet has its own limits ({listed})"
    usual = f"a side bet is {dollars(rules.side_min)} to {dollars(rules.side_max)}"
    return f"{usual} (but {listed})" if own else usual


def _noun(variant: Variant, wager: str) -> str:
    name = variant.game.wager_name(wager)
    return name if name.endswith((" bet", " toke")) else f"{name} bet"


def _limits(variant: Variant, wager: str) -> tuple[Decimal, Decimal]:
    if wager in variant.game.main_bets:
        return variant.rules.table_min, variant.rules.table_max
    _, least, most = variant.limit_of(variant.game.wagers[wager])
    return least, most


def usual_fault(variant: Variant, wager: str, bets: Bets) -> str:
    """Why this bet must be turned away, or an empty string if it may be booked.

    This is the rule for a table where each seat has one main bet.
    """
    amount = bets[wager]
    bet = f"{dollars(amount)} {_noun(variant, wager)}"
    game = variant.game
    mains = [key for key in game.main_bets if key in bets]
    if not mains:
        return f"the {bet} has no {either(game.main_bets.values())} with it"
    if wager in mains[1:]:
        return (
            f"one seat cannot make both a {game.wager_name(mains[0])} and a {_noun(variant, wager)}"
        )
    if game.is_jackpot(wager):
        stake = game.wagers[wager].stake
        return "" if amount == stake else f"the {bet} must be exactly {dollars(stake)}"
    is_main = wager in mains
    least, most = _limits(variant, wager)
    if amount < least:
        return f"the {bet} is under the {dollars(least)} minimum"
    if amount > most:
        return f"the {bet} is over the {dollars(most)} maximum"
    if amount % variant.game.bet_unit:
        return f"the {bet} is not a multiple of {variant.game.bet_unit_words}"
    if not is_main and variant.game.wagers[wager].within_main and amount > bets[mains[0]]:
        return f"the {bet} is more than the {dollars(bets[mains[0]])} main bet"
    return ""
