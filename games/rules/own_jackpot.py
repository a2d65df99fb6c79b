"""Putting a card room's own jackpot on a game."""

from collections.abc import Sequence
from dataclasses import replace

from games.core.errors import IllegalError, all_of, either
from games.core.money import dollars
from games.rules.conditions import AT_BLACKJACK
from games.rules.game import ApprovedTables, Decided, Game, Wager
from games.rules.meter import MeterTerms
from games.rules.own_bet import OwnBet
from games.rules.paytable import Line, Paytable

_SUMMARY = (
    "It uses {looks}. For each winner, pick the seat and hand, and press “PENDING JACKPOT” and "
    "“PAY JACKPOT”. Check the amount, press “PAY THE AGREED SUM”, pay, and press “OK”."
)
_LARGE_WINS = (
    " Call the floor for a meter. Pay $5,000 or less in full. If it is more, pay at least $5,000 "
    "now and the rest by check within 24 hours."
)
_TOP_LINE = "{when}. {name} {pays}."
_LOWER_LINE = "{when}. If no higher line matches, {name} {pays}."
_ENVY = " Every other player who made the bet gets {} envy."
_NO_LINE = (
    "{name} loses if {looks} do not match any line of its paytable. Do not enter a losing hand."
)


def with_jackpot(game: Game, bets: Sequence[OwnBet]) -> Game:
    """The game with the room's own jackpot, if `bets` has one. Refuses a second jackpot."""
    if not bets:
        return game
    names = [each.name for each in (game.jackpot, *bets) if each]
    if len(names) > 1:
        raise IllegalError(
            f"a table can have only one jackpot, since each seat has one sensor. "
            f"This one has {all_of(names)}"
        )
    [bet] = bets
    _check(game, bet)
    summary = _SUMMARY.format(looks=AT_BLACKJACK[bet.cards]) + _LARGE_WINS * bool(bet.meters)
    wager = Wager(bet.key, bet.name, bet.spot, bet.key, Decided.KEYPAD, summary, stake=bet.stake)
    return replace(
        game,
        wagers={**game.wagers, bet.key: wager},
        paytables={**game.paytables, bet.key: _tables(bet)},
        own_bets=(*game.own_bets, bet),
        meters=tuple(map(MeterTerms, bet.meters)),
    )


def _check(game: Game, bet: OwnBet) -> None:
    if not game.jackpot_cards:
        raise IllegalError(f"{game.name} cannot take a room's own jackpot")
    if not bet.stake:
        raise IllegalError(f"{game.name} can take only a jackpot, so {bet.name} needs a stake")
    if bet.cards not in game.jackpot_cards:
        raise IllegalError(f"a jackpot at {game.name} needs cards = {either(game.jackpot_cards)}")
    for line in bet.lines:
        if line.meter and line.meter not in (each.key for each in bet.meters):
            raise IllegalError(f"{line.name} pays from a meter that {bet.name} does not have")


def _tables(bet: OwnBet) -> ApprovedTables:
    titles = {meter.key: meter.title for meter in bet.meters}
    lines, rules = {}, {"loses": _NO_LINE}
    for at, (key, name, pay, when, unit, meter, envy) in enumerate(bet.lines):
        lines[key] = Line(key, name, pay, unit, False, when, meter, envy, titles.get(meter, ""))
        rules[key] = (_LOWER_LINE if at else _TOP_LINE) + _ENVY.format(dollars(envy)) * bool(envy)
    table = Paytable(bet.key, bet.name, "1", lines, bet.cards)
    terms = f"The bet is exactly {dollars(bet.stake)}, and the player never gets it back."
    return ApprovedTables("", {table.table: table}, {}, rules=rules, terms=terms)
