"""The strip above the felt: a question, help with the next step, and corrections."""

from dataclasses import dataclass, replace

from games.core.money import dollars
from games.engine.judge.actions import Verb
from games.engine.judge.marks import Kind, Mark
from games.engine.judge.part_round import PartRoundJudge
from games.engine.payout_methods import Cut, payout_method
from games.engine.steps import Step
from games.training.drills import expected
from games.training.hints import Help, Hint, hints_for, next_step
from trainer.tables.felt import drawing
from trainer.tables.felt.asking import Answered, Question, answered, question
from trainer.tables.felt.controls import HINT, Control
from trainer.tables.felt.guide import Guide, guide_for
from trainer.tables.felt.reminders import Reminder, how_to_answer, reminder_for
from trainer.tables.felt.rule_in_use import RuleInUse, wrongly_set
from trainer.tables.table import RoundSoFar, Table


@dataclass(frozen=True)
class RoundResult:
    """The summary of the round that has just ended: its mistakes, its time and its target."""

    number: int
    mistakes: int
    seconds: int
    par: int


@dataclass(frozen=True)
class CoachView:
    """Everything that the strip above the felt shows."""

    guide: Guide | None
    corrections: tuple[Mark, ...]
    fresh: bool  # the corrections are for the action just taken
    result: RoundResult | None
    question: Question | None = None
    answered: Answered | None = None
    held: bool = False
    started_over: bool = False
    replaced: bool = False  # the question is new, because of a break
    hint: Hint | None = None
    more_help: Control | None = None
    worked: bool = False
    remark: str = ""
    cuts: tuple[Cut, ...] = ()  # of the pay that is being explained
    introducing: bool = False  # the guide is there because the step needs a new control
    points: bool = False  # a callout points at each thing to press
    reminder: Reminder | None = None
    how: str = ""  # to answer the question
    missed: RuleInUse | None = None  # the rule behind a new correction

    @property
    def is_short(self) -> bool:
        """Whether it heads the question screen, and not the whole table."""
        return bool(self.question and self.question.answer_keys)

    @property
    def rule(self) -> RuleInUse:
        """The cell behind a new correction, or behind a step that is told in full."""
        if self.corrections and self.missed and self.missed.cell:
            return self.missed
        return RuleInUse(self.guide.cell if self.guide else None)

    @property
    def waits_for_a_sweep(self) -> bool:
        return bool(self.question and Verb.SWEEP in self.question.verbs)

    @property
    def has_more_to_say(self) -> bool:
        """Whether the strip shows anything besides a hint or corrections.

        A hint or a new correction is shown alone. An older one leaves room for a result.
        """
        if self.hint or (self.corrections and self.fresh):
            return False
        return not self.corrections or bool(self.result or self.remark or self.started_over)

    @property
    def cut_out(self) -> list[tuple[str, str]]:
        return [
            (f"{cut.sign if at else ''}{dollars(cut.amount)}", drawing.chips(cut.chips))
            for at, cut in enumerate(self.cuts)
        ]


def coach_view(table: Table) -> CoachView:
    shown, dealing = table.last_round or table.round, table.dealing
    fresh = bool(shown.corrections) and shown.corrected_at == table.sitting.turn - 1
    asking = question(dealing) if isinstance(dealing, PartRoundJudge) else None
    purpose = table.sitting.purpose
    in_a_lesson = purpose.introduces_controls
    remark = purpose.remark(shown) if table.last_round else ""
    # A lesson waits while a correction is read, and then needs the room for its next instruction.
    is_past = in_a_lesson and not fresh
    view = CoachView(
        None,
        () if is_past else _corrections(table, not (asking or table.guided)),
        fresh,
        _result(shown) if table.last_round and not (shown.stored.drill or remark) else None,
        asking,
        answered(shown) if asking and isinstance(shown.dealing, PartRoundJudge) else None,
        remark=remark,
        cuts=_cuts(table, _mispaid(shown)) if fresh else (),
        missed=_rule_missed(table, shown) if fresh else None,
    )
    if dealing.looking:
        return view
    if not table.sitting.hints:
        view = replace(view, how=how_to_answer(dealing, in_a_lesson))
    if table.guided:
        return replace(_told(table, view), worked=table.worked)
    if _needs_a_new_control(table, view):
        return replace(_told(table, view), introducing=True)
    return _hinted(table, view) if table.sitting.gives_hints else view


