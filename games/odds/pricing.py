"""Chances and a variant's pays in, a house edge out."""

from collections.abc import Iterator
from dataclasses import replace

from games.game import STAX
from games.money import dollars
from games.odds import break_bets, main_play, own_warnings, parlay, progressive
from games.odds.cache import chances_for
from games.odds.edge import Edge, Jackpot, as_decimal, percent
from games.odds.methods import PLAYED, chances_key, method_for
from games.odds.warnings import Concern, OddsWarning, pay_warnings
from games.progressive.meters import Meters, reseeds
from games.variant import Variant
from games.wagers.free_bonus import FREE_BONUS

_OFF_THE_TOP = "Off the top of a full shoe, before any pay is rounded down to a quarter."


def price(variant: Variant, wager: str, meters: Meters | None = None) -> Edge:
    """Works the chances out first, unless they are known. `meters` defaults to the reseeds."""
    game, chances = variant.game, chances_for(chances_key(variant, wager))
    method, bet = method_for(game, wager), game.wagers.get(wager)
    if bet:
        chances = replace(chances, key=chances.key._replace(wager=bet.toke_on or wager))
    notes: tuple[str, ...] = (_OFF_THE_TOP, method.note) if method.note else (_OFF_THE_TOP,)
    jackpot = None
    if wager == STAX:
        meters = meters or reseeds(variant.rules)
        lines = progressive.lines(variant, chances, meters)
        jackpot = Jackpot(meters, progressive.break_even_star(lines))
    else:
        lines = method.lines(variant, chances)
    edge = Edge(wager, game.wager_name(wager), tuple(lines), notes, jackpot=jackpot)
    if method is PLAYED:
        edge = replace(edge, notes=main_play.notes(variant), averaged=True)

    paytables = {bet.rule} if bet else set()
    paytables |= {key for key, each in game.paytables.items() if each.with_wager in paytables}
    if break_bets.bonus_on(game, wager) and FREE_BONUS in variant.paytables:
        notes += ("The Free Bonus is not in the house edge: its worth is given apart.",)
        edge = replace(edge, notes=notes, free_bonus=break_bets.free_bonus(variant, chances))
    if chances.parlay_gains:
        with_parlay = edge.house_edge - parlay.parlay_return(variant, chances)
        edge = replace(edge, best_parlay_edge=float(as_decimal(with_parlay)))
    if not edge.free_bonus:
        paytables.discard(FREE_BONUS)
    of_lines = [each for each in pay_warnings(variant, meters) if each.paytable in paytables]
    if bet and not bet.letter:
        of_lines += own_warnings.of(variant, variant.paytables[bet.rule], chances.ways)
    return replace(edge, warnings=(*_players_edge(edge), *of_lines))


def _players_edge(edge: Edge) -> Iterator[OddsWarning]:
    house_edge, bonus, with_parlay = edge.house_edge, edge.free_bonus, edge.best_parlay_edge
    if house_edge < 0:
        lead = percent(-house_edge, 2)
    elif bonus and bonus.returns > house_edge:
        lead = percent(bonus.returns - house_edge, 2)
        lead += f" on a {dollars(bonus.stake)} bet, counting the Free Bonus"
    elif with_parlay is not None and with_parlay < 0:
        lead = f"about {percent(-with_parlay, 2)} with the best parlay"
    else:
        return
    name = edge.name[0].upper() + edge.name[1:]
    yield OddsWarning(Concern.PLAYERS_EDGE, f"{name}: the players have the edge, by {lead}.")
