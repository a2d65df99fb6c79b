"""Reads a stored round back.

It is shown as it was, and is resumed only if today's judge agrees with it.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from games.core.errors import RefusedError
from games.engine.judge import RoundJudge
from games.engine.judge.marks import Mark
from games.engine.judge.progress import Verdict
from games.jackpots.bank import RecordedBank
from games.training.records import Moment
from games.training.records.unrecorded import Taken, moments_of
from trainer.tables.models import Action, Round


def history(stored: Round) -> list[tuple[Action, list[Mark]]]:
    """Each action, with the marks that it was given."""
    stored.check_version()
    marks: dict[int, list[Mark]] = defaultdict(list)
    for mark in stored.marks.all():
        marks[mark.turn].append(mark.as_given)
    return [(action, marks[action.turn]) for action in stored.actions.all()]


def moments(stored: Round, taken: list[tuple[Action, list[Mark]]]) -> list[Moment]:
    """The stored or rebuilt `Moment` for each action of the round's `history`."""
    old = [
        Taken(action.as_taken, marks, action.answers)
        for action, marks in takewhile(lambda each: not each[0].moment, taken)
    ]
    return [
        *(moments_of(stored.fresh_dealing(), old) if old else ()),
        *(Moment.from_data(action.moment) for action, _ in taken[len(old) :]),
    ]


def judged_again(stored: Round, dealing: RoundJudge) -> Iterator[tuple[Action, Verdict, bool]]:
    """Judge each action since the round was last started again, on a fresh `dealing`.

    It yields the action, a verdict with the marks that it was given then, and whether today's marks
    are the same.
    """
    for action, marks in history(stored):
        if action.turn < (stored.restarted_at or 0):
            continue
        try:
            verdict = dealing.act(action.as_taken, RecordedBank(action.answers))
        except RefusedError:
            yield action, Verdict(marks), False
        else:
            if agreed := _gist(verdict.marks) == _gist(marks):
                pairs = zip(marks, verdict.marks, strict=True)
                marks = [replace(given, step=today.step) for given, today in pairs]
            yield action, replace(verdict, marks=marks), agreed


def replay(stored: Round, dealing: RoundJudge) -> Iterator[tuple[Action, Verdict]]:
    """Take each stored action again on a fresh `dealing`. The marks are those that it was given."""
    return ((action, verdict) for action, verdict, _ in judged_again(stored, dealing))


def _gist(marks: list[Mark]) -> list[Mark]:
    return [replace(mark, correction="", hinted=False) for mark in marks]
