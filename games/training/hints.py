"""Help with the step that is due, a little at a time."""

from collections.abc import Mapping
from typing import NamedTuple

from games.core.labeled import LabeledEnum
from games.engine.judge import RoundJudge
from games.engine.judge.payouts import method_words
from games.engine.registry import family_of
from games.engine.steps import DEALER, Duty, Stage, Step
from games.engine.topics import skills_of


class Help(LabeledEnum):
    """The kinds of hint, from the least revealing to the answer itself."""

    NEXT = "next", "What is next"
    LINE = "line", "The result"
    RULE = "rule", "The rule"
    WORKING = "working", "How to work it out"
    ANSWER = "answer", "The answer"


class Hint(NamedTuple):
    """One hint: its kind and its text."""

    kind: Help
    words: str


# A step's own prompt would be the whole answer, so these say only where the round has got to.
# A family gives its own words under `[hints]` in its skills.toml.
_WHERE = {
    Stage.BETS: "No cards have been dealt yet. See if they need a shuffle, and look at each bet.",
    Stage.FIRST_DEAL: "You are still dealing the first cards. See who needs the next one.",
    Stage.EVEN_MONEY: "Look at the dealer's up card.",
    Stage.PEEK: "Look at the dealer's up card.",
    Stage.DEALER: "The players are done. Look at your own hand.",
    Stage.PAYOFF: "Your hand is finished. See which bets are left on the table.",
    Stage.WORK: "Look at what is on the felt, and at what was last said.",
}
_HERE = "You have something to do at {who} before you go on."


def next_step(dealing: RoundJudge) -> Step:
    """The due step that hints should be about.

    It skips a player's wave, which needs no answer, but not the dealer's own stand, which is a
    choice worth pointing out.
    """
    due = dealing.due
    worth_telling = (s for s in due if not s.is_silent or (s.duty is Duty.STAND and not s.signal))
    return next(worth_telling, due[0])


def hints_for(dealing: RoundJudge) -> list[Hint]:
    """The hints for the next step, in the order they are given. The last is the answer."""
    step = next_step(dealing)
    game = dealing.variant.game
    where = _WHERE | family_of(game).data("skills").get("hints", {})
    if game.jackpot:
        where[Stage.JACKPOT] = f"Look at the lit {game.jackpot.name} sensors, and at the terminal."
    hints = [Hint(Help.NEXT, _what_is_next(step, where))]
    if due := step.settlement:
        hints.append(Hint(Help.LINE, due.words[0].upper() + due.words[1:]))
    elif step.award:
        hints.append(Hint(Help.LINE, f"Seat {step.place.seat} has “{step.award.name}”."))
    elif step.goes_by_a_rule:
        # Its reason ends in the answer.
        rules = {topic.key: topic.rule for topic in skills_of(dealing.variant)}
        hints.append(Hint(Help.RULE, rules[step.skill]))
    elif not (step.calls or step.counts or step.by_check or step.tosses):
        hints.append(Hint(Help.RULE, step.reason))
    if method := method_words(step, dealing.variant):
        hints.append(Hint(Help.WORKING, method))
    return [*hints, Hint(Help.ANSWER, step.reason)]


def _what_is_next(step: Step, where: Mapping[Stage, str]) -> str:
    if step.settlement and step.stage is Stage.WORK:
        return f"{step.prompt}."
    if step.stage is Stage.WORK:
        return f"{step.prompt}." if step.counts or step.by_check else where[step.stage]
    if step.settlement or step.tosses or step.asks or step.duty is Duty.CALL:
        return f"{step.cue[0].upper()}{step.cue[1:]}."
    if step.signal:
        return f"The player at {step.place.who} wants something."
    if step.duty is Duty.TURN and step.place.seat == DEALER:
        return where[Stage.DEALER]
    return where.get(step.stage) or _HERE.format(who=step.place.who)
