"""The step in which the dealer sets a hand by the house way, and the ways to get it wrong."""

from games.core.cards import JOKER, Cards, read_cards, shown
from games.core.poker import STRAIGHTS_AND_FLUSHES, groups, value_name
from games.engine.judge.actions import low_call
from games.engine.mistakes import Mistake
from games.engine.skills import Skill
from games.engine.steps import DEALER, Duty, Passed, Place, Step, WrongAnswer
from games.families.pai_gow.comparing import joker_words
from games.families.pai_gow.hands import Setting
from games.families.pai_gow.house_way import FOUR_ROWS, ROWS, TWO_PAIR_ROWS, HouseSetting
from games.families.pai_gow.house_way_chart import cell_for
from games.families.pai_gow.main_bet import MISSED_JOKER
from games.families.pai_gow.players import ASKS_FOR_HELP
from games.rules.house_rules import HouseRules

_TARGET_MS = 6_000
_WRONG_HOUSE_WAY = Mistake("wrong_house_way")


def setting_step(seat: int, house: HouseSetting, rules: HouseRules) -> Step:
    """The step that sets the dealer's own hand, or the hand of a player who asks for help."""
    place, cell, right = Place(seat), cell_for(house.row, rules), house.usual
    whose = "the dealer's" if seat == DEALER else f"seat {seat}'s"
    rows = (cell.chart.rows[ROWS.index(row)] for row in (house.row, house.goes_by) if row)
    why = (
        f"{' '.join(row.words for row in rows)} {joker_words(right.cards, right.high_rank)} "
        f"{_singles_words(house, rules)} Here the low hand is {shown(right.low)}, "
        f"and the high hand is {right.high_rank.words}."
    )
    step = Step(
        Duty.SET,
        place,
        Skill(house.row),
        f"Set {whose} hand",
        " ".join(why.split()),
        Mistake("hand_not_set"),
        calls=frozenset(low_call(each.low) for each in house.settings),
        miscalled=_WRONG_HOUSE_WAY,
        low=right.low,
        cell=cell,
        asks="Pick the two cards for the low hand, and press “Set”.",
        reads=(place,),
        target_ms=_TARGET_MS,
        if_passed=Passed.GATE,
        instead=tuple(map(WrongAnswer, (Duty.OPEN, Duty.SWEEP))),
    )
    if seat == DEALER:
        return step
    going_on = tuple(map(WrongAnswer, (Duty.TURN, Duty.OPEN, Duty.SWEEP)))
    return step.but(signal=ASKS_FOR_HELP, lapse=Mistake("no_help"), instead=going_on)


def _singles_words(house: HouseSetting, rules: HouseRules) -> str:
    """The hand's best single cards, if they decide whether it is split."""
    row = house.goes_by or house.row
    if row not in (*FOUR_ROWS, *TWO_PAIR_ROWS) or rules.value(row) in ("keep", "split"):
        return ""
    first, second, _ = (value_name(value) for size, value in groups(house.usual.cards) if size == 1)
    return f"The highest single cards are the {first} and the {second}."


def name_wrong_setting(cards: Cards, step: Step, call: str, rules: HouseRules) -> Mistake:
    right, given = (Setting.of(cards, low, rules) for low in (step.low, read_cards(call)))
    if given.is_foul:
        return Mistake("set_a_foul")
    right_has_one, given_has_one = (
        each.high_rank.category in STRAIGHTS_AND_FLUSHES for each in (right, given)
    )
    missed_it = JOKER in right.high and right_has_one and not given_has_one
    return MISSED_JOKER if missed_it else _WRONG_HOUSE_WAY
