"""Judging the total, toss or amount in an action that attempts the right step."""

from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from games.core.cards import kept_after, read_cards
from games.core.money import ZERO, dollars
from games.core.totals import total
from games.engine.jobs.mixes import in_words
from games.engine.judge.actions import Action, Verb
from games.engine.judge.marks import Kind, Mark
from games.engine.judge.payouts import judge_payout, method_words
from games.engine.judge.progress import RoundProgress
from games.engine.layout import Layout
from games.engine.mistakes import Mistake
from games.engine.registry import family_of
from games.engine.settlement import Settlement
from games.engine.steps import Duty, Step


def judge_answer(progress: RoundProgress, step: Step, action: Action) -> Mark:
    if due := step.settlement:
        mark = judge_payout(step, due, action, progress.variant, so_far=progress.so_far(step))
        return _with_its_mix(mark, step, action)
    cards, variant = progress.layout.dealer.cards, progress.variant
    if step.calls and action.call not in step.calls:
        how = method_words(step, variant)
        mistake = family_of(variant.game).name_wrong_answer(progress.layout, step, action)
        yours = f"{how} You {progress.words(action)}.".lstrip()
    elif step.counts and action.figure != step.counts:
        mistake, yours = Mistake.MISCOUNTED, f"You called {dollars(action.figure)}."
    elif step.by_check and action.amount != step.by_check:
        mistake, yours = Mistake.WRONG_CHECK, f"You entered {dollars(action.amount or ZERO)}."
    elif step.tosses and (tossed := cards[action.place.hand]) not in step.tosses:
        left = total(kept_after(cards, tossed))
        mistake, yours = Mistake.WRONG_TOSS, f"You tossed {tossed}, which leaves {left}."
    else:
        return Mark(Kind.PROCEDURE, step.skill)
    return Mark(Kind.PROCEDURE, step.skill, mistake, f"{step.reason} {yours}")


def _with_its_mix(mark: Mark, step: Step, action: Action) -> Mark:
    if not (mark.right and step.wanted and (fault := step.wanted.fault(action.chips))):
        return mark
    mistake = Mistake.TOO_MANY_CHIPS if step.wanted.fewest else Mistake.POOR_MIX
    yours = f"You gave {in_words(action.chips)}. {fault}"
    return replace(mark, mistake=mistake, correction=f"{step.reason} {yours}", step=step)


def as_done(layout: Layout, step: Step, action: Action) -> Step:
    """The step as the trainee did it: where several choices of cards are right, with theirs."""
    if (due := step.settlement) and due.commission == 0 and is_even_money(due, action):
        # It stays in sight as a win that owes commission would, so the felt does not say which.
        return step.but(settlement=replace(due, parts=(due.net,)), partly=True)
    if step.tosses and action.verb is Verb.TOSS:
        tossed = layout.dealer.cards[action.place.hand]
        return replace(step, card=tossed) if tossed in step.tosses else step
    if step.duty is Duty.SET and action.call in step.calls:
        return step.but(low=read_cards(action.call))
    return step


def is_even_money(due: Settlement, action: Action) -> bool:
    return action.verb is Verb.PAY and action.amount == due.stake


def stacks_settled(left: tuple[Decimal, ...], action: Action) -> tuple[Decimal, ...]:
    """The net of each stack that the action settles exactly, with zero for the other stacks.

    It is empty unless the action settles some of the remaining stacks and leaves others.
    """
    if not action.amount:
        return ()
    net = action.amount if action.verb is Verb.PAY else -action.amount
    stacks = [at for at, part in enumerate(left) if part]
    # The fewest that make the sum, which leaves most ways to settle the rest.
    for count in range(1, len(stacks)):
        for chosen in combinations(stacks, count):
            if sum(left[at] for at in chosen) == net:
                return tuple(part if at in chosen else ZERO for at, part in enumerate(left))
    return ()
