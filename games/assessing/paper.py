"""One attempt's questions and what has come of them. A missed skill comes back."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple, Self

from games.assessing.proofs import Proof, proofs_of
from games.assessing.questions import question
from games.drills.one_skill import OneSkill
from games.mistakes import Mistake
from games.players import LiveTable
from games.scoring import Dealing
from games.scoring.marks import Kind, Mark
from games.scripts import Script
from games.staging.assessment import ORDINARY, assessed_round
from games.variant import Variant

RULE = (
    "Every skill must be answered right twice, and twice more for each time that it is missed; "
    "a third miss fails it. "
    "A pass needs every skill shown that way, and the overall marks for accuracy and pace."
)
RIGHT_TO_SHOW = 2
RIGHT_FOR_A_MISS = 2
MISSES_THAT_FAIL = 3
# Fewer could not tell a habit from a slip.
FEWEST_ROUNDS = MISSES_THAT_FAIL
USUAL_ROUNDS = 3
USUAL_PLAYERS = 3
# Enough for a dozen slips. It keeps a hopeless attempt under 700 actions.
MOST_COMEBACKS = 36
_APART = 3  # other questions between a miss and its return, at least
_MOST_SPARE = 4  # so that an attempt's length does not tell of a miss
_HIDDEN_AMONG = 2  # other questions in a short attempt, for each that it is about
_FEWEST_OTHERS = 12


class Ask(NamedTuple):
    proof: str
    side: int = 0


class Miss(NamedTuple):
    proof: str
    round: int
    side: int = 0


class Question(NamedTuple):
    """All that a question's cards depend on, besides the table."""

    ask: Ask
    seen: tuple[str, ...]  # the bets that this proof has been asked on

    def staged(self, table: LiveTable) -> tuple[Script, str]:
        rng = Random(f"{table.seed}:{self.ask.proof}:{len(self.seen)}")
        proof, seen = Proof.read(self.ask.proof), set(map(Decimal, self.seen))
        return question(table.variant, proof, rng, self.ask.side, seen)


