"""One exam attempt's questions and results. A missed skill is asked again."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from random import Random
from typing import NamedTuple, Self

from games.core.stored import Stored
from games.engine.judge import RoundJudge
from games.engine.judge.marks import Kind, Mark
from games.engine.mistakes import Mistake
from games.engine.players import LiveTable
from games.engine.registry import family_of
from games.engine.scripts import Script
from games.rules.game import Game
from games.rules.variant import Variant
from games.training.drills.question_judge import QuestionJudge
from games.training.exams.asks import RIGHT_TO_SHOW, Ask, mixed, places_for, with_more
from games.training.exams.assessed_skills import AssessedSkill, assessed_skills_of
from games.training.exams.hardness import Hardness, as_hard_as
from games.training.exams.pace import needs_working_out
from games.training.exams.questions import question
from games.training.exams.remembered import asked_more
from games.training.staging.assessment import ORDINARY, assessed_round

RULE = (
    "We ask each skill at least twice. If you miss one, we ask it two more times. "
    "Miss the same skill three times and you do not pass. "
    "You also need the passing scores for accuracy and speed."
)
RIGHT_FOR_A_MISS = 2
MISSES_THAT_FAIL = 3
# Fewer could not tell a habit from a slip.
FEWEST_ROUNDS = MISSES_THAT_FAIL
USUAL_ROUNDS = 3
USUAL_PLAYERS = 3
# Enough for a dozen slips. It keeps a hopeless attempt under 700 actions.
MOST_COMEBACKS = 36
_MOST_SPARE = 4  # so that an attempt's length does not tell of a miss
_HIDDEN_AMONG = 2  # other questions in a short attempt, for each that it is about
_FEWEST_OTHERS = 12
# It takes over a dozen breaks on an exam's last question to use these up.
_MOST_PADDING = 24


class Miss(NamedTuple):
    """One miss of an assessed skill, and the number of the round or question that had it."""

    proof: str
    round: int
    side: int = 0


class Question(NamedTuple):
    """Everything that a question's cards depend on, besides the table."""

    ask: Ask
    seen: tuple[str, ...]  # the bets that this skill has been asked on
    like: Hardness | None = None  # of the question that it stands in for

    def staged(self, table: LiveTable) -> tuple[Script, str]:
        rng = Random(f"{table.seed}:{self.ask.proof}:{len(self.seen)}")
        proof, seen = AssessedSkill.read(self.ask.proof), set(map(Decimal, self.seen))
        stage = partial(question, table.variant, proof, rng, self.ask.side, seen)
        return as_hard_as(self.like, stage)