def _corrections(table: Table, has_room: bool) -> tuple[Mark, ...]:
    """The corrections to show, which are those that are unread.

    Where nothing else needs the room, the round's latest stay even after they are read.
    """
    latest = table.round.corrections
    marks = table.round.unread.marks or (tuple(latest) if has_room else ())
    return (table.dealing.as_it_stands(marks[0]), *marks[1:]) if marks and latest else marks


def _needs_a_new_control(table: Table, view: CoachView) -> bool:
    """Whether a lesson's next step needs a control that the trainee has never used.

    The question screen has so few keys that they need no introduction.
    """
    if not table.sitting.purpose.introduces_controls or view.is_short or table.dealing.finished:
        return False
    return expected(table.dealing, next_step(table.dealing)).verb.value not in table.used


def _told(table: Table, view: CoachView) -> CoachView:
    asked = view.question
    guide = guide_for(table, bool(asked and asked.place), asked.answer_keys if asked else ())
    cuts = view.cuts if view.fresh else _cuts(table, next_step(table.dealing))
    # Guided tells every step of every round, where a callout would only cover the felt.
    points = bool(guide.button) and not table.sitting.guided
    return replace(view, guide=guide, answered=None, cuts=cuts, points=points)


def _hinted(table: Table, view: CoachView) -> CoachView:
    if not view.question and table.sitting.purpose.reminds:
        view = replace(view, reminder=reminder_for(table))
    if not table.sitting.hints:
        return replace(view, more_help=HINT)
    # The first hint only names the step, which a reminder or a short question has done already.
    named = bool(view.reminder or view.is_short)
    hint = hints_for(table.dealing)[: table.sitting.hints + named][-1]
    # A hint takes the room of all that came before it, but not of a slip made while it was up.
    slip = view.corrections if view.fresh and view.corrections[0].hinted else ()
    view = replace(view, corrections=slip, result=None, answered=None, remark="")
    if hint.kind is Help.ANSWER:
        return _told(table, view)
    cuts = _cuts(table, next_step(table.dealing)) if hint.kind is Help.WORKING else ()
    return replace(view, hint=hint, more_help=HINT._replace(label="More"), cuts=cuts)


def _rule_missed(table: Table, shown: RoundSoFar) -> RuleInUse:
    # A hand that was passed over is still to be set, so its row would give the answer away.
    cells = (mark.step.cell for mark in shown.corrections if mark.step and not mark.step.low)
    if cell := next(filter(None, cells), None):
        return RuleInUse(cell)
    if shown.dealing is not table.dealing:  # the next round's cards are on the felt by now
        return RuleInUse()
    return wrongly_set(shown.dealing.script, shown.last_verdict.steps, shown.corrections)


def _mispaid(shown: RoundSoFar) -> Step | None:
    """The step of the bet that the first correction is about, if it is about a payout."""
    first = shown.corrections[0]
    steps = shown.last_verdict.steps if first.kind is Kind.PAYOUT else ()
    return next((step for step in steps if step is first.step), None)


def _cuts(table: Table, step: Step | None) -> tuple[Cut, ...]:
    working = payout_method(step, table.dealing.variant) if step else None
    return working.cuts if working else ()


def _result(done: RoundSoFar) -> RoundResult:
    stored = done.stored
    return RoundResult(
        stored.number, done.mistakes, round(stored.dealing_ms / 1000), round(stored.par_ms / 1000)
    )
