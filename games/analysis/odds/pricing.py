"""Calculating a wager's house edge from its chances and a variant's pays."""

from collections.abc import Iterator
from dataclasses import replace

from games.analysis.odds import own_warnings
from games.analysis.odds.cache import chances_for
from games.analysis.odds.methods import chances_key, method_for
from games.core.money import dollars
from games.engine.odds.edge import Edge, percent
from games.engine.odds.warnings import Concern, OddsWarning, pay_warnings
from games.jackpots.awards import in_dollars
from games.jackpots.meters import Meters, seeds
from games.rules.variant import Variant

_OFF_THE_TOP = (
    "These figures are for the first round of a full shoe, before any pay is rounded down."
)


def price(variant: Variant, wager: str, meters: Meters | None = None) -> Edge:
    """A wager's house edge at this table, with its priced lines, notes and warnings.

    The chances are worked out first, unless they are cached. `meters` defaults to the seeds.
    """
    game, chances = variant.game, chances_for(chances_key(variant, wager))
    method, bet = method_for(game, wager), game.wagers.get(wager)
    if bet:
        chances = replace(chances, key=chances.key._replace(wager=bet.toke_on or wager))
    notes: tuple[str, ...] = (_OFF_THE_TOP, method.note) if method.note else (_OFF_THE_TOP,)
    edge = Edge(wager, game.wager_name(wager), tuple(method.lines(variant, chances)), notes)
    meters = meters or seeds(variant.meters)
    edge = method.amend(edge, variant, chances, meters)
    paytables = {bet.rule} if bet else set()
    # A prize on top of the wager counts only if this wager can win it, which a toke cannot.
    paytables |= {
        key
        for key, each in game.paytables.items()
        if each.with_wager in paytables and (edge.free_bonus or not each.least_bet)
    }
    of_lines = [each for each in pay_warnings(variant, meters) if each.paytable in paytables]
    if bet and not bet.letter:
        paytable = variant.paytables[bet.rule]
        if bet.stake:
            # A share is weighed at what it pays now, but keeps the name that the room gave it.
            now = in_dollars(variant, meters).lines
            paytable = replace(
                paytable, lines={k: replace(x, name=paytable[k].name) for k, x in now.items()}
            )
        of_lines += own_warnings.of(variant, paytable, chances.ways)
    return replace(edge, warnings=(*_players_edge(edge), *of_lines))


def _players_edge(edge: Edge) -> Iterator[OddsWarning]:
    house_edge, bonus, with_parlay = edge.house_edge, edge.free_bonus, edge.best_parlay_edge
    name = edge.name[0].upper() + edge.name[1:]
    if house_edge < 0:
        words = f"{name}: the players have the edge, by {percent(-house_edge, 2)}."
    elif bonus and bonus.returns > house_edge:
        words = (
            f"{name}: the players have the edge, by {percent(bonus.returns - house_edge, 2)} "
            f"on a {dollars(bonus.stake)} bet, counting the Free Bonus."
        )
    elif with_parlay is not None and with_parlay < 0:
        lead = percent(-with_parlay, 2)
        words = f"{name}: the players have the edge, by about {lead} with the best parlay."
    else:
        return
    yield OddsWarning(Concern.PLAYERS_EDGE, words)
