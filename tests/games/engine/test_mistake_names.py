"""A mistake's name is true of every action that can earn it."""

import re
from random import Random

import pytest

from games.engine.jobs.customs import Customs
from games.engine.judge import round_judge as judge
from games.engine.judge.payouts import traps
from games.engine.mistakes import Mistake
from games.engine.scripts import read_script
from games.families.baccarat.tests import by_the_book as book
from games.families.pai_gow.tests import by_the_book as pai_gow
from games.rules.catalog import GAMES
from games.rules.family_folders import from_every_family
from games.rules.variant import Variant
from games.table_work.cases import cases_at
from games.training.drills import Drill, expected, judge_for
from games.training.drills.rounds import drill_round
from games.training.exams import assessed_skills_of
from games.training.exams.questions import question
from tests.games.engine.test_scoring import LL, PAYOUTS, do, until
from tests.games.hands import script, seat
from tests.games.jackpots.test_keypad import ACE, LATE, LOSER, stax
from tests.games.slips import slips_at
from tests.games.table_work.jobs import TABLE, job, staged

SETTLING = "take push pay"
# A name that says what the dealer did, and the only actions that do it.
DID = {
    r"Paid envy .*": "pay name",  # a question asks whether to pay it
    r"Paid .*|Counted the bet in the pay|Wrong suited bonus|Missed the bonus": "pay agree",
    r"Wrong paytable line|Did not round .*|Chips that .*|Not the fewest chips": "pay",
    r"Took .*": "take",
    r"Pushed .*": "push",
    r"Returned the jackpot bet": "pay push",
    r"Wrong amount": "pay take",
    r"Settled .*": f"{SETTLING} pending agree",
    # Going on to the payoff is standing, and so is going on to the other hand.
    r"Stood for Player .*": f"stand sweep result deal {SETTLING}",
    r"Stood .*": f"stand sweep result {SETTLING}",
    r"Likely went by Player’s total.*": f"stand sweep result deal {SETTLING}",
    r"Wrong result": "result",
    r"Burned .*": "burn",
    r"Commission .*|Wrong commission": "pay take",
    r"Drew .*|Hit .*": "deal",
    r"Turned away .*": "refuse",
    r"Wrong total|Miscounted|Misread a stack|Wrong maximum insurance": "call",
    r"Wrong toss": "toss",
    r"Turned over .*": "turn",
    r"Started at the wrong seat": "deliver",
    r"Wrong house way|Put the better hand low": "set",
    r"Missed a joker straight or flush": f"set name {SETTLING}",
    r"Misread a poker hand|Compared two hands wrongly|Missed envy": "name",
    r"Gave a copy to the player": "pay push name",
    r"Missed a foul": "pay push",
    r"Missed the queen-high push": "pay take",
    r"Wrong amount by check": "check",
    r"Wrong paper": "sign drop lay",
    r"Wrong .* on the terminal|Entered a hand .*": "pending agree",
    r"Pressed END ROUND .*|Ended .*": "end_round",
    r"Canceled .*": "cancel_round",
    r"False alarm": "floor refuse challenge ask_signal",
    r"Missed an error": "allow",
}
# A name that says what the dealer left out, and the kinds of step of which one must be owed.
LEFT_OUT = {
    r"Did not call the result": "result",
    r"Forgot the commission|Forgot a bet|Missed a bet .*|Left out a .* stack|Did not pay .*": "settle",
    r"Did not (turn away|refuse|stop) .*": "refuse",
    r"Missed envy": "settle",
    r"Did not deal the piles": "piles",
    r"Did not deliver the piles": "deliver",
    r"Did not set .*|Did not help .*": "set",
    r"Did not open .*": "open",
    r"Did not shuffle": "shuffle",
    r"Did not burn .*": "burn",
    r"Did not close .*": "close",
    r"Did not offer insurance": "insurance",
    r"Did not peek": "peek",
    r"Did not ask about the parlay": "parlay",
    r"Did not follow a signal": "deal split stand",
    r"Did not call the (total|amount)": "call",
    r"Did not tuck .*": "tuck",
    r"Did not call the floor|Went on without the floor|Missed a cheat .*": "floor",
    r"Did not turn over .*": "turn",
    r"Did not finish the hand .*": "deal",
    r"Did not toss .*": "toss",
    r"Did not press START ROUND": "start_round",
    r"Did not cancel .*": "cancel_round",
    r"Did not press OK": "ok",
    r"Did not press END ROUND": "end_round",
    r"Missed a jackpot winner": "award",
    r"Did not give the check amount": "check",
    r"Did not check the ID": "check_id",
    r"Did not check the self-exclusion list": "check_list",
    r"Did not spread .*": "spread",
    r"Did not prove .*": "prove",
    r"Did not show .*": "show",
    r"Did not drop it in the box": "drop",
    r"Did not lay .*": "lay",
    r"Did not sign": "sign",
    r"Did not dispute .*": "challenge",
    r"Did not ask for a hand signal": "ask_signal",
    r"No tax form": "tax_form",
    r"Did not do what the floor said": "deal burn settle",
}
# These say nothing of which action it was.
ANY_ACTION = ("A step that was not needed", "A step out of order", "Skipped a step")
# One is only in stored marks, and the other is the name for a step that cannot be passed.
NEVER_EARNED = {Mistake.ALL_AT_ONCE, Mistake.SKIPPED_STEP}


def meaning(label, table):
    found = (words for name, words in table.items() if re.fullmatch(name, label))
    return next(found, "").split()


