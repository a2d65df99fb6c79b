"""Putting a card room's own jackpot on a game."""

from collections.abc import Sequence
from dataclasses import replace

from games.core.errors import IllegalError, all_of, either, quoted, with_article
from games.core.money import dollars
from games.rules.card_scopes import CARDS_IN_WORDS, CardScope
from games.rules.conditions import DEALER_BLACKJACK, asks_for, needs_hole_card
from games.rules.game import ENVY, ApprovedTables, Decided, Game, Wager
from games.rules.house_rules import LEAST_PAID_AT_ONCE
from games.rules.meter import MeterTerms
from games.rules.own_bet import OwnBet
from games.rules.passages import about_wagers, joined
from games.rules.paytable import Line, Paytable

_SUMMARY = (
    "It uses {looks}. Pay it {when}. For each winner, pick the seat and hand, and press "
    "“PENDING JACKPOT” and “PAY JACKPOT”. Check the amount, press “PAY THE AGREED SUM”, pay, "
    "and press “OK”."
)
_LARGE_WINS = (
    " Call the floor for a meter, or for any win over $5,000. Pay $5,000 or less in full. "
    "If it is more, pay at least $5,000 now and the rest by check within 24 hours."
)
_WHEN = {
    Decided.PEEK: "after the peek, before anyone plays",
    Decided.HOLE_CARD: "once you have turned over your hole card",
    Decided.AFTER_MAIN: "after every other bet, before you sweep",
}
_ENVY = " Every other player who made the bet gets {} envy."


def paid_at(paytable: Paytable, pitched: bool = False) -> Decided:
    """When a jackpot with this paytable is paid, which is once every seat's cards are known."""
    if pitched:
        return Decided.AFTER_MAIN
    if paytable.cards is CardScope.NEXT_CARD:
        return Decided.HOLE_CARD
    if paytable.cards not in (CardScope.PLAYER, CardScope.UP_CARD):
        return Decided.AFTER_MAIN
    # The peek decides a line that needs a dealer blackjack, since that is shown at once.
    whens = (x.when for x in paytable.lines.values() if not asks_for([x.when], DEALER_BLACKJACK))
    return Decided.HOLE_CARD if needs_hole_card(whens) else Decided.PEEK


def paying_order(game: Game, moment: Decided) -> str:
    """The sentence about its jackpot in a game's order of play, if this is when it is paid."""
    if not (bet := game.jackpot) or paid_at(game.paytables[bet.rule].tables["1"]) is not moment:
        return ""
    pay = "Before you sweep, pay" if moment is Decided.AFTER_MAIN else "Pay"
    return about_wagers(f"{pay} each {bet.name} winner, and press “END ROUND”.", bet.key)


def too_early(name: str, moment: Decided) -> dict[str, str]:
    """The corrections for using the terminal before this moment, by the slip."""
    pay = f"Pay {name} {_WHEN[moment]}."
    return {"entered_early": pay, "ended_early": f"{pay} Then press “END ROUND”."}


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
    tables = _tables(bet)
    summary, at_pitch = (
        _SUMMARY.format(looks=CARDS_IN_WORDS[bet.cards], when=_WHEN[moment])
        + _LARGE_WINS * any(x.meter or x.pay > LEAST_PAID_AT_ONCE for x in bet.lines)
        for moment in (paid_at(tables.tables["1"], pitched) for pitched in (False, True))
    )
    wager = Wager(bet.key, bet.name, bet.spot, bet.key, Decided.KEYPAD, summary, stake=bet.stake)
    wager = replace(wager, summary_at_pitch=at_pitch)
    game = replace(
        game,
        wagers={**game.wagers, bet.key: wager},
        paytables={**game.paytables, bet.key: tables},
        own_bets=(*game.own_bets, bet),
        meters=tuple(map(MeterTerms, bet.meters)),
    )
    first, *middle, last = game.order
    start = f"In any round with {with_article(bet.name)} bet, press “START ROUND” before you deal."
    first = joined(first, about_wagers(start, bet.key))
    return replace(
        game, order=(first, *middle, joined(last, paying_order(game, Decided.AFTER_MAIN)))
    )


def _check(game: Game, bet: OwnBet) -> None:
    if not game.jackpot_cards:
        raise IllegalError(f"{game.name} cannot take a room's own jackpot")
    if not bet.stake:
        raise IllegalError(f"{game.name} can take only a jackpot, so {bet.name} needs a stake")
    if bet.cards not in game.jackpot_cards:
        raise IllegalError(f"a jackpot at {game.name} needs cards = {either(game.jackpot_cards)}")
    if bet.key in (*game.wagers, *game.paytables, *game.main_bets, ENVY):
        raise IllegalError(f"{game.name} already uses the name {quoted(bet.key)}")
    for line in bet.lines:
        if line.meter and line.meter not in (each.key for each in bet.meters):
            raise IllegalError(f"{line.name} pays from a meter that {bet.name} does not have")


def _tables(bet: OwnBet) -> ApprovedTables:
    titles = {meter.key: meter.title for meter in bet.meters}
    lines, rules = {}, bet.line_rules
    rules["loses"] += " Do not enter a losing hand."
    for key, name, pay, when, unit, meter, envy in bet.lines:
        lines[key] = Line(key, name, pay, unit, False, when, meter, envy, titles.get(meter, ""))
        rules[key] += _ENVY.format(dollars(envy)) * bool(envy)
    table = Paytable(bet.key, bet.name, "1", lines, bet.cards)
    terms = f"The bet is exactly {dollars(bet.stake)}, and the player never gets it back."
    says = too_early(bet.name, paid_at(table))
    return ApprovedTables("", {table.table: table}, {}, says=says, rules=rules, terms=terms)
