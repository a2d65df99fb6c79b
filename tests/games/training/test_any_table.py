"""Any table that can be published works in every mode."""

import json
from decimal import Decimal
from random import Random

import pytest

from games.core.chips import CHIPS, worth, write_mix
from games.core.shoe import Shoe
from games.engine.jobs.customs import Customs
from games.engine.jobs.mixes import to_play_with
from games.engine.players import LiveTable
from games.engine.scripts import read_script, write_script
from games.files.variants.cells import cells_of, read_sheet, sheet_options
from games.rules.catalog import GAMES
from games.rules.house_rules import OPTIONS, WAGER_CAP
from games.rules.variant import Variant
from games.table_work.cases import cases_at
from games.table_work.ledger import RACK
from games.table_work.shift import OPENING_RACK, Shift
from games.table_work.staging import stage_job
from games.training.course import course_for
from games.training.course.exercises import exercise
from games.training.course.lesson import MOCK
from games.training.drills import Drill, expected, judge_for
from games.training.drills.rounds import drill_round, drills_at, skills_in
from games.training.exams import Exam, assessed_skills_of
from games.training.exams.questions import question
from games.training.live_class.questions import askable, staged
from games.training.staging import rich_skill, stage
from tests.games.engine.test_scoring import named, until
from tests.games.hands import script, seat
from tests.games.jackpots.test_keypad import finish
from tests.games.own_jackpots import with_any_jackpot
from tests.games.own_tables import EVERY_KIND, NARROWED, bet, table

LIMITS = ["0.50", "1", "1.50", "2", "2.50", "3", "5", "7.50", "10", "24.50", "25", "100", "399.50"]
LONG_ODDS = bet("Long odds", "player", ("Suited", 50_000, "suited"), ("Pair", "1:2", "pair"))
SURE_THING = bet("Sure thing", "player", ("Any", 100_000, "total 2+"))


def published(variant, cap=WAGER_CAP, **cells):
    """The table as the editor publishes it, or None if the editor refuses it."""
    sheet = read_sheet(GAMES[variant.game.key], cells_of(variant) | cells, cap)
    return None if sheet.faults else sheet.variant


def at(game, least, most, cap=WAGER_CAP):
    limits = {"rule.table_min": str(least), "rule.table_max": str(most)}
    return published(Variant.approved(GAMES[game]), Decimal(cap), **limits)


def any_table(seed):
    """Odd limits, options and pays. Whatever the editor refuses is drawn again."""
    rng = Random(seed)
    while True:
        game, cap = rng.choice(list(GAMES.values())), rng.choice((WAGER_CAP,) * 4 + (5000,))
        if game.takes_side_bets:
            variant = table(*rng.sample([*EVERY_KIND, LONG_ODDS, SURE_THING], rng.randint(0, 3)))
        else:
            variant = Variant.approved(game)
        variant = Variant.approved(with_any_jackpot(variant.game, rng))
        game, cells = variant.game, {"rule.seats": rng.choice("789")}

        def limits(cap=cap, unit=game.bet_unit):
            legal = [each for each in LIMITS if not Decimal(each) % unit]
            least = rng.choice([*legal, cap])
            return sorted((least, rng.choice([least, cap, *legal])), key=Decimal)

        for key in sheet_options(game):
            if OPTIONS[key].choices and rng.random() < 0.3:
                cells[f"rule.{key}"] = rng.choice(list(OPTIONS[key].choices))
        for name in ("table", "side"):
            cells[f"rule.{name}_min"], cells[f"rule.{name}_max"] = map(str, limits())
        for wager in game.side_bets:
            if rng.random() < 0.2:
                cells[f"limit.{wager.key}"] = "{} to {}".format(*limits())
            if rng.random() < 0.1:
                cells[f"offer.{wager.key}"] = "no"
        for key, paytable in variant.printed.items():
            for line in paytable.lines:
                if rng.random() < 0.08:
                    cells[f"pay.{key}.{line}"] = rng.choice(("push", "1:2", "7:3", "1", "100000"))
        if found := published(variant, Decimal(cap), **cells):
            return found


def deal(script, drill="", assessed=False):
    """As it is stored, by a faultless dealer."""
    stored = read_script(json.loads(json.dumps(write_script(script))), variant=script.variant)
    dealing = judge_for(stored, drill, assessed)
    assert not dealing.finished, "There is nothing to do."
    for _ in range(400):
        assert all(mark.right for mark in dealing.act(expected(dealing)).marks)
        if dealing.finished:
            return dealing
    raise AssertionError("It never ends.")


def some(things, rng, most):
    things = list(things)
    return rng.sample(things, min(len(things), most))


def free_dealing(variant, rng, most):
    live = LiveTable(variant, 3, str(rng.random()), bool(variant.game.jackpot))
    shoe = live.new_shoe()
    for number in range(1, min(most, 20)):
        deal(live.deal(shoe, number))
        deal(stage(variant, rich_skill(variant, number, live.seed), rng, live.habits))


def drills(variant, rng, most):
    offered = [(d, s) for d in (*drills_at(variant), Drill.SPOT) for s in skills_in(variant, d)]
    for drill, skill in some(offered, rng, most):
        deal(drill_round(variant, drill, skill, rng, (1, 2, 3)), drill)


