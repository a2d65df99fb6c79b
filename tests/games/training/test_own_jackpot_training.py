"""A room's own jackpot is taught, tested and retrained at any family, with nothing written for it."""

from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

from games.analysis.costs.own_table import frequencies_at
from games.core.errors import IllegalError
from games.engine.floor_hands.diagnosis import diagnose
from games.engine.floor_hands.settling import details_asked, settle_floor_hand
from games.engine.jobs.customs import Customs
from games.engine.jobs.tasks import Work
from games.engine.rounds import settle
from games.engine.scripts import read_script, write_script
from games.engine.topics import skill_keys, skills_of
from games.rules.catalog import GAMES
from games.rules.meter import Meter
from games.rules.variant import Variant
from games.table_work.cases import cases_at
from games.table_work.staging import stage_job
from games.training.course import course_for
from games.training.course.examples import samples
from games.training.drills import Drill
from games.training.drills.kinds import drill_for
from games.training.drills.rounds import drill_round
from games.training.exams import AssessedSkill, assessed_skills_of
from games.training.exams.identity import identity
from games.training.exams.questions import question
from games.training.exams.touched import touched
from games.training.live_class.questions import askable, staged
from games.training.retraining.syllabus import Mispay, Syllabus
from games.training.targeted.targets import with_naming
from tests.games.floor_hands import hand
from tests.games.own_jackpots import ACES, SEVENS, TIES, jackpot, sevens_table, table_of
from tests.games.own_tables import table
from tests.games.training.test_any_table import MODES, deal

SMALL = (Meter("top", "Small", Decimal(500), Decimal(10)),)


def small(cards, *lines):
    return table(jackpot("Small", cards, *lines, stake=1, meters=SMALL))


TABLES = {
    "sevens": sevens_table,
    "baccarat": lambda: table_of("baccarat", TIES),
    "pai gow": lambda: table_of("pai-gow", ACES),
    "hole card": lambda: small("player", ("Royal", "50% of top", "suited, dealer ranks KQ", 5)),
    "next card": lambda: small("player and next card", ("Three", "100% of top", "ranks 777", 5)),
    "dealer": lambda: small("dealer", ("Long", "100% of top", "bust, count 7+", 5)),
    "pitch": lambda: sevens_table(dealing="pitch", decks=2),
    "large prize": lambda: table(jackpot("Big", "player", ("Aces", 7500, "ranks AA"), meters=())),
    "no meter": lambda: table(jackpot("Flat", "player", ("Pair", 25, "pair"), meters=())),
}


def added_by_the_jackpot(variant):
    plain = skill_keys(variant, stax=False)
    return [each for each in assessed_skills_of(variant)[:-4] if each.skill not in plain]


def test_it_brings_a_skill_for_each_line_and_for_each_step_of_a_large_win():
    lines = ["three_suited", "three_of_a_color", "three_sevens", "two_sevens", "one_seven"]
    assert list(map(str, added_by_the_jackpot(sevens_table()))) == [
        *(f"sevens.{line}{part}" for line in lines for part in (":naming", "")),
        *("sevens.loses", "floor", "keypad", "late_bettor", "check", "jackpot_envy"),
    ]
    flat = list(map(str, added_by_the_jackpot(TABLES["no meter"]())))
    assert flat == ["flat.pair:naming", "flat.pair", "flat.loses", "keypad", "late_bettor"]


@pytest.mark.parametrize("name", TABLES)
def test_each_of_its_skills_has_a_lesson_a_drill_and_a_question(name):
    variant, rng = TABLES[name](), Random(name)
    course, live = course_for(variant), {topic.key for topic in askable(variant)}
    for proof in added_by_the_jackpot(variant):
        lesson = course.teaching(str(proof))
        assert lesson, proof
        assert "STAX" not in " ".join([*lesson.words, course.topics[proof.skill].rule])
        if "." in proof.skill:
            assert samples(course, lesson)[proof.skill]
        asked = deal(*question(variant, proof, rng), assessed=True).asked
        assert {step.skill for step in asked} == {proof.skill}
        drill = drill_for(proof.skill, variant.game)
        deal(drill_round(variant, drill, proof.skill, rng, (2, 3)), drill)
        if proof.skill in live:
            deal(staged(variant, proof.skill, rng), Drill.ONE_ANSWER)


@pytest.mark.slow
@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("name", TABLES)
def test_its_table_works_in_every_mode(name, mode):
    mode(TABLES[name](), Random(name), 30)


