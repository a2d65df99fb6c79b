"""The named mistakes. Their keys are stored with marks, so they never change."""

from enum import StrEnum
from typing import Self


class Named(StrEnum):
    """A stored key with the words that people see."""

    label: str

    def __new__(cls, key: str, label: str = "") -> Self:
        member = str.__new__(cls, key)
        member._value_ = key
        member.label = label
        return member


class Mistake(Named):
    PAID_A_PUSH = "paid_a_push", "Paid a push"
    TOOK_A_PUSH = "took_a_push", "Took a push"
    PAID_A_LOSER = "paid_a_loser", "Paid a loser"
    PUSHED_A_LOSER = "pushed_a_loser", "Pushed a loser"
    TOOK_A_WINNER = "took_a_winner", "Took a winner"
    PUSHED_A_WINNER = "pushed_a_winner", "Pushed a winner"
    WRONG_AMOUNT = "wrong_amount", "Wrong amount"
    WRONG_LINE = "wrong_line", "Wrong line"
    OTHER_TABLE = "other_table", "Another table's odds"
    INCLUDED_STAKE = "included_stake", "Included the stake"
    EVEN_MONEY_ON_BLACKJACK = "even_money_on_blackjack", "Paid even money on a blackjack"
    PAID_AS_BLACKJACK = "paid_as_blackjack", "Paid blackjack odds where none are due"
    NOT_ROUNDED = "not_rounded", "Did not round down to the quarter"
    BONUS_ON_DOUBLE = "bonus_on_double", "Bonus on a doubled hand"
    BONUS_ON_SPLIT = "bonus_on_split", "Bonus on a split hand"
    MISSED_BONUS = "missed_bonus", "Missed the bonus"
    UNEARNED_BONUS = "unearned_bonus", "Paid a bonus that was not due"
    MISSED_A_STACK = "missed_a_stack", "Left out a double or parlay stack"
    TOOK_IT_ALL = "took_it_all", "Took the whole bet"
    WRONG_MULTIPLIER = "wrong_multiplier", "Multiplier left out or misapplied"
    OVER_THE_LIMIT = "over_the_limit", "Paid a break bet over the limit"
    PUSHED_A_TIE = "pushed_a_tie", "Pushed a Toss One tie"
    FORGOT_WAGER = "forgot_wager", "Forgot a wager"
    MISSED_ON_LOSING_HAND = "missed_on_losing_hand", "Missed a bet on a losing hand"
    OUT_OF_ORDER = "out_of_order", "Paid out of order"
    TOO_EARLY = "too_early", "Settled a bet still in action"
    BOOKED_BAD_BET = "booked_bad_bet", "Booked a bad bet"
    REFUSED_GOOD_BET = "refused_good_bet", "Turned away a good bet"
    NO_SHUFFLE = "no_shuffle", "Did not shuffle"
    NO_BURN = "no_burn", "Did not burn a card"
    BETTING_OPEN = "betting_open", "Did not close betting"
    MISDEAL = "misdeal", "Card out of turn"
    NO_INSURANCE = "no_insurance", "Did not offer insurance"
    NO_PEEK = "no_peek", "Did not peek"
    NO_PARLAY = "no_parlay", "Did not ask about the parlay"
    MISREAD_SIGNAL = "misread_signal", "Misread a signal"
    NO_CALL = "no_call", "Did not call the total"
    WRONG_TOTAL = "wrong_total", "Wrong total"
    NO_TUCK = "no_tuck", "Did not tuck the cards"
    NO_FLOOR = "no_floor", "Did not call the floor"
    HOLE_CARD_DOWN = "hole_card_down", "Did not turn the hole card"
    STOOD_ON_SOFT_17 = "stood_on_soft_17", "Stood on soft 17"
    STOOD_SHORT = "stood_short", "Stood under 17"
    LEFT_BREAK_BET = "left_break_bet", "Did not finish the hand for a break bet"
    HIT_SOFT_17 = "hit_soft_17", "Hit soft 17"
    OVERDREW = "overdrew", "Drew to a standing hand"
    DREW_FOR_NOTHING = "drew_for_nothing", "Drew with nothing in action"
    WRONG_TOSS = "wrong_toss", "Wrong toss"
    NO_START = "no_start", "Did not press START ROUND"
    NOT_CANCELLED = "not_cancelled", "Did not cancel the round for a late bettor"
    ENDED_NOT_CANCELLED = "ended_not_cancelled", "Ended a round that should have been cancelled"
    CANCELLED_GOOD_ROUND = "cancelled_good_round", "Cancelled a good round"
    ENDED_EARLY = "ended_early", "Pressed END ROUND too soon"
    NAMED_BEFORE_PEEK = "named_before_peek", "Named a hand before the peek"
    WRONG_HAND = "wrong_hand", "Wrong hand on the terminal"
    WRONG_SEAT = "wrong_seat", "Wrong seat on the terminal"
    MISSED_WINNER = "missed_winner", "Missed a STAX winner"
    NO_TERMINAL = "no_terminal", "Paid an award without the terminal"
    RETURNED_STAX = "returned_stax", "Returned the $5"
    ALL_AT_ONCE = "all_at_once", "Paid over $5,000 at once"
    NO_CHECK = "no_check", "Did not state the check"
    WRONG_CHECK = "wrong_check", "Wrong amount by check"
    NO_OK = "no_ok", "Did not press OK"
    NO_END = "no_end", "Played on before END ROUND"
    MISREAD_STACK = "misread_stack", "Misread a stack"
    WRONG_INSURANCE = "wrong_insurance", "Wrong maximum insurance"
    MISSED_ERROR = "missed_error", "Missed an error"
    FALSE_ALARM = "false_alarm", "False alarm"
    SKIPPED_STEP = "skipped_step", "Skipped a step"
    NOT_CALLED_FOR = "not_called_for", "A step that was not called for"
