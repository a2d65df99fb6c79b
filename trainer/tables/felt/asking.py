"""A drill's question, the keys that answer it, and how the last one went."""

from dataclasses import dataclass, replace

from games.core.chips import Stack, fewest_chips
from games.engine.judge.actions import Verb
from games.engine.judge.part_round import PartRoundJudge
from games.engine.skills import skill_name
from games.engine.steps import BONUS, Duty, Step
from games.training.drills import Drill, DrillJudge, SpottingJudge, TableWorkJudge
from games.training.drills.exam_question import WaitingJudge
from games.training.drills.one_answer import OneAnswerJudge
from games.training.drills.question_judge import QuestionJudge
from trainer.tables.felt import drawing
from trainer.tables.felt.controls import (
    BURN_MORE,
    CONTROLS,
    DONE,
    DRAW,
    ENTER,
    HIT,
    NEXT,
    SIZE_IN,
    Control,
    choice_controls,
    result_controls,
    seat_controls,
)
from trainer.tables.table import RoundSoFar

_TAKE, _PUSH, _PAY = (CONTROLS[verb] for verb in (Verb.TAKE, Verb.PUSH, Verb.PAY))
# The drills that get the question screen. The others ask where to act, so they need the table.
_ANSWER_KEYS = {
    Drill.PAY: (SIZE_IN, _TAKE, _PUSH, _PAY),
    Drill.TOTAL: (ENTER,),
    Drill.STACK: (ENTER,),
    Drill.INSURANCE: (ENTER,),
    Drill.DRAW: (HIT, CONTROLS[Verb.STAND]),
    Drill.SET: (CONTROLS[Verb.SET],),
}


@dataclass(frozen=True)
class Question:
    """A drill's question as it is shown: its prompt, its place and the controls that answer it."""

    prompt: str
    verbs: tuple[Verb, ...] = ()
    place: str = ""
    chips: Stack | None = None  # what a simulated dealer moved
    on_the_terminal: bool = False
    at_the_desk: bool = False
    answer_keys: tuple[Control, ...] = ()  # if it has any, it is asked on the question screen
    asks_for_a_step: bool = False  # and so needs the table's buttons, but not its chips

    @property
    def controls(self) -> list[object]:
        return [CONTROLS[verb] for verb in self.verbs]

    @property
    def choices(self) -> str:
        """The answers that the number keys give, from 1 up."""
        return " ".join(key.choice for key in self.answer_keys if key.verb == Verb.NAME)

    @property
    def takes_a_number(self) -> bool:
        return any(verb in self.verbs for verb in (Verb.CALL, Verb.PAY, Verb.BURN))

    @property
    def wants_a_call(self) -> bool:
        return self.at_the_desk or self.verbs == (Verb.CALL,)

    @property
    def wants_a_sweep(self) -> bool:
        return self.verbs == (Verb.SWEEP,)

    @property
    def piles(self) -> list[tuple[str, str]]:
        """Pictures of the chips, by color and in cuts, as a dealer lays out a pay."""
        cuts = drawing.in_cuts(self.chips or ())
        return [(drawing.spoken_chips(each), drawing.chips(each)) for each in cuts]


@dataclass(frozen=True)
class Answered:
    """The feedback on a right answer. The skill is named only after it has been answered."""

    skill: str
    words: str


_READ_THEN_SWEEP = Question("Read why, then press “Sweep” to go on.", (Verb.SWEEP,))
_DEALER_DOES: dict[str, str] = {
    Verb.PAY: "The dealer pays the {bet} at {who}. Is that right?",
    Verb.PUSH: "The dealer pushes the {bet} at {who}. Is that right?",
    Verb.TAKE: "The dealer takes the {bet} at {who}. Is that right?",
}


def question(dealing: PartRoundJudge) -> Question:
    if isinstance(dealing, TableWorkJudge):
        return _job(dealing)
    if isinstance(dealing, DrillJudge):
        return _drill(dealing)
    assert isinstance(dealing, SpottingJudge)
    return _READ_THEN_SWEEP if dealing.looking else _spotting(dealing)


