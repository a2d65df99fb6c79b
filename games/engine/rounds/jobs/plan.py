"""Building the list of steps for a job of table work."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from games.core.chips import Stack, worth
from games.core.money import ZERO, dollars
from games.engine.jobs.desk import Lie, Scene, Thing
from games.engine.jobs.mixes import ChipMixRule, in_words
from games.engine.mistakes import Mistake
from games.engine.rounds.plan import Plan
from games.engine.scripts import Script
from games.engine.settlement import Settlement, Trap
from games.engine.steps import DEALER, Duty, Passed, Place, Stage, Step
from games.rules.game import MAIN

_CUE = "finish this task"


class JobPlan(Plan):
    """A `Plan` with methods that add the common steps of table work.

    A method that returns an int gives the new step's bit, for use in another step's `needs`. The
    dealer may leave out a step that is not `owed`.
    """

    def __init__(self, script: Script) -> None:
        super().__init__()
        assert script.job
        self.script, self.job, self.customs = script, script.job, script.job.customs
        self.rack = script.rack or ()
        self.who = f"Seat {self.job.seat}"
        self.stage = Stage.WORK

    def step(
        self, duty: Duty, prompt: str, why: str, lapse: Mistake, owed: bool = True, **declared: Any
    ) -> int:
        usual = {"place": Place(), "instead": (), "cue": _CUE}
        usual |= {} if owed else {"if_passed": Passed.FREE}
        step = Step(duty, Place(), self.job.task, prompt, why, lapse)
        self.add(step.but(**usual | declared))
        return 1 << len(self.steps) - 1

    def at_any_time(self, duty: Duty, prompt: str, why: str, **declared: Any) -> None:
        """Add a harmless, optional step, which is never asked for and holds up no later step."""
        so_far = self.so_far
        self.step(duty, prompt, why, Mistake.SKIPPED_STEP, False, **declared)
        self.so_far = so_far

    def others(self, says: str = "", *puts: Thing, **scene: Any) -> int:
        """Add a step for something that a player, the floor or security does."""
        return self.shows(Scene(says, puts, **scene))

    def shows(self, scene: Scene, **declared: Any) -> int:
        how = {"by_others": True, "scene": scene, **declared}
        return self.step(Duty.WAIT, "Wait", scene.says, Mistake.SKIPPED_STEP, False, **how)

    def already(self, steps: Iterable[Step]) -> None:
        """Add the steps of a round that were already done when the job began."""
        for step in steps:
            self.add(step.but(by_others=True, if_passed=Passed.FREE, needs=0, only_for=()))

    def may_call_the_floor(self) -> None:
        self.at_any_time(
            Duty.FLOOR, "Call the floor", "You do not have to call the floor for this."
        )

    def turn_away(self, why: str, lapse: Mistake, scene: Scene, **declared: Any) -> int:
        how = {"bad_spots": (MAIN,), "scene": scene, **declared}
        return self.step(Duty.REFUSE, "Turn it away", why, lapse, **how)

    def prove(self, chips: Thing) -> int:
        why = "Prove chips before you count them: lay them out by color, so everyone can see."
        proved = Scene(puts=(chips._replace(lie=Lie.OPEN),))
        how = (Mistake.NOT_PROVED, self.customs.prove_chips)
        return self.step(Duty.PROVE, "Prove the chips", why, *how, scene=proved)

    def state(self, amount: Decimal, why: str, owed: bool = True) -> int:
        how = (Mistake.NOT_STATED, owed)
        return self.step(Duty.CALL, "Call the amount", why, *how, counts=amount)

    def count(self, chips: Stack, owed: bool = True) -> int:
        counted = in_words(chips) if len(chips) > 1 else "The chip"
        return self.state(worth(chips), f"{counted} is {dollars(worth(chips))}.", owed)

    def pass_chips(
        self,
        amount: Decimal,
        why: str,
        wanted: ChipMixRule | None = None,
        traps: tuple[Trap, ...] = (),
        **declared: Any,
    ) -> int:
        due = Settlement(MAIN, ZERO, amount, self.job.task, why, traps=traps)
        how = {"settlement": due, "wanted": wanted, **declared}
        return self.step(Duty.SETTLE, "Pay the player", why, Mistake.NO_CHIPS, **how)

    def drop(
        self, thing: Thing, why: str, lapse: Mistake = Mistake.NOT_DROPPED, **more: Any
    ) -> int:
        how = {"place": Place(DEALER, thing.key), "scene": Scene(clears=(thing.key,)), **more}
        return self.step(Duty.DROP, f"Drop the {thing.name.lower()}", why, lapse, **how)

    def go_on(self) -> None:
        """Add the last step, in which the dealer goes on with the game.

        Without it, the fact that a job had not ended would give away that something was left to do.
        """
        self.so_far = (1 << len(self.steps)) - 1
        why = "There is nothing more to do in this task."
        self.step(Duty.SWEEP, "Press “Done”", why, Mistake.SKIPPED_STEP, if_passed=Passed.GATE)
