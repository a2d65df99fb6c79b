"""The shoe, and the simulated players."""

from collections import Counter
from decimal import Decimal
from random import Random

import pytest

from games.approved import GAMES
from games.cards import deck, read_card, read_cards
from games.house_rules import HouseRules
from games.players import LiveTable
from games.players.strategy import sound_move
from games.rounds import settle
from games.rounds.hand import Hand, Turn
from games.shoe import OutOfCardsError, Shoe
from games.variant import Variant


def dealt(game, rounds, seed="seed", players=7, continuous=False, **rules):
    table = LiveTable(Variant.approved(GAMES[game], rules), players, seed)
    shoe = table.new_shoe(continuous)
    return [table.deal(shoe, number) for number in range(rounds)]


def test_a_seed_repeats_a_shoe_and_another_seed_does_not():
    assert dealt("sp21", 20) == dealt("sp21", 20) != dealt("sp21", 20, seed="other")


def test_a_shuffle_burns_one_card_and_a_stored_shoe_is_the_same_shoe():
    shoe = Shoe.unshuffled(deck() * 6)
    shoe.shuffle(Random(1))
    assert (len(shoe.cards), len(shoe.discards)) == (311, 1)
    assert Shoe.from_data(shoe.to_data()) == shoe


def test_the_cut_card_calls_a_shuffle_after_the_round_and_at_no_other_time():
    rounds = dealt("lucky-lucky", 60)
    cut = [script.shoe.cut_card is not None for script in rounds]
    assert sum(cut) >= 4
    assert [script.shoe.shuffle for script in rounds] == [True, *cut[:-1]]


def test_toss_one_is_shuffled_every_round_and_a_continuous_shuffler_never():
    assert all(script.shoe.shuffle for script in dealt("toss-one", 10))
    assert not any(script.shoe.shuffle for script in dealt("lucky-lucky", 40, continuous=True))


def test_a_dry_shoe_is_refilled_from_the_discards_alone():
    shoe, rng = Shoe.unshuffled(deck()), Random(2)
    shoe.shuffle(rng)
    assert sorted(shoe.draw(rng) for _ in range(52)) == sorted(deck())
    with pytest.raises(OutOfCardsError):
        shoe.draw(rng)


@pytest.mark.parametrize(
    ("spanish", "cards", "up", "move"),
    [
        (False, "TS 6H", "TD", "hit"),
        (False, "TS 3H", "2D", "stand"),
        (False, "6S 5H", "6D", "double"),
        (False, "AS 4H 3D", "5D", "stand"),
        (False, "8S 8H", "9D", "split"),
        (False, "KS TH", "6D", "stand"),
        (True, "KS 2H", "5D", "hit"),
        (True, "KS 4H", "4D", "stand"),
        (True, "5S 4H 3D 2C", "4D", "hit"),
        (True, "KS 7H", "AD", "surrender"),
    ],
)
def test_sound_play_follows_the_game(spanish, cards, up, move):
    rules = GAMES["sp21"].defaults if spanish else HouseRules()
    turn = Turn(Hand(Decimal(10), read_cards(cards)), 1, rules, spanish)
    assert sound_move(turn, read_card(up)) == move


@pytest.mark.parametrize(
    ("game", "wanted"),
    [
        ("in-between", {"break_limit", "buster_toke", "bad_bets", "even_money", "insurance"}),
        ("sp21", {"rescue", "surrender", "double", "match_down", "bonus_21.five_cards"}),
        ("bet-the-set", {"parlay", "split_21"}),
    ],
)
def test_players_bring_up_the_awkward_cases(game, wanted):
    rounds = [script for seed in "abcde" for script in dealt(game, 100, seed)]
    met = Counter(wager for script in rounds for seat in script.seats for wager in seat.bets)
    met.update(str(s.skill) for script in rounds for s in settle(script).steps if s.duty != "close")
    assert wanted <= set(met)
    mains = [seat.bets["main"] for script in rounds for seat in script.seats]
    assert 0.2 < sum(bool(bet % 5) for bet in mains) / len(mains) < 0.6
