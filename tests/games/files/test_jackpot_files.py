"""A room's own jackpot in variant files and sheets."""

from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from games.files.variants.cells import cells_of, read_sheet
from games.files.variants.changes import changes
from games.files.variants.file import read_file
from games.files.variants.merging import merge
from games.files.variants.writing import write_file
from games.rules.catalog import GAMES
from games.rules.conditions import written
from games.rules.variant import Variant
from tests.games.engine.test_properties import seeded
from tests.games.files.test_side_bet_files import names
from tests.games.own_jackpots import SEVENS
from tests.side_bets import table

CAP = Decimal(400)
BLACKJACK = GAMES["blackjack"]
FILE = """[variant]
game = blackjack
[wagers]
sevens = yes
[bet sevens]
cards = player and up card
stake = 5
Three suited = 100% of top with $500 envy when ranks 777, suited
Three of a color = 10% of top when ranks 777, colored
Three sevens = $1000 when ranks 777
Two sevens = $125 when player ranks 77
One seven = $10 when player has 7
[meter top]
name = Sevens jackpot
bet = sevens
seed = 10000
rate = 20%
"""
MINOR = "[meter minor]\nseed = 250.50\nrate = 2.5%\nreserve = 1%\n"
TWO_METERS = FILE.replace("$1000", "50% of minor") + MINOR
SECOND = "[bet aces]\ncards = player\nstake = 1\nAces = $50 when ranks AA\n"


def test_a_file_gives_a_stake_shares_envy_and_a_meter():
    assert table(FILE).game.own_bets == (SEVENS,)


def test_a_reserve_is_a_meter_of_its_own_that_funds_the_reseeds():
    _, minor, reserve = table(TWO_METERS).meters
    assert (minor.name, minor.seed, minor.rate) == ("Minor", Decimal("250.50"), Decimal("2.5"))
    assert (reserve.key, reserve.rate, reserve.is_reserve) == (minor.funded_by, 1, True)


@pytest.mark.parametrize(
    "text", [FILE, TWO_METERS, f"[variant]\ngame = blackjack\n[wagers]\naces = yes\n{SECOND}"]
)
def test_a_jackpot_survives_a_file_its_cells_and_storage(text):
    variant = table(text)
    assert variant.game.jackpot
    assert table(write_file("Pit", variant)) == variant
    assert Variant.from_data(variant.to_data()) == variant
    for cells in (cells_of(variant), read_file(text, CAP).cells):
        assert read_sheet(BLACKJACK, dict(sorted(cells.items())), CAP).variant == variant


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("stake = 5", "Stake = $5.00  # on the sensor"),
        ("100% of top with $500 envy", "100 percent of the TOP, plus 500 envy"),
        ("100% of top with $500 envy", "100 % + $500 Envy"),
        ("10% of top", "10.0% of Sevens jackpot"),
        ("$1000", "1,000"),
        ("$1000", "$1,000.00 with $0 envy"),
        ("bet = sevens\n", ""),
        ("player has 7", "player has 7 ; joker"),
        ("seed = 10000", "seed = $10,000"),
        ("rate = 20%", "rate = 20"),
    ],
)
def test_other_spellings_read_the_same(old, new):
    assert table(FILE.replace(old, new)) == table(FILE)


def test_a_meter_may_come_before_its_bet():
    bet, heading, meter = FILE.partition("[meter top]")
    assert table(heading + meter + bet) == table(FILE)


@pytest.mark.parametrize("pay", ["$10", "10", "1% of top with $1 envy"])
def test_a_line_may_be_called_stake(pay):
    variant = table(FILE.replace("One seven = $10", f"Stake = {pay}"))
    assert (variant.game.jackpot.stake, variant.jackpot_lines["stake"].name) == (5, "Stake")


