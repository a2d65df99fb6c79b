"""Tables with a room's own jackpot, made without a file."""

from decimal import Decimal
from fractions import Fraction

from games.rules.card_scopes import CardScope
from games.rules.catalog import GAMES
from games.rules.meter import Meter
from games.rules.own_bet import OwnBet, OwnLine, key_for
from games.rules.own_jackpot import with_jackpot
from games.rules.paytable import Unit
from games.rules.read_conditions import read_when
from games.rules.variant import Variant
from tests.games.own_tables import table

TOP = Meter("top", "Sevens jackpot", Decimal(10000), Decimal(20))


def jackpot(name, cards, *lines, stake=5, meters=(TOP,)):
    """Each line is its name, its pay (dollars, or "10% of top"), its conditions and any envy."""
    looks = CardScope(cards)

    def line(name, pay, when, envy=0):
        number, _, meter = str(pay).partition("% of ")
        pay, unit = (Fraction(number) / 100, Unit.SHARE) if meter else (Fraction(pay), Unit.PRIZE)
        return OwnLine(key_for(name), name, pay, read_when(when, looks), unit, meter, Decimal(envy))

    made = tuple(line(*each) for each in lines)
    return OwnBet(key_for(name), name, name[:7], looks, made, Decimal(stake), tuple(meters))


SEVENS = jackpot(
    "Sevens",
    "player and up card",
    ("Three suited", "100% of top", "ranks 777, suited", 500),
    ("Three of a color", "10% of top", "ranks 777, colored"),
    ("Three sevens", 1000, "ranks 777"),
    ("Two sevens", 125, "player ranks 77"),
    ("One seven", 10, "player has 7"),
)


def sevens_table(*other_bets, **options):
    """Blackjack with the sevens jackpot, whose key is "sevens"."""
    return table(*other_bets, SEVENS, **options)


TIES = jackpot(
    "Ties",
    "both hands",
    ("Tie on 0", "100% of top", "tie, player total 0", 25),
    ("Natural tie", "10% of top", "tie, banker natural"),
    ("Any tie", 10, "tie"),
    stake="2.50",
)
ACES = jackpot(
    "Aces",
    "seven cards",
    ("Five aces", "100% of top", "five aces", 250),
    ("Natural royal", "10% of top", "royal flush, no joker"),
    ("Flush and trips", 100, "flush, three of a kind"),
    ("Full house", 20, "full house"),
)


def table_of(game, bet, **options):
    """Baccarat or pai gow poker, by its key, with this jackpot."""
    return Variant.approved(with_jackpot(GAMES[game], [bet]), options)


def with_any_jackpot(game, rng):
    """One time in three, the game with a jackpot that it can take."""
    fitting = [bet for bet in (SEVENS, TIES, ACES) if bet.cards in game.jackpot_cards]
    return with_jackpot(game, fitting) if fitting and rng.random() < 1 / 3 else game
