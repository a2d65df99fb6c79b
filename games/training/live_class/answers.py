"""Judging one answer in a live class, the right answer with its working, and the spread of all."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from games.core.cards import JOKER, Cards, read_cards
from games.core.chips import Stack, fewest_chips, worth
from games.core.money import ZERO, dollars
from games.core.poker import STRAIGHTS_AND_FLUSHES, in_rank_order, rank_of
from games.engine.judge.actions import Action, Verb, read_action
from games.engine.judge.marks import Mark
from games.engine.judge.payouts import traps
from games.engine.layout import Layout
from games.engine.mistakes import Mistake
from games.engine.payout_methods import PayoutMethod, payout_method
from games.engine.registry import family_of, smallest_coin
from games.engine.rule_chart import RuleCell
from games.engine.scripts import Script
from games.engine.steps import Step
from games.rules.game import MAIN
from games.rules.house_rules import LEAST_PAID_AT_ONCE
from games.rules.variant import Variant
from games.training.drills import expected
from games.training.drills.one_answer import OneAnswerJudge

MOST_WRONG_ANSWERS = 3  # that the spread names


class Judged(NamedTuple):
    """One answer in a few words, such as "Pay $15". A wrong one has its mistake."""

    words: str
    mistake: str = ""
    cause: str = ""  # a sentence on where the amount came from, if that is known


class RightAnswer(NamedTuple):
    """A question's right answer, why it is right, and how to work it out."""

    words: str
    reason: str
    method: PayoutMethod | None
    chips: Stack  # that are paid
    cell: RuleCell | None = None  # where a chart gives the answer


class Share(NamedTuple):
    """One line of the spread: an answer, and how many people gave it."""

    words: str
    people: int
    is_right: bool = False
    mistake: str = ""  # its name
    cause: str = ""


def read_answer(step: Step, verb: str, entry: str = "", chips: Sequence[str] = ()) -> Action:
    """An answer from a phone, which points at no place. Its entry names any seat that it needs."""
    place = f"{entry}-{MAIN}-0" if verb == Verb.DELIVER else str(step.place)
    return read_action(verb, place, entry, chips)


def entry_of(answer: Action) -> str:
    """What `read_answer` needs, besides the verb, to read this answer again."""
    return answer.entry or answer.call


def judged(script: Script, action: Action) -> Judged:
    """Judge an answer. Raises RefusedError for a slip that answers nothing."""
    judge = OneAnswerJudge(script)
    layout, step = judge.layout.copy(), judge.due[0]
    [mark] = judge.act(action).marks
    mistake = mark.mistake.value if mark.mistake else ""
    return Judged(_in_words(action, step, layout), mistake, _cause(mark, step, script.variant))


def right_answer(script: Script) -> RightAnswer:
    judge = OneAnswerJudge(script)
    step, action = judge.due[0], expected(judge)
    method = payout_method(step, script.variant)
    chips = _pay_in_chips(step, method, script.variant)
    cell = None if step.low else step.cell  # a setting's reason already gives its row
    return RightAnswer(_in_words(action, step, judge.layout), step.reason, method, chips, cell)


def _pay_in_chips(step: Step, method: PayoutMethod | None, variant: Variant) -> Stack:
    pay = step.settlement.net if step.settlement else ZERO
    # A meter's odd cents do not come from the rack, and a large one is mostly paid by check.
    if pay <= 0 or pay % smallest_coin(variant) or (step.award and pay > LEAST_PAID_AT_ONCE):
        return ()
    # The working may name the chips, and then the picture must show the same ones.
    in_one_cut = method.cuts[0].chips if method and len(method.cuts) == 1 else ()
    return in_one_cut if worth(in_one_cut) == pay else fewest_chips(pay)


def spread(right: str, answers: Iterable[Judged]) -> list[Share]:
    """The right answer, then the commonest wrong ones, then all the others together."""
    given = Counter(answers)
    wrong = [(each, people) for each, people in given.most_common() if each.mistake]
    named = wrong if len(wrong) <= MOST_WRONG_ANSWERS + 1 else wrong[:MOST_WRONG_ANSWERS]
    shares = [Share(right, given.total() - sum(people for _, people in wrong), is_right=True)]
    shares += [
        Share(each.words, people, False, Mistake(each.mistake).label, each.cause)
        for each, people in named
    ]
    others = sum(people for _, people in wrong[len(named) :])
    return [*shares, Share("Other answers", others)] if others else shares


def _in_words(action: Action, step: Step, layout: Layout) -> str:
    amount, game = action.amount, layout.game
    match action.verb:
        case Verb.PAY if amount:
            return f"Pay {dollars(amount)}"
        case Verb.TAKE if amount and step.settlement and amount < step.settlement.stake:
            return f"Take {dollars(amount)}"
        case Verb.CALL:
            return dollars(action.figure) if step.counts else action.call.capitalize()
        case Verb.DEAL:
            return "Draw" if game.table_hands else "Hit"
        case Verb.RESULT:
            return family_of(game).results[action.said]
        case Verb.NAME:
            return dict(step.choices)[action.said]
        case Verb.DELIVER:
            return action.place.heading
        case Verb.SET if hand := layout.hand(step.place):
            return _setting_words(hand.cards, read_cards(action.said))
    return action.verb.value.capitalize()


def _setting_words(cards: Cards, low: Cards) -> str:
    """A setting by its ranks, so that a class's equal settings are counted together.

    Suits matter only where they make or break the high hand, so a straight or flush is named too.
    """
    ranks = "-".join("A" if card == JOKER else card.corner for card in in_rank_order(low))
    high = rank_of(tuple(card for card in cards if card not in low)).category
    return f"{ranks} low" + f", with a {high.label.lower()}" * (high in STRAIGHTS_AND_FLUSHES)


def _cause(mark: Mark, step: Step, variant: Variant) -> str:
    if mark.right or not (due := step.settlement):
        return ""
    given = due.net + mark.overpaid - mark.underpaid
    return next((trap.words for trap in traps(due, variant) if trap.net == given), "")
