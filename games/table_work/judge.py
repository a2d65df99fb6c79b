"""The judge for table work, which marks a job in the same way as a round."""

from dataclasses import replace

from games.core.chips import Stack, worth
from games.core.errors import IllegalError
from games.engine.jobs.desk import Sort, Thing
from games.engine.jobs.mixes import drawn, in_words
from games.engine.judge.actions import Action, Verb
from games.engine.judge.marks import Kind, Mark
from games.engine.judge.matching import attempts
from games.engine.judge.part_round import PartRoundJudge
from games.engine.judge.progress import Verdict
from games.engine.scripts import Script
from games.engine.steps import Duty, Step
from games.jackpots.bank import Bank
from games.table_work.at_the_desk import aimed, check_possible, stray_words

_WORDS: dict[str, str] = {
    Verb.SWEEP: "pressed “Done”",
    Verb.REFUSE: "turned it away",
    Verb.CHALLENGE: "disputed the paper",
}
_WITH_A_THING: dict[str, str] = {
    Verb.SIGN: "signed the {}",
    Verb.DROP: "dropped the {}",
    Verb.LAY: "laid the {} face up",
}


class TableWorkJudge(PartRoundJudge):
    """Judges one job of table work, such as a buy-in or a fill.

    Other people's steps are done automatically when their turns come.
    """

    when_put_right = "We fixed it for you."

    def __init__(self, script: Script) -> None:
        super().__init__(script)
        assert script.job
        self.job = script.job
        self.is_asked = lambda step: not step.by_others
        self.passed: Stack | None = None  # the chips that the trainee cut and handed over
        self.do_chores()

    @property
    def prompt(self) -> str:
        return self.layout.desk.said

    def words(self, action: Action) -> str:
        if action.chips:
            return f"{action.words} ({in_words(action.chips)})"
        thing = self.layout.desk.things.get(action.place.spot)
        if thing and action.verb in _WITH_A_THING:
            return _WITH_A_THING[action.verb].format(thing.name.lower())
        return _WORDS.get(action.verb, action.words)

    def do_chores(self) -> None:
        for index in self.ahead(lambda at: self.steps[at].is_silent):
            if self.steps[index].by_others:
                self.complete(index, None)

    def answer(self, action: Action, bank: Bank | None) -> Verdict:
        verdict = super().answer(aimed(self, action), bank)
        verdict.marks = list(filter(None, map(self._as_counted, verdict.marks)))
        return verdict

    def _as_counted(self, mark: Mark) -> Mark | None:
        """The mark as it counts in a score, or None if it does not count.

        Selling chips does not count as paying a winner. A call on a player's move is counted
        separately, as spotting.
        """
        if self.steps[-1].spotting:
            why = mark.correction or self.steps[-1].reason
            return replace(mark, kind=Kind.SPOT, winner=self.job.is_awry, correction=why)
        # Anyone can go on, so that earns nothing.
        gone_on = self.verdict.steps and self.verdict.steps[-1].duty is Duty.SWEEP
        return None if gone_on and mark.right else replace(mark, winner=False)

    def _check_possible(self, action: Action) -> None:
        done = (s for at, s in enumerate(self.steps) if self.is_done(at) and not s.by_others)
        is_a_repeat = action.verb is not Verb.DEAL and any(attempts(action, s) for s in done)
        if is_a_repeat and not any(attempts(action, step) for step in self.due):
            raise IllegalError("That is already done.")
        check_possible(self, action)

    def _do(self, index: int, action: Action) -> None:
        step: Step = self.steps[index]
        if step.wanted and action.amount:
            rack = (self.script.rack or ()) + self.job.chips
            is_right = action.amount == worth(step.wanted.usual)
            self.passed = action.chips or (
                step.wanted.usual if is_right else drawn(rack, action.amount)
            )
            if step.scene:
                theirs = Thing("passed", "Passed to the player", Sort.CHIPS, chips=self.passed)
                shown = step.but(scene=step.scene._replace(puts=(*step.scene.puts, theirs)))
                self.steps = (*self.steps[:index], shown, *self.steps[index + 1 :])
        super()._do(index, action)

    def to_keep(self, action: Action) -> Action:
        return replace(action, by_color=bool(action.chips))

    def _mark_stray(self, action: Action) -> None:
        self.stray(self.job.task, *stray_words(self, action))
