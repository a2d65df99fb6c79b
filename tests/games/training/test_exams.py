"""The assessment's rule, its questions and its par, with simulated dealers on both sides."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.assessment import Room, deal
from benchmarks.candidates import Blind, Slipper, faultless
from games.core.errors import RefusedError
from games.engine.judge.actions import Action, Verb
from games.engine.judge.score import Score
from games.engine.scripts import read_script, write_script
from games.engine.steps import Duty, Place
from games.rules.catalog import GAMES
from games.rules.house_rules import LIMITS, OPTIONS, SET_BY_THE_BANK
from games.rules.variant import Variant, approved_paytables
from games.training.drills import Drill, expected, judge_for
from games.training.drills.rounds import drill_round
from games.training.exams import AssessedSkill, Exam, assessed_skills_of
from games.training.exams.length import likely_length
from games.training.exams.pace import par_ms
from games.training.exams.questions import question
from games.training.exams.touched import touched
from games.training.exams.verdict import PassMarks, shortfalls
from games.training.staging import skills_of
from tests.games.engine.test_properties import every_game, seeded, wild_action
from tests.strategies import variants

few = settings(seeded, max_examples=4)


def table(game, **options):
    return Variant.approved(GAMES[game], options)


def asked(variant, skill, seed=0, side=0, naming=False):
    return judge_for(
        *question(variant, AssessedSkill(skill, naming), Random(seed), side), assessed=True
    )


@pytest.mark.parametrize("game", GAMES)
def test_the_quick_simulation(game):
    """benchmarks/assessment.py, with one attempt a skill."""
    variant, rng = table(game), Random(game)
    rooms = [Room(variant, f"quick {number}") for number in range(3)]
    proofs = assessed_skills_of(variant)
    assert {topic.key for topic in skills_of(variant)} < {proof.skill for proof in proofs}
    blind = {proof: rooms[0].sit(Blind(proof, rng)) for proof in proofs}
    assert [p for p, sat in blind.items() if sat.passed or p not in sat.missed] == []
    slippers = [room.sit(Slipper(0.01, rng)) for room in rooms for _ in range(10)]
    assert sum(sat.passed for sat in slippers) >= 27
    poor = [rooms[1].sit(Slipper(chance, rng)) for chance in (0.15, 0.3, 0.6)]
    assert not any(sat.passed for sat in poor)
    assert max(sat.actions for sat in [*blind.values(), *slippers, *poor]) <= 700
    clean = rooms[2].sit(faultless)
    assert clean.passed
    assert clean.minutes < 34
    assert likely_length(variant, 3, 3)[1] == pytest.approx(clean.minutes, abs=2.5)


@every_game
@few
@given(st.data())
def test_at_any_table_each_question_asks_for_its_skill_and_survives_being_stored(game, data):
    variant, rng = data.draw(variants(game)), Random(data.draw(st.integers()))
    for proof in assessed_skills_of(variant):
        script, drill = question(variant, proof, rng, rng.randrange(2))
        dealing = judge_for(read_script(write_script(script), variant=variant), drill, True)
        assert proof.name(variant.game) not in dealing.prompt
        _, marks, actions = deal(dealing, faultless)
        assert proof in [AssessedSkill.marked_by(m.skill, m.kind, m.mistake) for m in marks]
        assert all(mark.right for mark in marks)
        # In a pitch game, each of the three hands to settle in order is first turned over.
        assert actions <= (
            6 if proof.skill == "order" and variant.rules.has("dealing=pitch") else 5
        )


@every_game
@settings(seeded, max_examples=2)
@given(st.data())
def test_a_question_ends_however_badly_it_is_answered(game, data):
    variant, rng = data.draw(variants(game)), Random(data.draw(st.integers()))
    for proof in assessed_skills_of(variant):
        dealing = judge_for(*question(variant, proof, rng), assessed=True)
        for _ in range(600):
            action = expected(dealing) if rng.random() < 0.1 else wild_action(dealing, rng)
            try:
                dealing.act(action)
            except RefusedError:
                assert action != expected(dealing)
            assert not dealing.looking
            if dealing.finished:
                break
        assert dealing.finished


def sit(variant, wrong_at, seed="one", only=None, rounds=0):
    """`wrong_at` maps a proof to the askings of it, from 0, that are answered wrongly."""
    room, log = Room(variant, seed), []
    paper = Exam.set(variant, seed, rounds, only)
    while not paper.finished:
        paper = Exam.from_data(paper.to_data())
        key = paper.question.ask.proof if paper.question else ""
        wrong = sum(each == key for each, _ in log) in wrong_at.get(key, ())
        dealing = judge_for(*paper.deal(room.table), assessed=True)
        candidate = Blind(AssessedSkill.read(key), Random(0)) if wrong else faultless
        paper.note(dealing, deal(dealing, candidate).marks)
        log.append((key, dealing))
    return paper, log


@pytest.mark.parametrize(
    ("wrong_at", "askings", "shown"),
    [((), 2, True), ((0,), 5, True), ((1,), 5, True), ((1, 4), 8, True), ((0, 1, 2), 3, False), ((1, 4, 7), 8, False)],
)  # fmt: skip
def test_two_right_and_two_more_for_each_miss_and_a_third_miss_fails(wrong_at, askings, shown):
    variant, only = table("bet-the-set"), [AssessedSkill("blackjack_3_2")]
    paper, log = sit(variant, {"blackjack_3_2": wrong_at}, only=only)
    own = [dealing for key, dealing in log if key == "blackjack_3_2"]
    assert len(own) == askings
    assert list(paper.missed) == ([] if shown else only)
    assert len({each.script.seats[0].bets["main"] for each in own}) == askings
    assert len({(each.script.dealer, each.script.seats[0].cards) for each in own}) == askings
    assert all(a != b for (a, _), (b, _) in pairwise(log))


def test_a_miss_on_the_last_question_comes_back_later_among_others():
    variant = table("toss-one")
    *before, last = Exam.set(variant, "one", 0).asks
    times = sum(each.proof == last.proof for each in before)
    paper, log = sit(variant, {last.proof: (times,)})
    after = [key for key, _ in log[len(before) + 1 :]]
    assert last.proof not in after[:3]
    assert after.count(last.proof) >= 2
    assert not paper.missed


def test_the_order_and_the_length_differ_from_one_attempt_to_the_next():
    papers = [Exam.set(table("sp21"), str(seed), 3) for seed in range(12)]
    assert len({paper.asks[0] for paper in papers}) > 8
    assert len({len(paper.asks) for paper in papers}) > 2


def test_a_short_paper_hides_its_skills_among_twice_as_many_other_questions():
    wanted = assessed_skills_of(table("sp21"))[:8]
    asks = Exam.set(table("sp21"), "one", 0, wanted).asks
    assert sum(AssessedSkill.read(ask.proof) in wanted for ask in asks) == 16
    assert 48 <= len(asks) <= 52


@pytest.mark.parametrize("naming", [True, False])
def test_naming_a_stax_hand_and_paying_it_are_separate_evidence(naming):
    sat = Room(table("sp21"), "one").sit(Blind(AssessedSkill("stax.heart", naming), Random(0)))
    assert sat.missed == [AssessedSkill("stax.heart", naming)]


def test_each_star_question_has_another_sum_and_so_another_check():
    checks = {asked(table("sp21"), "check", seed).due[0].by_check for seed in range(5)}
    assert len(checks) == 5
    assert min(checks) >= 45_000


def always(wrong):
    """A dealer with one habit: `wrong` gives the action that they take instead, if any."""
    return lambda dealing: [*filter(None, [wrong(dealing, dealing.due[0])]), expected(dealing)]


HABITS = {
    "insurance": lambda _, s: s.skill == "insurance" and s.settlement.wins and Action(Verb.PAY, s.place, s.settlement.stake),
    "blackjack_3_2": lambda _, s: s.skill == "blackjack_3_2" and Action(Verb.PAY, s.place, s.settlement.stake),
    "signals": lambda _, s: s.duty is Duty.SPLIT and Action(Verb.DEAL, s.place),
    "peek": lambda _, s: s.duty is Duty.INSURANCE and Action(Verb.PEEK),
    "dealing": lambda _, s: s.duty is Duty.TURN and Action(Verb.STAND),
    "closing": lambda d, s: s.duty is Duty.CLOSE and Action(Verb.DEAL, Place(d.script.seats[0].seat)),
}  # fmt: skip


@pytest.mark.parametrize("skill", HABITS)
def test_the_easy_side_of_a_skill_does_not_hide_the_hard_one(skill):
    for seed in "abc":
        sat = Room(table("bet-the-set"), seed).sit(always(HABITS[skill]))
        assert (sat.passed, sat.missed) == (False, [AssessedSkill(skill)])


def test_a_good_dealer_who_works_differently_is_not_marked_down():
    def differently(dealing):
        """Pays stack by stack, and takes the last of the steps that may come in any order."""
        step = dealing.due[-1] if dealing.due[0].duty is not Duty.AWARD else dealing.due[0]
        parts = [part for part in dealing.parts_left(step) if part > 0]
        return [Action(Verb.PAY, step.place, parts[-1]) if parts else expected(dealing, step)]

    other = {"settling_order": "losers_first", "totals_called": "dealer"}
    own = {"baccarat": {"banker_pays": "seven_pushes"}, "pai-gow": {"main_pays": "queen_pushes"}}
    for game in GAMES:
        for options in ({}, own.get(game, other)):
            room = Room(table(game, **options), "one")
            paper, marks = Exam.set(room.table.variant, "one", 3), []
            while not paper.finished:
                dealing, given, _ = deal(judge_for(*paper.deal(room.table), True), differently)
                paper.note(dealing, given)
                marks += given
            assert [mark.correction for mark in marks if not mark.right] == []
            assert paper.misses == []


@pytest.mark.parametrize(
    "skill",
    ["blackjack_3_2", "match.one_suited", "bonus_21.spades", "surrender", "double", "check"],
)
def test_the_usual_limit_gives_30_seconds_to_a_payout_that_needs_working_out(skill):
    assert par_ms(asked(table("sp21"), skill)) * PassMarks().pace / 100 == 30_000
    assert par_ms(asked(table("sp21"), "loss")) * PassMarks().pace / 100 < 10_000


@pytest.mark.parametrize(
    ("change", "short"),
    [
        ({}, []),
        ({"winners_right": 37}, ["The score for payouts was under 95%."]),
        ({"payouts_right": 189}, ["The score for payouts was under 95%."]),
        ({"procedures_right": 94}, ["The score for procedure was under 95%."]),
        ({"dealing_ms": 150_001}, ["The test took more than 150% of the target time."]),
    ],
)
def test_each_overall_mark_is_exact_and_easy_losers_do_not_carry_the_winners(change, short):
    just = Score(200, 190, 40, 38, 100, 95, dealing_ms=150_000, par_ms=100_000)
    done = Exam("", 0, [], [], [], 0)
    assert shortfalls(done, replace(just, **change), PassMarks()) == short


@pytest.mark.parametrize(
    ("game", "options", "skills"),
    [
        ("sp21", {"table_min": 25, "table_max": 100, "side_max": 25}, []),
        ("sp21", {"star_reseed": 25000}, []),
        ("sp21", {"soft17": "stand"}, ["stand_soft_17"]),
        ("sp21", {"rescue_forfeits": "original"}, ["rescue"]),
        ("sp21", {"spade_match": "suit"}, ["stax.spade:naming", "stax.spade", "stax.both_suited:naming"]),
        ("bet-the-set", {"blackjack_pays": "6:5"}, ["blackjack_6_5"]),
        ("bet-the-set", {"settling_order": "losers_first"}, ["order"]),
        ("toss-one", {"ace_kicker": "low"}, ["kicker"]),
        ("in-between", {"free_bonus": "B1"}, ["free_bonus.8", "free_bonus.7", "floor"]),
    ],
)  # fmt: skip
def test_a_change_touches_only_its_own_skills(game, options, skills):
    assert list(map(str, touched(table(game), table(game, **options)))) == skills


def test_a_changed_pay_touches_its_line_and_a_new_wager_all_of_its_own():
    usual = table("sp21")
    changed = usual.with_pays(
        {"match": {"one_suited": Fraction(11)}, "stax": {"any_ace": Fraction(6)}}
    )
    assert touched(usual, changed) == [
        AssessedSkill("match.one_suited"),
        AssessedSkill("stax.any_ace"),
    ]
    whole = table("toss-one")
    plain = replace(whole, game=whole.game.without(frozenset(["bonus_4"])))
    assert {proof.skill.partition(".")[0] for proof in touched(plain, whole)} == {"bonus_4"}
    assert touched(whole, plain) == []


def test_limits_excuse_a_skill_at_the_same_table_but_not_at_another():
    low = table("sp21", table_max=Decimal(20))
    assert touched(low, table("sp21")) == []
    assert touched(low, table("sp21"), same_table=False) == [AssessedSkill("super_bonus.high")]


@pytest.mark.parametrize("game", GAMES)
def test_no_rule_can_change_unnoticed(game):
    """Between some two of its values, one way or the other. Decks matter only through pays."""
    unnoticed = []
    for key in set(GAMES[game].options) - {*LIMITS, *SET_BY_THE_BANK, "decks"}:
        needed = {"blackjack_pays": "6:5"} if key == "odd_dollars" else {}
        tables = [
            Variant(GAMES[game].under(rules), rules, paytables)
            for value in OPTIONS[key].choices
            for rules in [
                GAMES[game].defaults.with_values(needed | {key: OPTIONS[key].read(value)})
            ]
            for paytables in [approved_paytables(GAMES[game], rules)]
        ]
        unnoticed += [key for a, b in pairwise(tables) if not (touched(a, b) or touched(b, a))]
    assert unnoticed == []


@pytest.mark.parametrize(("line", "high"), [("high", True), ("low", False)])
def test_the_bet_that_sets_a_super_bonus_is_in_sight_when_it_is_asked_for(line, high):
    skill = f"super_bonus.{line}"
    drilled = judge_for(drill_round(table("sp21"), Drill.PAY, skill, Random(0), (2, 4)), Drill.PAY)
    for dealing in (asked(table("sp21"), skill), drilled):
        bet = dealing.layout.stake(Place(dealing.due[0].place.seat))
        assert (bet > 0, bet >= 25) == (True, high)


@pytest.mark.parametrize(
    ("game", "skill", "again"),
    [("toss-one", "closing", Verb.SHUFFLE), ("toss-one", "bad_bets", Verb.BURN), ("sp21", "check", Verb.FLOOR)],
)  # fmt: skip
def test_a_chore_that_was_done_out_of_sight_costs_no_mark_to_do_again(game, skill, again):
    dealing = asked(table(game), skill)
    with pytest.raises(RefusedError, match="done for you"):
        dealing.act(Action(again))
    assert all(mark.right for mark in deal(dealing, faultless).marks)
    assert not asked(table("lucky-lucky"), "closing").act(Action(again)).marks[0].right


@pytest.mark.parametrize("game", ["sp21", "toss-one"])
def test_a_dealer_who_is_right_half_the_time_rarely_passes_a_later_try(game):
    """After three misses a pass takes ten right answers, which is under 1 chance in 200."""
    room, rng, later = Room(table(game), "later"), Random(game), []
    for proof in assessed_skills_of(room.table.variant)[:12]:
        dealer = Blind(proof, rng, 0.5)
        later += room.keep_trying(dealer, room.sit(dealer))[1:]
    assert len(later) > 25
    assert sum(sat.passed for sat in later) <= 1


def test_a_dealer_who_has_since_learned_the_skill_passes_the_next_try():
    room = Room(table("bet-the-set"), "learned")
    first = room.sit(Blind(AssessedSkill("even_money"), Random(0)))
    assert [sat.passed for sat in room.keep_trying(faultless, first)] == [False, True]


@pytest.mark.parametrize("seed", range(12))
def test_no_pattern_of_breaks_finishes_a_paper_without_answering_a_skill(seed):
    variant, rng = table("bet-the-set"), Random(seed)
    paper = Exam.set(variant, f"breaks {seed}", 0, [AssessedSkill("push")])
    dealing = asked(variant, "push")
    for _ in range(400):
        if paper.finished:
            break
        proof = paper.question.ask.proof
        if proof == "push" or rng.random() < 0.5:
            paper.replace_question(dealing, [])
            if not paper.finished and rng.random() < 0.8:
                paper.put_off_question()
        else:
            right = judge_for(*paper.question.staged(Room(variant, "any").table), True)
            paper.note(right, deal(right, faultless).marks)
    assert not paper.finished or AssessedSkill("push") in paper.missed


def test_pays_that_add_up_to_an_impossible_sum_do_not_block_the_sweep():
    dealing = asked(table("bet-the-set"), "double")
    step = dealing.due[0]
    too_much = Action(Verb.PAY, step.place, step.settlement.stake * 6)
    dealing.act(too_much)
    with pytest.raises(RefusedError, match="much more"):
        dealing.act(too_much)
    assert [mark.right for mark in dealing.act(Action(Verb.SWEEP)).marks] == [False]
    assert dealing.finished