def _drill(dealing: DrillJudge) -> Question:
    _, step = dealing.as_asked
    keys = _answer_keys(dealing, step)
    if dealing.looking and keys:
        return Question("Read why, then press “Next”.", (Verb.SWEEP,), answer_keys=(NEXT,))
    if dealing.looking:
        return replace(_READ_THEN_SWEEP, asks_for_a_step=dealing.drill is Drill.NEXT)
    place = str(dealing.asked_at or "")
    if keys:
        verbs = tuple(Verb(key.verb) for key in keys if key is not SIZE_IN)
        return Question(dealing.prompt, verbs, place, answer_keys=keys)
    # A question has no lead-up, so the terminal and its sum have to be in sight.
    terminal = isinstance(dealing, QuestionJudge) and (dealing.drill is Drill.KEYPAD or step.award)
    # At some felts, the only button for the floor is on the terminal.
    terminal = terminal or (step.duty is Duty.FLOOR and dealing.terminal.amount is not None)
    verbs = (Verb.TAKE, Verb.PUSH, Verb.PAY) if dealing.drill is Drill.PAY else ()
    if terminal and step.duty is Duty.CHECK:
        verbs = (Verb.CHECK,)
    for_a_step = dealing.drill is Drill.NEXT
    return Question(dealing.prompt, verbs, place, None, bool(terminal), asks_for_a_step=for_a_step)


def _answer_keys(dealing: DrillJudge, step: Step) -> tuple[Control, ...]:
    """The keys of the question screen, or none if the question needs the whole table.

    They go by the kind of question and by what is in plain sight, and never by the answer.
    """
    game, keys = dealing.variant.game, _ANSWER_KEYS.get(dealing.drill, ())
    if step.duty is Duty.BURN and step.calls:
        return (BURN_MORE,)
    if dealing.drill is Drill.RESULT:
        return result_controls(game)
    if dealing.drill is Drill.READ:
        return choice_controls(step)
    if dealing.drill is Drill.DICE:
        return seat_controls(dealing.variant.rules.seats)
    if dealing.drill is Drill.DRAW and game.table_hands:
        return DRAW, CONTROLS[Verb.STAND]
    if dealing.drill is not Drill.PAY:
        return keys
    if game.is_jackpot(step.place.spot) and not isinstance(dealing, OneAnswerJudge):
        return ()  # its sum is on the terminal
    if step.place.spot == BONUS or game.is_jackpot(step.place.spot):
        return (_PAY,)
    in_parts = isinstance(dealing, WaitingJudge) and dealing.waits_for_a_sweep
    return (*keys, DONE) if in_parts or dealing.so_far(step) else keys


def _spotting(dealing: SpottingJudge) -> Question:
    shown, place = dealing.shown, dealing.due[0].place
    if shown.verb is Verb.TAKE and shown.amount:
        words = "The dealer takes part of the {bet} at {who}. Is that right?"
    else:
        words = _DEALER_DOES[shown.verb]
    prompt = words.format(bet=dealing.layout.bet_name(place), who=place.who)
    chips = fewest_chips(shown.amount) if shown.amount else ()
    return Question(prompt, (Verb.ALLOW, Verb.CHALLENGE), str(place), chips)


def _job(working: TableWorkJudge) -> Question:
    """The question for a task of table work.

    With cards out, the felt has no room for what is said, so that becomes the question.
    """
    if working.looking:
        return Question("Read the correction, then press “Done”.")
    if not working.layout.seats:
        return Question("Finish this task, then press “Done”.", at_the_desk=True)
    watched = working.steps[-1]
    return Question(working.prompt, place=str(watched.place) if watched.spotting else "")


def answered(so_far: RoundSoFar) -> Answered | None:
    verdict = so_far.last_verdict
    if not verdict.marks or not verdict.steps or not all(mark.right for mark in verdict.marks):
        return None
    mark = verdict.marks[0]
    name = skill_name(so_far.dealing.variant.game, mark.skill)
    if isinstance(so_far.dealing, DrillJudge):
        if so_far.dealing.drill is Drill.TABLE and not so_far.dealing.finished:
            return None  # whether it was in the right order may show only with the next bet
        return Answered(name, "")  # its reason would be about cards that are no longer there
    return Answered(name, mark.correction or verdict.steps[-1].reason)
