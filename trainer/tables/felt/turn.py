"""The part of every reply that says how the action went, and where it leaves the pointer."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum, auto

from games.engine.judge.actions import Action, Verb
from games.engine.judge.part_round import PartRoundJudge
from games.engine.judge.progress import Verdict
from games.jackpots.terminal import Key
from games.training.drills import SpottingJudge
from trainer.tables.felt.asking import question
from trainer.tables.felt.facts import Known, stated
from trainer.tables.felt.gestures import TOSSES
from trainer.tables.felt.motions import Motion, motions, motions_as_done
from trainer.tables.felt.seats import SeatView
from trainer.tables.table import Table

# These name no place, so the pointer goes to where they took effect.
_LEADS_THE_POINTER = (Verb.STAND, Verb.SPLIT, Verb.TURN, Verb.TOSS, Verb.OPEN, Key.AGREE)


class Answer(StrEnum):
    """How the server dealt with a page's message, or why it sent the table unasked."""

    WHOLE = auto()  # the whole table, on connecting
    NEWS = auto()  # not a reply to this page
    DONE = auto()
    REFUSED = auto()
    STALE = auto()
    MISREAD = auto()  # typed ahead on a wrong guess about the felt, and not taken


@dataclass(frozen=True)
class Reply:
    """The outcome of a page's message, which is sent along with the changed felt."""

    answer: Answer
    notice: str = ""
    action: Action | None = None
    verdict: Verdict | None = None
    figure_at_fault: bool = False  # refused for what was typed, which can be put right
    pointer: str = ""  # where the dealer was pointing
    last_verb: str = ""  # of the round's last action, for a page that may not have seen it


def on_connecting(table: Table, answer: Answer = Answer.WHOLE) -> Reply:
    """A reply with the last action and where it left the pointer, for a page that missed it."""
    last = table.round.last_action
    if not last:
        return Reply(answer)
    led = _led_to(last, table.round.last_verdict)
    return Reply(answer, pointer=led or str(last.place), last_verb=last.verb.value)


def _led_to(action: Action | None, verdict: Verdict | None) -> str:
    if action and verdict and verdict.steps and action.verb in _LEADS_THE_POINTER:
        return str(verdict.steps[-1].place)
    return ""


def turn_view(
    table: Table, reply: Reply, views: Iterable[object], held: bool = False
) -> dict[str, object]:
    dealing, left = table.dealing, table.time_left
    last_dealt = dealing.layout.table_hands[-1]
    held_by_it = len(last_dealt.cards) + bool(last_dealt.kicker)
    point = _led_to(reply.action, reply.verdict)
    if isinstance(dealing, PartRoundJudge) and not table.sitting.paused:
        point = question(dealing).place or point
    tossing = (view for view in views if isinstance(view, SeatView) and view.gesture is TOSSES)
    return {
        "reply": reply,
        "sitting": table.sitting,
        "point": point,
        "here": point or ("" if reply.verdict and table.last_round else reply.pointer),
        "tossing": next((str(seat.hands[0].place) for seat in tossing), ""),
        "replaced": table.is_a_replacement,
        "round": table.round.stored.number,
        "ms_left": None if left is None else left // timedelta(milliseconds=1),
        "first_deal": held_by_it < dealing.variant.game.first_cards,
        "motions": list(_motions(table, reply, held)),
    }


def turn_facts(table: Table, reply: Reply, view: dict[str, object]) -> Known:
    """The reply as facts for the page. "pages" tells it which of its actions have been taken."""
    sitting = table.sitting
    facts = {
        "turn": sitting.turn,
        "answer": reply.answer,
        "notice": reply.notice,
        "figure-at-fault": reply.figure_at_fault,
        "last-verb": reply.last_verb,
        "paused": sitting.paused,
        "first-deal": view["first_deal"],
        "ms-left": view["ms_left"],
        **{name: view[name] for name in ("point", "here", "tossing", "round", "replaced")},
    }
    return {
        "turn": stated(facts),
        "pages": {page: str(to) for page, to in sitting.taken_to.items()},
    }


def _motions(table: Table, reply: Reply, held: bool) -> Iterable[Motion]:
    if not (reply.action and reply.verdict) or isinstance(table.dealing, SpottingJudge):
        return ()
    if held:
        return motions_as_done(reply.action, reply.verdict)
    dealing = (table.last_round or table.round).dealing
    return motions(dealing.variant, reply.verdict, dealing.moves)