def course(variant, rng, most):
    taught = course_for(variant)
    asked = [(each, p) for each in taught.lessons for p in each.proofs if p != MOCK]
    for lesson, proof in some(asked, rng, most):
        at_table, met = taught.table_for(lesson.proofs), taught.met_by(lesson)
        deal(*exercise(at_table, proof, rng, side=rng.randrange(2), met=met))


def a_test(variant, rng, most):
    assert Exam.set(variant, "seed", 2).asks
    for proof, side in some(
        [(p, side) for p in assessed_skills_of(variant) for side in (0, 1)], rng, most
    ):
        deal(*question(variant, proof, rng, side), assessed=True)


def a_live_class(variant, rng, most):
    for topic in some(askable(variant), rng, most):
        assert len(deal(staged(variant, str(topic.key), rng), Drill.ONE_ANSWER).asked) == 1


def table_work(variant, rng, most):
    # Every case is asked in a test, so none is left out.
    for case in cases_at(variant, Customs()):
        deal(stage_job(variant, Customs(), case, rng))


def a_shift(variant, rng, most, ms_each=60_000):
    shift, shoe = Shift(str(rng.random()), Customs()), Shoe.unshuffled(variant.shoe_cards, False)
    stax = bool(variant.game.jackpot)
    while script := shift.next_script(variant, shoe, ms_each * len(shift.done), stax):
        shift.note(deal(script))
        shift = Shift.from_data(json.loads(json.dumps(shift.to_data())))
        assert shift.over == 0
        assert shift.done[-4:] != ["fill"] * 4, "The fills never end."
        assert len(shift.done) < 15 * 60_000 / ms_each + 25, "It never closes."
    assert "" in shift.done, "No round was dealt."
    assert not shift.ledger.owed
    return shift


MODES = [free_dealing, drills, course, a_test, a_live_class, table_work, a_shift]
HARD_TABLES = {
    "$1 to $2": lambda: at("in-between", 1, 2),
    "50 cents": lambda: at("bet-the-set", "0.50", "0.50"),
    "$5,000 a hand": lambda: at("lucky-lucky", 5000, 5000, cap=5000),
    "$1 with commission": lambda: at("baccarat", 1, 1),
    "nickels": lambda: published(at("baccarat", 399, 400), **{"rule.commission_to": "0.05"}),
    "no commission": lambda: Variant.approved(GAMES["baccarat"], {"banker_pays": "seven_pushes"}),
    "$1 at pai gow": lambda: at("pai-gow", 1, 1),
    "narrowed bets": lambda: published(table(*NARROWED)),
    "50,000 to 1": lambda: published(table(LONG_ODDS)),
}


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("name", HARD_TABLES)
def test_a_table_at_the_edge_of_what_is_allowed_works(name, mode):
    mode(HARD_TABLES[name](), Random(name), 4)


@pytest.mark.parametrize("seed", range(6))
def test_a_table_drawn_at_random_works(seed):
    for mode in MODES:
        mode(any_table(seed), Random(seed), 4)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6, 100))
def test_many_more_tables_work(seed):
    for mode in MODES:
        mode(any_table(seed), Random(seed), 30)


@pytest.mark.parametrize("pays", [150, 3000, 100_000])
def test_a_long_shift_of_wins_that_empty_the_rack_still_closes(pays):
    always = bet("Always", "player", ("Any", pays, "total 2+"))
    shift = a_shift(published(table(always), **{"rule.side_min": "25"}), Random(0), 0, 9000)
    assert shift.by_the_cage > 0
    brought = worth(shift.ledger.from_the_cage)
    assert shift.ledger.has(RACK) == brought - shift.sold + shift.won + shift.by_the_cage


def in_a_shift(data):
    shift = Shift("seed", Customs(), done=["open_table"])
    shift.ledger.bring(OPENING_RACK)
    shift.ledger.settle("1", Decimal(100))
    shift.sold += 100
    return shift, {**data, "rack": write_mix(shift.ledger.at(RACK))}


def test_a_shift_pays_a_meter_that_has_odd_cents():
    kings = script("sp21", "KD 9C", seat("KS KH", "stand", stax=5), meters={"diamond": "300.40"})
    shift, data = in_a_shift(kings)
    shift.note(deal(read_script(data)))
    assert (shift.over, shift.ledger.owed) == (0, {})


def test_taking_a_sum_that_no_chips_make_leaves_no_debt_for_a_fill_to_chase():
    shift, data = in_a_shift(script("lucky-lucky", "9C 9D", seat("TS 7H", "stand")))
    dealing = until(data, "settle")
    assert named(dealing, "take 1-main-0 9.40") == ["wrong_amount"]
    finish(dealing)
    shift.note(dealing)
    assert (shift.over, shift.ledger.owed) == (Decimal("-0.50"), {})
    assert shift.errors == [(2, Decimal("0.50"))]


@pytest.mark.parametrize("stake", ["0.50", "2", "4", "4.50", "20", "24.50", "99.50", "399.50"])
def test_the_opening_rack_can_make_change_for_any_bet(stake):
    """Otherwise a shift sends for fill after fill, and none of them helps."""
    for chip in (each for each in CHIPS if each.value > max(Decimal(stake), 5)):
        chips = to_play_with(OPENING_RACK, chip.value, Decimal(stake))
        assert chips, chip
        assert worth(chips) == chip.value
