"""Whether an exam and its score are a pass."""

from typing import NamedTuple, Self

from games.engine.judge.score import Rate, Score
from games.training.exams.exam import Exam


class PassMarks(NamedTuple):
    """The passing scores for payouts, procedure and pace, in percent.

    The same type also holds the scores that an attempt reached.
    """

    payout: int = 95  # of winners, and of all payouts
    procedure: int = 95
    pace: int = 150  # of par time, at most

    @classmethod
    def reached(cls, score: Score) -> Self:
        def percent(*rates: Rate) -> int:
            return min((rate.percent or 0 for rate in rates if rate.out_of), default=100)

        pace = score.percent_of_par or 0
        return cls(percent(score.winning, score.payout), percent(score.procedure), pace)

    def short_of(self, marks: "PassMarks") -> list[str]:
        tests = (
            (self.payout >= marks.payout, f"payouts under {marks.payout}%"),
            (self.procedure >= marks.procedure, f"procedure under {marks.procedure}%"),
            (self.pace <= marks.pace, f"over {marks.pace}% of par time"),
        )
        return [words for met, words in tests if not met]

    def held_to(self, marks: "PassMarks") -> Self:
        """The easier of the two scores for each measure: lower accuracy, and slower pace."""
        payout, procedure = min(self.payout, marks.payout), min(self.procedure, marks.procedure)
        return type(self)(payout, procedure, max(self.pace, marks.pace))

    def pace_alone(self) -> Self:
        """These passing scores with only the pace required.

        This is for a short attempt, where one slip would cost several points.
        """
        return self._replace(payout=0, procedure=0)


def shortfalls(paper: Exam, score: Score, marks: PassMarks) -> list[str]:
    """The reasons why an attempt did not pass. Empty if it passed."""
    if not paper.finished:
        if paper.done < paper.rounds:
            return [f"left after {paper.done} of {paper.rounds} whole rounds"]
        answered = paper.questions_answered
        return [f"left after {answered} question{'s' * (answered != 1)}"]
    missed = len(paper.missed)
    skills = [f"{missed} skill{'s' * (missed != 1)} not shown"] if missed else []
    return [*skills, *PassMarks.reached(score).short_of(marks)]