def test_a_meter_with_a_small_seed_is_raised_to_ask_for_a_check():
    script, _ = question(TABLES["hole card"](), AssessedSkill("check"), Random(0))
    assert script.meters["top"] > 10_000  # half of it is over $5,000


def test_the_floor_is_called_for_a_free_bonus_and_for_a_meter():
    both = sevens_table("buster", free_bonus="B1")
    rule = next(topic.rule for topic in skills_of(both) if topic.key == "floor")
    assert "Free Bonus" in rule
    assert "jackpot meter" in rule
    tables = (both, sevens_table(), table("buster", free_bonus="B1"))
    assert len({identity(each, AssessedSkill("floor")) for each in tables}) == 3


def test_a_mark_for_naming_a_hand_counts_apart_from_paying_it():
    game, skill = sevens_table().game, "sevens.two_sevens"
    assert AssessedSkill.marked_by(skill, "payout", "wrong_hand", game).naming
    assert not AssessedSkill.marked_by(skill, "payout", "wrong_amount", game).naming
    assert with_naming([skill, "win"], [game]) == [f"{skill}:naming", skill, "win"]


def with_line(at, **changes):
    lines = list(SEVENS.lines)
    lines[at] = lines[at]._replace(**changes)
    return table(SEVENS._replace(lines=tuple(lines)))


@pytest.mark.parametrize(
    ("new", "reopened"),
    [
        (lambda: with_line(3, pay=Fraction(100)), ["sevens.two_sevens"]),
        (lambda: with_line(1, pay=Fraction(1, 5)), ["sevens.three_of_a_color"]),
        (lambda: with_line(0, envy=Decimal(250)), ["jackpot_envy"]),
        (lambda: with_line(3, key="pair", name="Pair"), []),
        (lambda: table(SEVENS._replace(meters=SMALL)), []),
    ],
)
def test_a_change_reopens_only_what_it_changes(new, reopened):
    old, new = sevens_table(), new()
    held = {identity(old, each) for each in assessed_skills_of(old)}
    every = assessed_skills_of(new)
    assert len({identity(new, each) for each in every}) == len(every)
    assert [str(each) for each in every if identity(new, each) not in held] == reopened
    assert list(map(str, touched(old, new))) == reopened


def test_a_dealer_who_passed_at_sp21_knows_the_check_already():
    check, sp21 = AssessedSkill("check"), Variant.approved(GAMES["sp21"])
    assert identity(sp21, check) == identity(sevens_table(), check)


def paid(entered):
    return {bet.due.wager: bet.due.net for bet in settle_floor_hand(entered).bets}


ENVIED = "jackpot-envy"


@pytest.mark.parametrize(
    ("name", "player", "dealer", "details", "nets"),
    [
        ("sevens", "7H 7D", "7H", {"meter": "12345.67"}, {"sevens": "1234.56"}),
        ("sevens", "7H 7S", "9C", {}, {"sevens": "125"}),
        ("sevens", "KH 8S", "7C", {ENVIED: "three_suited"}, {"sevens": "0", "envy": "500"}),
        ("baccarat", "4H 4S", "KC 8D", {"meter": "20000"}, {"ties": "2000"}),
        (
            "baccarat",
            "KH QS JD",
            "KC QD TC",
            {"meter": "20000", ENVIED: "tie_on_0"},
            {"ties": "20000", "envy": "25"},
        ),
        ("pai gow", "AS AH AD AC JK 9D 4C", "", {"meter": "10500"}, {"aces": "10500"}),
        ("pai gow", "9S 9H 9D 4C 4D KS 2C", "", {ENVIED: "five_aces"}, {"aces": 20, "envy": 250}),
        ("next card", "7H 7S 7D", "", {"meter": "600"}, {"small": "600"}),
        ("next card", "KH 9S", "", {ENVIED: "three"}, {"small": "0", "envy": "5"}),
        ("hole card", "2H 9S", "KC", {}, {"small": "0"}),
    ],
)
def test_a_floor_hand_needs_only_the_cards_that_decide_it(name, player, dealer, details, nets):
    variant = TABLES[name]()
    bet = variant.game.jackpot
    entered = hand(variant, player, dealer, details, **{bet.key: str(bet.stake)})
    assert paid(entered) == {wager: Decimal(net) for wager, net in nets.items()}
    assert ("meter" in [each.key for each in details_asked(entered)]) == ("meter" in details)
    script = settle_floor_hand(entered).script
    assert settle(read_script(write_script(script), variant=variant)).steps