def is_true_of(slip):
    label, verb, before = slip.mark.mistake.label, slip.action.verb, slip.before
    owed = {before.steps[index].duty for index in before.left()}
    if label == "Card missed or out of turn":
        return verb == "deal" or "deal" in owed
    is_left_out = not owed.isdisjoint(meaning(label, LEFT_OUT))
    return label in ANY_ACTION or verb in meaning(label, DID) or is_left_out


def baccarat_rounds():
    seven = book.script("6S 2H KD 2C 3H", {"banker": 50}, banker_pays="seven_pushes")
    yield judge_for(read_script(seven), "")
    yield judge_for(book.read("9S KH KD QC", {"player": 35, "dragon_player": 5}), "")
    yield judge_for(book.read(book.cards_for(4, 6, 2), {"banker": 12}), "")
    paid = until(book.script("KS 9H 5D KC", {"banker": 12}), "settle")
    assert do(paid, "pay 1-main-0 12") == []
    yield paid


def pai_gow_rounds():
    envious = {"seat": 2, "cards": "KC QC TD 4D 3C 2C 5H", "bets": {"main": 5, "fortune": 5}}
    fortune, queen_high = {"main": 20, "fortune": 5}, "QS TD 9H 7C 5S 3D 2H"
    written = [
        pai_gow.read("8S 8H 8D 9C TS JH QD", fortune, "help"),
        pai_gow.read("AS AH AD AC QS 6H 4C", fortune, others=[envious]),
        pai_gow.read("AS AH KD KC 8C 6S 4H", dealer=queen_high, main_pays="queen_pushes"),
    ]
    return (judge_for(each, "") for each in written)


def rounds_and_jobs():
    rng, sp21 = Random(0), Variant.approved(GAMES["sp21"])
    stands = {"soft17": "stand"}
    three_seats = [seat(cards, "stand") for cards in ("TS 9H", "TS 8H", "TS 7H")]
    written = [
        *(data for data, *_ in PAYOUTS),
        script(LL, "9C 9D", *three_seats),
        script(LL, "6C AD", seat("TS 9H", "stand"), **stands),
        stax("KD 9C", ACE, LOSER, ACE),
        stax("9D KC", LOSER, ACE),
        {**stax("KS AS", seat("AS KS", stax=5)), "most_at_once": 5500},
        LATE,
        script(LL, "9C 9D", *three_seats[:2], dealing="pitch", decks=2),
        script(LL, "9C 9D", seat("AS KH", main=7), blackjack_pays="6:5", odd_dollars="even_money"),
    ]
    yield from (judge_for(read_script(data), "") for data in written)
    doubled = until(script(LL, "9C 9D", seat("6S 5H TC", "double")), "settle")
    assert do(doubled, "pay 1-main-0 10") == []
    yield doubled
    yield from baccarat_rounds()
    yield from pai_gow_rounds()
    for game in GAMES.values():
        variant = Variant.approved(game)
        for proof in assessed_skills_of(variant):
            if "." not in proof.skill or proof.skill.startswith("stax.any"):
                asked, drill = question(variant, proof, rng)
                yield judge_for(asked, drill, assessed=True)
                yield judge_for(asked, "")
    for drill, skill in ((Drill.STACK, "stacks"), (Drill.INSURANCE, "most_insurance")):
        yield judge_for(drill_round(sp21, drill, skill, rng, (1,)), drill)
    for seed in range(4):  # enough to have a dealer's error, and a bet that was settled correctly
        yield judge_for(drill_round(sp21, Drill.SPOT, "win", Random(seed), range(1, 8)), Drill.SPOT)
    yield from (judge_for(staged(case), "") for case in cases_at(TABLE, Customs()))
    yield job("buy_in", bills=[50], bet=25)


def kind_of_moment(dealing):
    """Moments that are alike in this can earn the same mistakes."""
    steps = dealing.due
    paying = [step.settlement for step in steps[:1] if step.settlement]
    return (
        type(dealing),
        getattr(dealing, "drill", None),
        dealing.terminal.screen,
        frozenset(
            (step.duty, step.lapse, step.miscalled, bool(dealing.so_far(step))) for step in steps
        ),
        steps[0].stage,
        frozenset(t.mistake for d in paying for t in traps(d, dealing.variant) if t.net != d.net),
        tuple(due.net.compare(0) for due in paying),
    )


@pytest.fixture
def every_slip(monkeypatch):
    # An action's other mistakes are not marked, but the correction names them.
    monkeypatch.setattr(judge, "one_for_a_slip", lambda marks, own: marks)
    tried = set()

    def slips():
        for dealing in rounds_and_jobs():
            while not dealing.finished:
                if (kind := kind_of_moment(dealing)) not in tried:
                    tried.add(kind)
                    yield from slips_at(dealing)
                dealing.act(expected(dealing))

    return slips()


def test_each_name_is_true_of_every_action_that_earns_it(every_slip):
    earned, untrue = set(), set()
    for slip in every_slip:
        earned.add(slip.mark.mistake)
        if not is_true_of(slip):
            untrue.add((slip.mark.mistake.label, slip.action.verb.value))
    assert not untrue, sorted(untrue)
    named = {*Mistake, *map(Mistake, from_every_family("skills", "mistakes"))}
    assert named - earned == NEVER_EARNED


def test_taking_a_loser_out_of_turn_is_not_called_paying():
    two = script(LL, "9C 9D", seat("TS 7H", "stand"), seat("TS 9H", "stand"))
    [mark] = do(until(two, "settle"), "take 1-main-0")
    assert (mark.mistake.value, mark.mistake.label) == ("out_of_order", "Settled out of order")
