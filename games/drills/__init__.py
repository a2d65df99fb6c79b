"""Practice on part of a round: the engine does the chores, and the trainee the rest."""

from games.drills.drilling import Drilling
from games.drills.exam_question import ExamQuestion
from games.drills.kinds import Drill
from games.drills.one_skill import QUESTIONS, OneSkill
from games.drills.part_round import PartRound
from games.drills.spotting import Spotting
from games.drills.working import Working
from games.hints import next_step
from games.rounds.steps import Step
from games.scoring import Dealing
from games.scoring.actions import Action
from games.scoring.matching import right_action
from games.scripts import Script

__all__ = ["Drill", "Drilling", "Spotting", "Working", "dealing_for", "expected"]


def dealing_for(script: Script, drill: str, assessed: bool = False) -> Dealing:
    """With no drill, the whole round."""
    dealing = _dealing(script, drill, assessed)
    if assessed:
        # With no correction to read or obey, the floor puts a mistake right and goes on.
        dealing.floor_acts_at_once = True
        if isinstance(dealing, PartRound):
            dealing.stops_for_a_look = False
    return dealing


def _dealing(script: Script, drill: str, assessed: bool) -> Dealing:
    if script.job:
        return Working(script)
    if not drill:
        return Dealing(script)
    if drill in QUESTIONS:
        return (ExamQuestion if assessed else OneSkill)(script, Drill(drill))
    return Spotting(script) if drill == Drill.SPOT else Drilling(script, Drill(drill))


def expected(dealing: Dealing, step: Step | None = None) -> Action:
    """What a faultless trainee does next, in any kind of round."""
    if isinstance(dealing, Working):
        # A job has several steps that are harmless and never asked for.
        step = step or next_step(dealing)
    return dealing.right_call if isinstance(dealing, Spotting) else right_action(dealing, step)
