"""Renders the table as HTML fragments, each sent only when it has changed."""

from dataclasses import replace
from string import digits
from typing import NamedTuple, cast

from games.engine.judge import RoundJudge
from games.engine.judge.actions import Verb
from games.engine.judge.part_round import PartRoundJudge
from games.engine.judge.score import Score
from games.engine.layout import Layout
from games.engine.scripts import Script
from games.engine.steps import Step
from games.jackpots.terminal import Terminal
from games.training.drills import DrillJudge
from trainer.tables.felt import turn
from trainer.tables.felt.asking import Question, question
from trainer.tables.felt.coach import CoachView, coach_view
from trainer.tables.felt.controls import deals_piles
from trainer.tables.felt.dealer import dealer_view, shoe_view
from trainer.tables.felt.desk import desk_view
from trainer.tables.felt.facts import Facts, facts_of
from trainer.tables.felt.question_screen import Subject, subject_of
from trainer.tables.felt.rendering import render
from trainer.tables.felt.rule_in_use import RuleInUse
from trainer.tables.felt.seat_views import SeatViews
from trainer.tables.felt.set_hands import boxes_of, hand_to_set, piles_view
from trainer.tables.felt.table_hands import table_hands_view
from trainer.tables.felt.terminal import TerminalView, terminal_view
from trainer.tables.table import Table


class Figures(NamedTuple):
    """The running score and the round count that the table shows."""

    score: Score | None
    round: int
    mode: str
    last_round: int | str | None
    word: str = "Round"
    left: int = 0


class Screen:
    """Remembers what one page has been sent, and renders the fragments that have changed."""

    def __init__(self, watching: bool = False, connected: bool = True) -> None:
        self._watching, self._connected = watching, connected
        self._shown: dict[str, object] = {}
        self._seats = SeatViews()
        self.sent = Facts()

    def changes(self, table: Table, reply: turn.Reply) -> dict[str, str]:
        if held := table.sitting.assessed and not self._watching:
            # Only a socket starts the clock, so a page without one must not show the question.
            hidden = table.sitting.paused or not (self._connected or table.sitting.clock_started)
            views, reply = _held(table, self._seats, hidden), _without_feedback(table, reply)
        else:
            views = _views(table, self._seats)
        if table.round.stored.restarted_at == table.sitting.turn:
            views["coach"] = replace(cast(CoachView, views["coach"]), started_over=True)
        if not self._watching:
            views |= _question_screen(table, cast(CoachView, views["coach"]).question)
        changed = {name: view for name, view in views.items() if self._shown.get(name) != view}
        self._shown, outcome = views, turn.turn_view(table, reply, views.values(), held)
        for name, view in changed.items():
            self.sent.learn(name, facts_of(view))
        self.sent.learn("turn", turn.turn_facts(table, reply, outcome))
        outcome["facts"] = self.sent.attribute
        return render_views(changed) | {"turn": render("turn", outcome)}


def render_views(views: dict[str, object]) -> dict[str, str]:
    return {name: render(name.rstrip(digits), {"it": view}) for name, view in views.items()}


def felt_views(
    dealing: RoundJudge, guided: bool, seats: SeatViews | None = None
) -> dict[str, object]:
    return layout_views(dealing.layout, dealing.due, guided, seats)


def layout_views(
    layout: Layout, due: list[Step], guided: bool, seats: SeatViews | None = None
) -> dict[str, object]:
    numbers, seats = layout.script.variant.rules.seat_numbers, seats or SeatViews()
    return {
        **{f"seat{number}": seats.view(layout, number, due, guided) for number in numbers},
        **_middle(layout, guided),
        "rule": RuleInUse(),
        "shoe": shoe_view(layout),
        "desk": desk_view(layout),
    }


def _middle(layout: Layout, guided: bool) -> dict[str, object]:
    """The views of what lies in front of the dealer."""
    if layout.game.table_hands:
        return {"table_hands": table_hands_view(layout, guided)}
    if not deals_piles(layout.game):
        return {"dealer": dealer_view(layout, guided)}
    return {
        "own_hand": boxes_of(layout, layout.dealer, guided),
        "piles": piles_view(layout),
        "to_set": hand_to_set(layout, guided),
    }


def _felt(table: Table, seats: SeatViews) -> dict[str, object]:
    terminal = {"terminal": terminal_view(table.dealing)} if table.sitting.bank_id else {}
    return {**terminal, **felt_views(table.dealing, table.guided, seats)}


def _bare_felt(table: Table) -> dict[str, object]:
    sitting = table.sitting
    idle = TerminalView(Terminal(), (), frozenset(), sitting.variant.rules.seat_numbers)
    terminal = {"terminal": idle} if sitting.bank_id else {}
    return {**terminal, **layout_views(Layout(Script(sitting.variant, ())), [], guided=False)}


def _views(table: Table, seats: SeatViews) -> dict[str, object]:
    figures, coach = _figures(table, table.score), coach_view(table)
    return {**_felt(table, seats), "coach": coach, "rule": coach.rule, "figures": figures}


def _question_screen(table: Table, asking: Question | None) -> dict[str, object]:
    dealing = table.dealing
    if not (asking and asking.answer_keys and isinstance(dealing, DrillJudge)):
        return {"asked": Subject(), "answers": Question("")}
    keys = Question("", asking.verbs, answer_keys=asking.answer_keys)
    return {"asked": subject_of(dealing, table.guided), "answers": keys}


def _figures(table: Table, score: Score | None) -> Figures:
    purpose = table.sitting.purpose
    count = purpose.count(table.round.stored.number)
    return Figures(score, count.number, purpose.figures, count.of, count.word, count.left)


def _held(table: Table, seats: SeatViews, hidden: bool) -> dict[str, object]:
    """The views for an assessment in progress.

    It shows no score and no correction until it ends, and no felt during a pause.
    """
    dealing = table.dealing
    asking = question(dealing) if isinstance(dealing, PartRoundJudge) and not hidden else None
    coach = CoachView(None, (), False, None, asking, held=True, replaced=table.is_a_replacement)
    return {
        **(_bare_felt(table) if hidden else _felt(table, seats)),
        "coach": coach,
        "figures": _figures(table, None),
    }


def _without_feedback(table: Table, reply: turn.Reply) -> turn.Reply:
    """The reply with its feedback removed, for an assessment.

    It keeps only enough to explain why the felt did not do what the trainee did.
    """
    verdict = reply.verdict
    if not verdict or verdict.released:
        return reply
    if table.last_round and table.last_round.stored.drill:
        # The chips that would fly are the right answer.
        return turn.Reply(reply.answer)
    unmoved = not verdict.steps and reply.action and reply.action.verb is not Verb.CALL
    stopped = unmoved and any(not mark.right for mark in verdict.marks)
    return replace(
        reply,
        notice="The floor stopped that move. Nothing on the table has changed." if stopped else "",
    )