@pytest.mark.parametrize(
    ("name", "player", "dealer", "details", "says"),
    [
        ("sevens", "7H 7D", "", {}, "Add the dealer's up card"),
        ("sevens", "7H 7D", "7H", {}, "wins 10% of the Sevens jackpot. Enter its amount"),
        ("sevens", "KH 8S", "9C", {ENVIED: "three_suited"}, "another seat cannot have"),
        ("hole card", "2H 9H", "KC", {}, "Add the dealer's hole card"),
        ("dealer", "KH 9H", "2C 3D", {}, "The dealer must draw"),
    ],
)
def test_a_floor_hand_says_what_is_missing(name, player, dealer, details, says):
    variant = TABLES[name]()
    bet = variant.game.jackpot
    with pytest.raises(IllegalError, match=says):
        settle_floor_hand(hand(variant, player, dealer, details, **{bet.key: str(bet.stake)}))


def test_paying_the_whole_meter_for_a_share_is_named_and_retrained():
    variant = sevens_table()
    settled = settle_floor_hand(hand(variant, "7H 7D", "7H", {"meter": "12000"}, sevens="5"))
    [bet] = settled.bets
    assert diagnose(bet, Decimal(12000), variant).mistake == "wrong_hand"
    mispay = Mispay(settled.script, bet.due.skill, Decimal(0), Decimal(12000), "wrong_hand")
    syllabus = Syllabus.after([mispay], variant)
    assert syllabus.mispaid == ("sevens.three_of_a_color:naming", "sevens.three_of_a_color")
    assert {"sevens.three_suited:naming", "sevens.loses"} <= set(syllabus.confused)


@pytest.mark.parametrize(
    ("name", "hands", "sizes"),
    [
        ("baccarat", ["Player", "Banker"], {2, 3}),
        ("pai gow", ["Seat", "Dealer"], {7}),
        ("sevens", ["Seat", "Dealer"], {1, 2}),
    ],
)
def test_a_large_win_in_table_work_is_one_that_the_table_can_have(name, hands, sizes):
    variant = TABLES[name]()
    cases = cases_at(variant, Customs(), Work.JACKPOT_STEPS)
    assert [case.twist for case in cases] == ["by_check", "taxed", "plain", "excluded"]
    for case in cases:
        dealing = deal(stage_job(variant, Customs(), case, Random(case.twist)))
        job, (first, second, meter) = dealing.job, dealing.steps[0].scene.puts
        line = variant.jackpot_lines[job.spot]
        assert [first.name.split()[0], second.name] == hands
        assert {len(first.cards), len(second.cards)} <= sizes
        assert (meter.lines[0], job.bet) == (line.name, variant.game.jackpot.stake)
        assert (meter.name == "The meter") == (line.pay == 1)
        assert job.amount >= 10_000 * line.pay
        least, most = {"plain": (0, 1999), "taxed": (2000, 5000), "by_check": (5001, 10**6)}.get(
            case.twist, (0, 10**6)
        )
        assert least <= job.amount <= most


def test_table_work_leaves_out_a_win_that_is_smaller_than_any_seed():
    variant = table_of("pai-gow", ACES._replace(lines=ACES.lines[:1]))
    cases = cases_at(variant, Customs(), Work.JACKPOT_STEPS)
    assert [case.twist for case in cases] == ["by_check", "excluded"]


def test_its_lines_count_in_the_cost_of_mistakes_by_their_chances():
    rates = frequencies_at(table_of("baccarat", TIES))
    ties = sum(rate for skill, rate in rates.items() if skill.startswith("ties."))
    plain = frequencies_at(sevens_table())
    one_or_two = 1 - Fraction(288 * 287, 312 * 311)  # a 7 among the first two cards of six decks
    sevens = sum(rate for skill, rate in plain.items() if skill.startswith("sevens."))
    assert float(ties / sevens) == pytest.approx(0.095156 / one_or_two, rel=1e-4)


def test_the_example_of_a_loser_shows_the_up_card_that_it_lost_with():
    course = course_for(sevens_table())
    [sample] = samples(course, course.teaching("sevens.loses"))["sevens.loses"]
    assert [hand.caption for hand in sample] == ["Player", "Dealer"]