@dataclass
class Paper:
    seed: str
    rounds: int  # whole ones, which come first
    wanted: list[str]  # the proofs that it is about
    others: list[str]  # asked only to hide those, and held to the same rule once missed
    asks: list[Ask]
    planned: int  # how many asks it began with
    done: int = 0  # rounds and questions
    misses: list[Miss] = field(default_factory=list)
    bets: dict[str, list[str]] = field(default_factory=dict)
    habits: list[list[str]] = field(default_factory=list)  # [proof, mistake] in every round so far

    @classmethod
    def set(
        cls, variant: Variant, seed: str, rounds: int, only: Sequence[Proof] | None = None
    ) -> Self:
        rng, every = Random(f"{seed}:paper"), [str(each) for each in proofs_of(variant)]
        wanted = every if only is None else [str(each) for each in only]
        others = [each for each in every if each not in wanted]
        asks = [Ask(each, side) for each in wanted for side in range(RIGHT_TO_SHOW)]
        hiding = max(_HIDDEN_AMONG * len(asks), _FEWEST_OTHERS) + rng.randint(0, _MOST_SPARE)
        # Some of the others come twice as well, or coming twice would give the wanted ones away.
        pool = [Ask(each, side) for each in others for side in range(RIGHT_TO_SHOW)]
        asks += rng.sample(pool, min(hiding, len(pool)))
        if not pool:
            asks += map(Ask, rng.sample(every, rng.randint(0, _MOST_SPARE)))
        return cls(seed, rounds, wanted, others, _mixed(asks, rng), len(asks))

    @classmethod
    def once_each(cls, seed: str, proofs: Sequence[str]) -> Self:
        """No whole rounds, and a second asking only after a miss."""
        asks = _mixed([Ask(each) for each in proofs], Random(f"{seed}:paper"))
        return cls(seed, 0, [], list(proofs), asks, len(asks))

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        lists = {
            "asks": [Ask(*each) for each in data["asks"]],
            "misses": [Miss(*each) for each in data["misses"]],
            "bets": dict(data["bets"]),
        }
        return cls(**{**data, **lists})

    def to_data(self) -> dict[str, Any]:
        return dict(vars(self))

    @property
    def answered(self) -> int:
        return max(self.done - self.rounds, 0)

    @property
    def about(self) -> int:
        """How many questions to tell the trainee of. It never moves, or it would tell of a miss."""
        return 5 * round(self.planned / 5)

    @property
    def finished(self) -> bool:
        return self.done == self.rounds + len(self.asks)

    @property
    def question(self) -> Question | None:
        """None while whole rounds are being dealt."""
        if self.done < self.rounds:
            return None
        ask = self.asks[self.answered]
        return Question(ask, tuple(self.bets.get(ask.proof, ())))

    def deal(self, table: LiveTable) -> tuple[Script, str]:
        """The next round, and the drill that it is put as."""
        if asking := self.question:
            return asking.staged(table)
        return assessed_round(table, ORDINARY, self.done + 1), ""

    def note(self, dealing: Dealing, marks: Sequence[Mark]) -> None:
        """Takes the marks of the round that was last dealt."""
        asking = self.question
        self.done += 1
        if not asking:
            self._note_round(marks)
        elif isinstance(dealing, OneSkill):
            proof, side = asking.ask
            self.bets[proof] = [*asking.seen, str(dealing.amount)]
            if not _is_right(Proof.read(proof).skill, marks):
                self.misses.append(Miss(proof, self.done, side))
        elif not all(mark.right for mark in marks):
            self.misses.append(Miss(asking.ask.proof, self.done))
        if self.done >= self.rounds:
            self._bring_back()

    def _note_round(self, marks: Sequence[Mark]) -> None:
        """A whole round has dozens of steps, so one slip among right ones is only a lost mark."""
        made = [(str(Proof.marked_by(m.skill, m.kind, m.mistake)), m.mistake) for m in marks]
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
        """The right answers that each proof still lacks, were these asks all there is."""
        owed = Counter(dict.fromkeys(self.wanted, RIGHT_TO_SHOW))
        for miss in self.misses:
            # A missed question was one of the asks, but no right answer.
            owed[miss.proof] += RIGHT_FOR_A_MISS + (miss.round > self.rounds)
        owed.subtract(ask.proof for ask in asks)
        return +owed

    @property
    def _failed(self) -> list[str]:
        times = Counter(miss.proof for miss in self.misses)
        return [proof for proof in times if times[proof] >= MISSES_THAT_FAIL]

    def _bring_back(self) -> None:
        if not self.misses:
            return
        rng, failed = Random(f"{self.seed}:{self.done}"), self._failed
        past, ahead = self.asks[: self.answered], self.asks[self.answered :]
        ahead = [ask for ask in ahead if ask.proof not in failed]
        owed = {p: n for p, n in self._owed([*past, *ahead]).items() if p not in failed}
        sound = [each for each in (*self.wanted, *self.others) if each not in [*owed, *failed]]
        sides = {miss.proof: miss.side for miss in self.misses}
        for proof in Counter(owed).elements():
            while not (places := _places(proof, ahead)) and sound:
                ahead.append(Ask(rng.choice(sound)))
            if len(past) + len(ahead) >= self.planned + MOST_COMEBACKS:
                break
            ahead.insert(rng.choice(places or [len(ahead)]), Ask(proof, sides[proof]))
        self.asks = [*past, *ahead][: self.planned + MOST_COMEBACKS]

    @property
    def missed(self) -> dict[Proof, list[int]]:
        """The proofs that went wrong and were not made up, each with its rounds."""
        unshown = {*self._failed, *self._owed(self.asks[: self.answered])}
        rounds: dict[Proof, list[int]] = {}
        for miss in sorted(self.misses, key=lambda each: each.round):
            if miss.proof in unshown:
                rounds.setdefault(Proof.read(miss.proof), []).append(miss.round)
        return rounds


def _is_right(skill: str, marks: Sequence[Mark]) -> bool:
    """Settling a table in order asks for other skills' pays too, which are not held against it."""
    own = [mark for mark in marks if mark.skill == skill or mark.kind is not Kind.PAYOUT]
    return any(mark.skill == skill for mark in own) and all(mark.right for mark in own)


def _places(proof: str, ahead: list[Ask]) -> list[int]:
    """Where among those ahead it may go: not soon, and not beside itself."""
    return [
        at
        for at in range(_APART, len(ahead) + 1)
        if all(ask.proof != proof for ask in ahead[at - 1 : at + 1])
    ]


def _mixed(asks: list[Ask], rng: Random) -> list[Ask]:
    """No proof follows itself."""
    while True:
        rng.shuffle(asks)
        if all(a.proof != b.proof for a, b in pairwise(asks)):
            return asks