def test_a_jackpot_is_not_one_of_the_four_side_bets():
    four = "buster = yes\nin_between = yes\nlucky_break = yes\nlucky_lucky = yes"
    assert len(table(f"{FILE}[wagers]\n{four}").game.side_bets) == 5


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("10% of top", "10% of tip", 'Line 9: "tip" is not a meter of this bet; use top'),
        ("10% of top", "110% of top", "Line 9: a share cannot be over 100%, and this one is 110%"),
        ("10% of top", "0% of top", "Line 9: a share of 0% pays nothing"),
        ("10% of top", "ten% of top", 'Line 9: "ten" is not a share'),
        ("$1000", "200 to 1", 'Line 10: "200 to 1" is not dollars or a share of a meter'),
        ("$1000", "$10.10", "Line 10: a prize must be a multiple of 25¢"),
        ("$500 envy", "some envy", 'Line 8: "some" is not an amount of envy'),
        ("$500 envy", "-5 envy", 'Line 8: "-5" is not an amount above zero'),
        ("stake = 5", "", "Line 5: this bet must be a jackpot, since it has a meter. Give it a stake"),
        ("stake = 5", "stake = 0", 'Line 7: "0" is not an amount above zero'),
        ("stake = 5", "stake = 1.10", "Line 7: a stake must be a multiple of 50¢"),
        ("stake = 5", "stake = 500", "Line 7: a stake of $500 is over the $400 cap"),
        ("stake = 5", "stake = 5\nstakes = 5", 'Line 8: "stakes" is not a line of a bet; use stake'),
        ("player and up card", "seven cards", 'Line 6: "seven cards" is not a choice of cards'),
        ("bet = sevens", "bet = eights", 'Line 15: "eights" is not a bet in this file; use sevens'),
        ("seed = 10000", "", "Line 13: a meter needs a seed"),
        ("seed = 10000", "seed = 0.50", "Line 16: a seed must be from $1 to"),
        ("rate = 20%", "", "Line 13: a meter needs a rate"),
        ("rate = 20%", "rate = 0.2", 'Line 17: "0.2" could mean 0.2% or 20%'),
        ("rate = 20%", "rate = 120%", "Line 17: a rate cannot be over 100%"),
        ("rate = 20%", "rate = 1.0001%", "Line 17: a rate can have up to three digits"),
        ("rate = 20%", "rate = 90%\nreserve = 11%", "Line 18: the rates add up to 101%"),
        ("rate = 20%", "rate = 20%\nspeed = 2", 'Line 18: "speed" is not a line of a meter'),
        ("rate = 20%", "rate = 20%\n[meter top]", 'Line 18: the meter "top" was already defined on line 13'),
        ("rate = 20%", "rate = 20%\n[meter]", "Line 18: a meter's heading needs its key"),
        ("rate = 20%", f"rate = 20%\n{MINOR}", "Line 18: no line pays from this meter"),
        ("rate = 20%", "rate = 20%\n[limits]\nsevens = 1 to 5", "Line 19: a Sevens wager is always $5"),
        ("rate = 20%", f"rate = 20%\n{SECOND}[wagers]\naces = yes", "Line 23: a table can have only one jackpot"),
        ("rate = 20%", "rate = 20%\n" + SECOND.replace("stake = 1\n", ""), 'Line 20: "$50" is not odds. Only a jackpot'),
        ("rate = 20%", "rate = 20%\n" + SECOND.replace("$50", "5% of top"), 'Line 21: this line pays a share, but the bet has no meter "top"'),
        ("game = blackjack", "game = sp21", "Line 5: a bet of your own needs game = "),
    ],
)  # fmt: skip
def test_a_fault_is_named_once_with_its_line(old, new, fault):
    assert [each[: len(fault)] for each in read_file(FILE.replace(old, new), CAP).faults] == [fault]


def at(game, line, key="big", settings="stake = 1"):
    return f"[variant]\ngame = {game}\n[wagers]\n{key} = yes\n[bet {key}]\n{settings}\n{line}\n"


