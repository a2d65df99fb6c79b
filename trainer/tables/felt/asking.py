"""The strip above the felt in a drill: the question, and how the last one went."""

from dataclasses import dataclass

from games.core.chips import Stack, by_color, fewest_chips
from games.engine.jobs.mixes import to_a_cut
from games.engine.judge.actions import Verb
from games.engine.judge.part_round import PartRoundJudge
from games.engine.skills import skill_name
from games.engine.steps import Duty
from games.training.drills import Drill, DrillJudge, SpottingJudge, TableWorkJudge
from games.training.drills.exam_question import ExamQuestionJudge
from games.training.drills.question_judge import QuestionJudge
from trainer.tables.felt import drawing
from trainer.tables.felt.controls import CONTROLS
from trainer.tables.table import RoundSoFar

_ANSWERED_WITH = {
    Drill.PAY: (Verb.TAKE, Verb.PUSH, Verb.PAY),
    Drill.TOTAL: (Verb.CALL,),
    Drill.STACK: (Verb.CALL,),
    Drill.INSURANCE: (Verb.CALL,),
    Drill.DRAW: (Verb.DEAL, Verb.STAND),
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

    @property
    def controls(self) -> list[object]:
        return [CONTROLS[verb] for verb in self.verbs]

    @property
    def wants_a_call(self) -> bool:
        return self.at_the_desk or self.verbs == (Verb.CALL,)

    @property
    def wants_a_sweep(self) -> bool:
        return self.verbs == (Verb.SWEEP,)

    @property
    def piles(self) -> list[tuple[str, str]]:
        """Pictures of the chips, by color and in cuts, as a dealer lays out a pay."""
        cuts = [
            (chip,) * min(to_a_cut(chip), count - start)
            for chip, count in by_color(self.chips or ())
            for start in range(0, count, to_a_cut(chip))
        ]
        return [(drawing.spoken_chips(each), drawing.chips(each)) for each in cuts]


@dataclass(frozen=True)
class Answered:
    """The feedback on a right answer. The skill is named only after it has been answered."""

    skill: str
    words: str


def question(dealing: PartRoundJudge) -> Question:
    if isinstance(dealing, TableWorkJudge):
        return _job(dealing)
    if dealing.looking:
        return Question("Read the correction, then sweep", (Verb.SWEEP,))
    if isinstance(dealing, DrillJudge):
        step = dealing.due[0]
        verbs = _ANSWERED_WITH.get(dealing.drill, ())
        # A question is read cold, so the terminal and its sum have to be in sight.
        terminal = isinstance(dealing, QuestionJudge) and (
            dealing.drill is Drill.KEYPAD or step.award
        )
        if terminal and step.duty is Duty.CHECK:
            verbs = (Verb.CHECK,)
        if isinstance(dealing, ExamQuestionJudge) and dealing.waits_for_a_sweep:
            verbs = (*verbs, Verb.SWEEP)
        return Question(dealing.prompt, verbs, str(dealing.asked_at or ""), None, bool(terminal))
    assert isinstance(dealing, SpottingJudge)
    shown, place = dealing.shown, dealing.due[0].place
    bet = f"the {dealing.variant.game.wager_name(place.spot)} at {place.who}"
    does = {Verb.PAY.value: "pays", Verb.PUSH.value: "pushes"}.get(
        shown.verb, "takes part of" if shown.amount else "takes"
    )
    chips = fewest_chips(shown.amount) if shown.amount else ()
    return Question(f"The dealer {does} {bet}", (Verb.ALLOW, Verb.CHALLENGE), str(place), chips)


def _job(working: TableWorkJudge) -> Question:
    """The question for a table work job.

    With cards out, the felt has no room for what is said, so that becomes the question.
    """
    if working.looking:
        return Question("Read the correction, then go on")
    if not working.layout.seats:
        return Question("Do all that this job needs, then go on", at_the_desk=True)
    watched = working.steps[-1]
    return Question(working.prompt, place=str(watched.place) if watched.spotting else "")


def answered(so_far: RoundSoFar) -> Answered | None:
    verdict = so_far.last_verdict
    if not verdict.marks or not verdict.steps or not all(mark.right for mark in verdict.marks):
        return None
    mark = verdict.marks[0]
    name = skill_name(so_far.dealing.variant.game, mark.skill)
    return Answered(name, mark.correction or verdict.steps[-1].reason)
