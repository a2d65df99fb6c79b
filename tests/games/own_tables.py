"""Blackjack tables with a room's side bets, made without a file."""

from dataclasses import replace
from decimal import Decimal

from games.rules.card_scopes import CardScope
from games.rules.custom_game import build_custom_game
from games.rules.house_rules import BetLimit
from games.rules.own_bet import OwnBet, OwnLine, key_for
from games.rules.paytable import read_odds
from games.rules.read_conditions import read_when
from games.rules.variant import Variant, approved_paytables, read_rules


def bet(name, cards, *lines):
    """Each line is its name, its pay and its conditions."""
    looks = CardScope(cards)
    made = (OwnLine(key_for(n), n, read_odds(str(pay)), read_when(w, looks)) for n, pay, w in lines)
    return OwnBet(key_for(name), name, name[:7], looks, tuple(made))


def table(*bets, limits=None, ranks=None, **options):
    """An approved bet is given by its key."""
    own = [each for each in bets if isinstance(each, OwnBet)]
    game = build_custom_game([each for each in bets if each not in own], own)
    game = replace(game, ranks=ranks or game.ranks)
    posted = (BetLimit(key, *map(Decimal, each)) for key, each in (limits or {}).items())
    rules = replace(read_rules(game, options), bet_limits=tuple(posted))
    return Variant(game, rules, approved_paytables(game, rules))


ROYAL = bet(
    "Royal", "player", ("King and queen", 25, "ranks KQ, suited"), ("Suited", "5:2", "suited")
)
TWENTY = bet(
    "Twenty",
    "player",
    ("Queens and a blackjack", 1000, "ranks QQ, suit H, dealer blackjack"),
    ("Matched", 19, "total 20, one rank, suited"),
    ("Any 20", 4, "total 20"),
)
THREE = bet(
    "Three",
    "player and up card",
    ("Trips", 30, "one rank"),
    ("Run", 10, "straight"),
    ("Flush", 5, "suited"),
)
BUST = bet("Bust", "dealer", ("Long", 20, "bust, count 6+"), ("On a ten", 2, "bust, last 10"))
ROW = bet(
    "Row",
    "player and next card",
    ("Three suited", 5000, "ranks 777, suited"),
    ("Three sevens", 500, "ranks 777"),
    ("Two suited", 100, "player ranks 77, player suited"),
    ("Two sevens", 50, "player ranks 77"),
    ("First card", 3, "first ranks 7"),
)
CROWN = bet(
    "Crown",
    "player",
    ("Both", 1000, "ranks KQ, suited, dealer ranks KQ, dealer suited"),
    ("Suited", 2, "suited"),
)
UP_BUST = bet("Up bust", "dealer", ("Ace", 8, "bust, up ranks A"), ("Low", 1, "bust, up total 2-6"))
NARROWED = [ROW, CROWN, UP_BUST]
LETTERED = ["lucky_lucky", "lucky_break", "in_between", "buster", "bet_the_set"]
EVERY_KIND = [*LETTERED, ROYAL, TWENTY, THREE, BUST, *NARROWED]