@pytest.mark.parametrize(
    ("game", "when", "words"),
    [
        ("baccarat", "Banker wins ; banker total 7 ; a comment", "banker wins, banker total 7"),
        ("pai-gow", "seven card straight flush ; no joker", "seven-card straight flush, no joker"),
    ],
)
def test_another_games_jackpot_names_its_results_and_keeps_its_side_bets(game, when, words):
    variant = table(at(game, f"Best = 100% when {when}\n[meter top]\nseed = 50\nrate = 5%"))
    assert written(variant.jackpot_lines["best"].when) == words
    assert list(variant.game.wagers) == [*Variant.approved(GAMES[game]).game.wagers, "big"]
    assert table(write_file("Pit", variant)) == variant
    assert read_sheet(GAMES[game], cells_of(variant), CAP).variant == variant


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (at("baccarat", "Tie = $5 when tie", settings=""), "Line 5: this bet must be a jackpot, since it is at"),
        (at("baccarat", "Aces = $5 when five aces"), """Line 7: "five aces" is not one of this game's results"""),
        (at("baccarat", "Tie = $5 when tie ; bankr total 7"), 'Line 7: "bankr total 7" is not one of'),
        (at("baccarat", "Tie = $5 when tie", key="banker"), 'Line 5: "banker" is a key that the trainer uses'),
        (at("pai-gow", "Aces = $5 when five aces\ncards = player"), "Line 8: a jackpot at this game needs cards = seven cards"),
    ],
)  # fmt: skip
def test_a_fault_in_another_games_jackpot_is_named_with_its_line(text, fault):
    assert [each[: len(fault)] for each in read_file(text, CAP).faults] == [fault]


def test_with_two_meters_a_share_must_name_its_own():
    [fault] = read_file(TWO_METERS.replace("10% of top", "10%"), CAP).faults
    assert fault == "Line 9: say which meter pays, like 10% of Sevens jackpot"


def test_a_meter_that_is_named_for_another_ones_key_takes_none_of_its_lines():
    swapped = TWO_METERS.replace("Sevens jackpot", "minor") + "name = top"
    for variant in (table(swapped), read_sheet(BLACKJACK, cells_of(table(swapped)), CAP).variant):
        assert [x.meter for x in variant.jackpot_lines.values()] == ["top", "top", "minor", "", ""]


@seeded
@given(names(30), names(48))
def test_any_names_survive_a_file(meter, line):
    cells = cells_of(table(TWO_METERS)) | {"bet.1.meter.2.name": meter, "bet.1.1.name": line}
    cells |= {"bet.1.meter.2.key": "", "bet.1.3.pay": f"50% of {meter}"}
    sheet = read_sheet(BLACKJACK, cells, CAP)
    assert sheet.faults == {}
    assert table(write_file("Pit", sheet.variant)) == sheet.variant


@seeded
@given(st.permutations(TWO_METERS.split("\n")[2:]), st.lists(st.sampled_from(FILE.split())))
def test_a_jumbled_jackpot_is_a_fault_and_never_a_crash(lines, words):
    for text in ("\n".join(["[variant]\ngame = blackjack", *lines]), FILE + " ".join(words)):
        read = read_file(text, CAP)
        assert bool(read.variant) != bool(read.faults)


def test_a_meter_is_merged_with_its_bet():
    base = cells_of(table(FILE))
    mine, theirs = base | {"bet.1.meter.1.seed": "$5"}, base | {"bet.1.2.pay": "20%"}
    assert merge(base, mine, theirs) == (mine, ["bet.1"])
    merged, _ = merge(base, base | {"name": "Ours"}, theirs)
    lines = read_sheet(BLACKJACK, merged, CAP).variant.jackpot_lines
    assert lines["three_of_a_color"].pay == Fraction(1, 5)


@pytest.mark.parametrize(
    ("old", "new", "change"),
    [
        ("stake = 5", "stake = 1", "Sevens, its stake: $1 (was $5)"),
        ("$10 when", "$10 with $1 envy when", "Sevens, One seven: $10 with $1 envy when player has 7 (was $10 when player has 7)"),
        ("20%", "25%", "Sevens, Sevens jackpot: a seed of $10,000 and 25% of each bet (was a seed of $10,000 and 20% of each bet)"),
    ],
)  # fmt: skip
def test_an_edited_jackpot_is_listed_in_words(old, new, change):
    assert changes(table(FILE), table(FILE.replace(old, new))) == [change]