@dataclass
class Exam(Stored):
    """The stored state of one exam attempt: its whole rounds, its questions and its misses."""

    refuses_unknown_keys = True

    seed: str
    rounds: int  # whole ones, which come first
    wanted: list[str]  # the assessed skills that it is about
    others: list[str]  # asked only to hide those, and held to the same rule once missed
    asks: list[Ask]
    planned: int  # how many asks it began with
    done: int = 0  # rounds and questions
    misses: list[Miss] = field(default_factory=list)
    bets: dict[str, list[str]] = field(default_factory=dict)
    habits: list[list[str]] = field(default_factory=list)  # [skill, mistake] in every round so far
    # By skill, the right answers that it needs beyond the usual, for earlier tries and for breaks.
    more: dict[str, int] = field(default_factory=dict)
    breaks: list[int] = field(default_factory=list)  # the rounds and questions that had one
    added: int = 0  # asks, because of those
    like: dict[str, list[int]] = field(default_factory=dict)  # by ask, how hard it must be
    padded: int = 0  # asks that were added only to put a question off
    padding: int = 0  # how many of those come next
    sides: dict[str, int] = field(default_factory=dict)  # of each wanted skill that has over two

    @classmethod
    def set(
        cls,
        variant: Variant,
        seed: str,
        rounds: int,
        only: Sequence[AssessedSkill] | None = None,
        missed_before: Sequence[str] = (),
    ) -> Self:
        """Create an exam for a table.

        `missed_before` has an assessed skill's key for each miss in the earlier tries.
        """
        rng, every = Random(f"{seed}:paper"), [str(each) for each in assessed_skills_of(variant)]
        wanted = every if only is None else [str(each) for each in only]
        others = [each for each in every if each not in wanted]
        sides_of = family_of(variant.game).sides
        asks = [Ask(each, side) for each in wanted for side in range(sides_of(each))]
        sides = {each: sides_of(each) for each in wanted if sides_of(each) > RIGHT_TO_SHOW}
        more = asked_more(each for each in missed_before if each in wanted)
        hiding = max(_HIDDEN_AMONG * len(asks), _FEWEST_OTHERS) + rng.randint(0, _MOST_SPARE)
        hiding += sum(more.values())
        # Some of the others come twice as well, or coming twice would give the wanted ones away.
        pool = [Ask(each, side) for each in others for side in range(sides_of(each))]
        asks += rng.sample(pool, min(hiding, len(pool)))
        if not pool:
            asks += map(Ask, rng.sample(every, rng.randint(0, _MOST_SPARE)))
        asks = with_more(mixed(asks, rng), more, rng)
        return cls(seed, rounds, wanted, others, asks, len(asks), more=more, sides=sides)

    @classmethod
    def once_each(cls, seed: str, proofs: Sequence[str], missed_before: Sequence[str] = ()) -> Self:
        """Create an exam that has no whole rounds, and repeats a skill only after a miss."""
        rng = Random(f"{seed}:paper")
        more = asked_more(each for each in missed_before if each in proofs)
        asks = with_more(mixed([Ask(each) for each in proofs], rng), more, rng)
        # The first asking is owed too, or it would count as one of the extra ones.
        owed = {proof: times + 1 for proof, times in more.items()}
        return cls(seed, 0, [], list(proofs), asks, len(asks), more=owed)

    @property
    def answered(self) -> int:
        """How many questions the dealer has been through, counting any that were replaced."""
        return max(self.done - self.rounds, 0)

    @property
    def replaced(self) -> list[int]:
        """The numbers of the questions that were replaced after a break."""
        return [number for number in self.breaks if number > self.rounds]

    def question_number(self, number: int) -> int:
        """The question number that the dealer sees for round `number`.

        A replacement takes the number of the question that it replaces.
        """
        return number - self.rounds - sum(each < number for each in self.replaced)

    @property
    def questions_answered(self) -> int:
        return self.answered - len(self.replaced)

    @property
    def about(self) -> int:
        """The approximate number of questions, to show to the trainee.

        It never changes, because a change would reveal a miss.
        """
        return 5 * round(self.planned / 5)

    @property
    def finished(self) -> bool:
        return self.done == self.rounds + len(self.asks)

    @property
    def question(self) -> Question | None:
        """The current question, or None while whole rounds are being dealt."""
        if self.done < self.rounds:
            return None
        ask = self.asks[self.answered]
        like = Hardness(*self.like[ask.key]) if ask.key in self.like else None
        return Question(ask, tuple(self.bets.get(ask.proof, ())), like)

    def deal(self, table: LiveTable) -> tuple[Script, str]:
        """The next round's script, and the drill that presents it."""
        if asking := self.question:
            return asking.staged(table)
        return assessed_round(table, ORDINARY, self.done + 1), ""

    def note(self, dealing: RoundJudge, marks: Sequence[Mark]) -> None:
        """Record the marks of the round or question that was last dealt."""
        asking = self.question
        self.done += 1
        if not asking:
            self._note_round(marks, dealing.variant.game)
        else:
            self.like.pop(asking.ask.key, None)
            self.padding = max(self.padding - 1, 0)
            self._note_question(asking, dealing, not _is_right(asking.ask.proof, dealing, marks))
        if self.done >= self.rounds:
            self._bring_back()

    def _note_question(self, asking: Question, dealing: RoundJudge, missed: bool) -> None:
        proof, side = asking.ask
        if isinstance(dealing, QuestionJudge):
            self.bets[proof] = [*asking.seen, str(dealing.amount)]
        if missed:
            self.misses.append(Miss(proof, self.done, side))

    def replace_question(self, dealing: RoundJudge, marks: Sequence[Mark]) -> None:
        """Replace the open question with another after a break.

        A mistake that was already made in it still counts.
        """
        asking = self.question
        assert asking, "A whole round is not replaced."
        self.done += 1
        missed = not all(mark.right for mark in _held_against(asking.ask.proof, dealing, marks))
        self._note_question(asking, dealing, missed)
        self.breaks.append(self.done)
        if self.padding:
            self.padding -= 1
            # It needs no replacement, but it must not pass for a right answer either.
            self.more[asking.ask.proof] = self.more.get(asking.ask.proof, 0) + (not missed)
            return
        # A miss already owes an answer in place of the one that was wrong.
        self._add(asking.ask, Hardness.of(dealing), self.answered, owed=not missed)

    def put_off_question(self) -> None:
        """Move the next question in among later ones, adding one or two if it is the last.

        A dealer who breaks off at the same question every time is counted as missing it in the end.
        """
        if self.padding:  # the next question is only padding, and must stay ahead of the real one
            return
        at, rng = self.answered, Random(f"{self.seed}:{self.done}:later")
        ask, *ahead = self.asks[at:]
        if all(each.proof == ask.proof for each in ahead):
            if self.padded >= _MOST_PADDING:
                self.misses.append(Miss(ask.proof, self.done, ask.side))
                return
            others = [each for each in (*self.wanted, *self.others) if each != ask.proof]
            self.padding = rng.randint(1, 2)
            self.padded, self.added = self.padded + self.padding, self.added + self.padding
            ahead = [*map(Ask, rng.sample(others, self.padding)), *ahead]
        ahead.insert(rng.choice(places_for(ask.proof, ahead) or [len(ahead)]), ask)
        first = next(each for each in ahead if each.proof != ask.proof)
        ahead.remove(first)
        self.asks[at:] = [first, *ahead]

    def note_break(self, dealing: RoundJudge) -> None:
        """After a break in a whole round, add a question for each pay left to work out.

        The dealer could have worked those pays out during the break.
        """
        number, rng = self.done + 1, Random(f"{self.seed}:{self.done}:break")
        if number in self.breaks or not dealing.layout.dealt:
            return
        self.breaks.append(number)
        for step in (dealing.steps[index] for index in dealing.left()):
            if needs_working_out(step) and (proof := str(step.skill)) in self.wanted + self.others:
                at = rng.choice(places_for(proof, self.asks) or [len(self.asks)])
                self._add(Ask(proof), Hardness.of_steps([step]), at)

    def _add(self, ask: Ask, like: Hardness, at: int, owed: bool = True) -> None:
        self.asks.insert(at, ask)
        self.added += 1
        self.more[ask.proof] = self.more.get(ask.proof, 0) + owed
        self.like[ask.key] = list(like.at_least(Hardness(*self.like.get(ask.key, like))))

    def _note_round(self, marks: Sequence[Mark], game: Game) -> None:
        """Record the misses in a whole round.

        A whole round has dozens of steps, so one slip among right answers on a skill only costs a
        mark.
        """
        made = [
            (str(AssessedSkill.marked_by(m.skill, m.kind, m.mistake, game)), m.mistake)
            for m in marks
        ]
        right = {proof for proof, mistake in made if not mistake}
        wrong = [[proof, str(mistake)] for proof, mistake in dict.fromkeys(made) if mistake]
        self.habits = [each for each in wrong if self.done == 1 or each in self.habits]
        missed = [
            Miss(proof, self.done)
            for proof, mistake in wrong
            if proof not in right and mistake != Mistake.NOT_CALLED_FOR
        ]
        if self.done == self.rounds >= FEWEST_ROUNDS:
            missed += [Miss(proof, n + 1) for proof, _ in self.habits for n in range(self.rounds)]
        asked = {*self.wanted, *self.others}
        self.misses = [m for m in dict.fromkeys([*self.misses, *missed]) if m.proof in asked]

    def _owed(self, asks: Sequence[Ask]) -> Counter[str]:
        """How many right answers each skill would still lack, if these were the only asks."""
        owed = Counter(dict.fromkeys(self.wanted, RIGHT_TO_SHOW) | self.sides) + Counter(self.more)
        for miss in self.misses:
            # A missed question was one of the asks, but no right answer.
            owed[miss.proof] += RIGHT_FOR_A_MISS + (miss.round > self.rounds)
        owed.subtract(ask.proof for ask in asks)
        return +owed

    @property
    def failed(self) -> list[str]:
        """The assessed skills that have been missed too often to be made up."""
        times = Counter(miss.proof for miss in self.misses)
        return [proof for proof in times if times[proof] >= MISSES_THAT_FAIL]

    def _bring_back(self) -> None:
        if not self.misses:
            return
        rng, failed = Random(f"{self.seed}:{self.done}"), self.failed
        past, ahead = self.asks[: self.answered], self.asks[self.answered :]
        ahead = [ask for ask in ahead if ask.proof not in failed]
        owed = {p: n for p, n in self._owed([*past, *ahead]).items() if p not in failed}
        sound = [each for each in (*self.wanted, *self.others) if each not in [*owed, *failed]]
        sides = {miss.proof: miss.side for miss in self.misses}
        most = self.planned + self.added + MOST_COMEBACKS
        for proof in Counter(owed).elements():
            while not (places := places_for(proof, ahead)) and sound:
                ahead.append(Ask(rng.choice(sound)))
            if len(past) + len(ahead) >= most:
                break
            ahead.insert(rng.choice(places or [len(ahead)]), Ask(proof, sides[proof]))
        self.asks = [*past, *ahead][:most]

    @property
    def missed_a_habit(self) -> bool:
        """Whether a skill was failed in the whole rounds alone.

        Only whole rounds can show that such a habit is gone.
        """
        whole = ([n for n in at if n <= self.rounds] for at in self.missed.values())
        return any(len(at) >= MISSES_THAT_FAIL for at in whole)

    @property
    def missed(self) -> dict[AssessedSkill, list[int]]:
        """The assessed skills that were missed and not made up, each with its rounds."""
        unshown = {*self.failed, *self._owed(self.asks[: self.answered])}
        rounds: dict[AssessedSkill, list[int]] = {}
        for miss in sorted(self.misses, key=lambda each: each.round):
            if miss.proof in unshown:
                rounds.setdefault(AssessedSkill.read(miss.proof), []).append(miss.round)
        return rounds


def _held_against(proof: str, dealing: RoundJudge, marks: Sequence[Mark]) -> Sequence[Mark]:
    """The marks that count toward a question on this skill.

    Settling a table in order asks for other skills' pays too, and those do not count against it.
    """
    if not isinstance(dealing, QuestionJudge):
        return marks
    skill = AssessedSkill.read(proof).skill
    return [mark for mark in marks if mark.skill == skill or mark.kind is not Kind.PAYOUT]


def _is_right(proof: str, dealing: RoundJudge, marks: Sequence[Mark]) -> bool:
    own, skill = _held_against(proof, dealing, marks), AssessedSkill.read(proof).skill
    shown = not isinstance(dealing, QuestionJudge) or any(mark.skill == skill for mark in own)
    return shown and all(mark.right for mark in own)
