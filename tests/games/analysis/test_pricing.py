import pickle
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import perm
from multiprocessing import get_context

import pytest

from games.analysis.odds import cache, chances_key, is_known, price, remember, work_out
from games.core.errors import RefusedError
from games.jackpots.meters import seeds
from tests.games.variants import approved, edited


def test_chances_come_from_another_process_and_serve_any_pays(monkeypatch):
    monkeypatch.setattr(cache, "_known", {})
    monkeypatch.setattr(cache, "work_out", None)
    variant = approved("in-between", decks=1)
    key = chances_key(variant, "in_between")
    assert not is_known(key)
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        remember(pool.submit(work_out, key).result())
    assert is_known(pickle.loads(pickle.dumps(key)))
    richer = edited(variant, "in_between", {"triple": "61/2"})
    moved = price(variant, "in_between").house_edge - price(richer, "in_between").house_edge
    assert moved == Fraction(3, 51) * Fraction(2, 50) / 2


def test_the_key_holds_only_what_bears_on_the_chances():
    def key(wager="buster", **options):
        return chances_key(approved("in-between", **options), wager)

    assert key() == key("buster_toke", buster_table="F", free_bonus="B3", side_max=50)
    assert key("in_between") == key("in_between", soft17="stand")
    assert len({key(), key(soft17="stand"), key(decks=8), key("in_between")}) == 4


def test_a_wager_of_another_game_is_refused():
    with pytest.raises(RefusedError, match="insurance"):
        price(approved("sp21"), "buster")


def test_a_push_is_no_hit():
    edge = price(approved("toss-one"), "lucky_3")
    chances = {line.key: line.chance for line in edge.lines}
    assert edge.push_rate == chances["21"]
    assert edge.hit_rate == 1 - chances["21"] - chances["loses"]


def test_standard_deviation_of_a_single_deck_pair():
    edge = price(approved("bet-the-set", decks=1, soft17="stand", resplit_aces=True), "bet_the_set")
    # A gap of 12 stakes between winning and losing, and a pair 1 time in 17.
    assert edge.standard_deviation == pytest.approx(Decimal(12 * 4) / 17)


def test_the_free_bonus_is_apart_from_the_house_edge_and_not_for_a_toke():
    variant = approved("in-between", free_bonus="B1")
    plain = price(approved("in-between"), "buster")
    assert price(variant, "buster").house_edge == plain.house_edge
    assert plain.free_bonus is price(variant, "buster_toke").free_bonus is None


def test_stax_breaks_even_at_the_cent_given():
    variant = approved("sp21")
    meters = seeds(variant.meters) | {"heart": Decimal("812.225")}
    star = price(variant, "stax", meters).jackpot.break_even_star

    def edge_at(amount):
        return price(variant, "stax", replace(meters, star=amount)).house_edge

    assert edge_at(star) <= 0 < edge_at(star - Decimal("0.01"))


def test_the_spade_meter_by_suit_alone():
    star, spade, *_ = price(approved("sp21", spade_match="suit"), "stax").lines
    # A suit has 6 aces and 18 faces, and either hand may come in either order.
    one_suit = Fraction(4 * (2 * 6 * 18) * (2 * 5 * 17), perm(288, 4))
    assert star.chance + spade.chance == one_suit


def test_stax_needs_no_star_once_the_other_awards_repay_the_wager():
    variant = edited(approved("sp21"), "stax", {"any_ace": 100})
    assert price(variant, "stax").jackpot.break_even_star == 0


def test_the_parlay_is_held_to_what_may_ride():
    def added(**options):
        variant = approved("bet-the-set", decks=1, soft17="stand", resplit_aces=True, **options)
        edge = price(variant, "bet_the_set")
        return float(edge.house_edge) - edge.best_parlay_edge

    assert added(parlay_limit="winnings") == pytest.approx(added() * 11 / 12)
    assert added(table_max=6) == pytest.approx(added() * 6 / 12)
