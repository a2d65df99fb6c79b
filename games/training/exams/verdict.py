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
            (self.payout >= marks.payout, f"The score for payouts was under {marks.payout}%."),
            (
                self.procedure >= marks.procedure,
                f"The score for procedure was under {marks.procedure}%.",
            ),
            (self.pace <= marks.pace, f"The test took more than {marks.pace}% of the target time."),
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
    """The reasons why an attempt did not pass, each a whole sentence. Empty if it passed."""
    if not paper.finished:
        if paper.done < paper.rounds:
            return [f"The test ended early, after {paper.done} of {paper.rounds} whole rounds."]
        answered = paper.questions_answered
        if answered == 1:
            return ["The test ended early, after 1 question."]
        return [f"The test ended early, after {answered} questions."]
    missed = len(paper.missed)
    not_passed = "1 skill was not passed." if missed == 1 else f"{missed} skills were not passed."
    skills = [not_passed] if missed else []
    return [*skills, *PassMarks.reached(score).short_of(marks)]
