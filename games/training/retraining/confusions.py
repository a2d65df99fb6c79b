"""Which of a table's skills are easily confused with a bet that was mispaid."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from random import Random

from games.core.slow_work import slow
from games.engine.rounds import settle
from games.engine.scripts import Script
from games.engine.skills import LOSES
from games.engine.steps import Duty
from games.engine.topics import skills_of
from games.rules.game import MAIN
from games.rules.variant import Variant
from games.training.drills.kinds import Drill, drill_for
from games.training.drills.question_judge import QuestionJudge
from games.training.exams.assessed_skills import AssessedSkill
from games.training.exams.questions import question

_SAMPLES = 4
_LOSES_IT_ALL = Decimal(-1)


def answer_to(stake: Decimal, net: Decimal) -> Decimal:
    """The gain on each dollar that was bet, or the whole of a prize.

    One decimal place tells 6 to 5 from 3 to 2, and hides rounding to the quarter.
    """
    return round(net / stake, 1) if stake else net


@dataclass(frozen=True)
class Pays:
    """How the bets of one skill end, as far as that tells it from other skills."""

    skill: str
    group: str
    bets: frozenset[str]  # its wagers and paytables
    answers: frozenset[Decimal]
    wrong_answers: frozenset[Decimal]  # that its traps give
    mistakes: frozenset[str]  # that its traps name
    main_bets: frozenset[str] = frozenset()  # the skills that settle a side bet's own hand

    @classmethod
    def of(cls, skill: str, hands: Iterable[Script], group: str = "") -> "Pays":
        """The skill as it comes up in these hands."""
        paytable, _, line = skill.partition(".")
        # Where a seat has a choice of main bets, they are confused with each other as one bet is.
        every = [
            replace(step.settlement, wager=hand.variant.game.spot_of(step.settlement.wager))
            for hand in hands
            for step in settle(hand).steps
            if step.settlement
        ]
        settled = [each for each in every if each.skill == skill]
        bets = {name for each in settled for name in (each.wager, each.paytable)}
        # A losing bet that a terminal collects has no settlement.
        answers = {answer_to(each.stake, each.net) for each in settled} or {_LOSES_IT_ALL}
        traps = [(each, trap) for each in settled for trap in each.traps]
        return cls(
            skill,
            group,
            frozenset({*bets, paytable if line else ""} - {""}),
            frozenset(answers),
            frozenset(answer_to(each.stake, trap.net) for each, trap in traps),
            frozenset(str(trap.mistake) for _, trap in traps),
            frozenset(str(each.skill) for each in every if each.wager == MAIN),
        )

    @property
    def outcomes(self) -> set[Decimal]:
        """1 if it can be paid, 0 if it can be pushed, and -1 if it can be taken."""
        return {answer.compare(0) for answer in self.answers}

    def mirrors(self, other: "Pays") -> bool:
        """Whether each one's right answer is a known mistake at the other."""
        return bool(self.answers & other.wrong_answers and other.answers & self.wrong_answers)

    def likeness(self, other: "Pays") -> tuple[bool, ...]:
        """A sort key that is higher for a skill that is more like this one."""
        return (
            bool(self.bets & other.bets),
            self.mirrors(other),
            bool(self.mistakes & other.mistakes),
            self.group == other.group and bool(self.bets & other.bets),
            other.skill in self.main_bets,
            MAIN in other.bets,
        )


def pays_at(variant: Variant) -> dict[str, Pays]:
    """Each skill of the table that settles a bet, in the table's order."""
    return _pays_at(json.dumps(variant.to_data()))


@slow(keep=16)
def _pays_at(data: str) -> dict[str, Pays]:
    variant, found = Variant.from_data(json.loads(data)), {}
    for topic in skills_of(variant):
        skill = str(topic.key)
        ask = partial(question, variant, AssessedSkill(skill), Random(skill))
        if skill.endswith(f".{LOSES}") or any(s.settlement for s in QuestionJudge(*ask()).asked):
            found[skill] = Pays.of(skill, (ask(side)[0] for side in range(_SAMPLES)), topic.group)
    return found


def other_rules(variant: Variant, skill: str) -> tuple[str, ...]:
    """The skills that are confused with one that is no pay, starting with those listed nearest."""
    if drill_for(skill) is Drill.DRAW:
        return _other_draws(variant, skill)
    groups = {str(topic.key): topic.group for topic in skills_of(variant)}
    listed = list(groups)

    def unlikeness(other: str) -> tuple[bool, bool, int]:
        apart = abs(listed.index(other) - listed.index(skill))
        return (
            groups[other] != groups[skill],
            drill_for(other, variant.game) is not drill_for(skill),
            apart,
        )

    return tuple(sorted((each for each in listed if each != skill), key=unlikeness))


def _other_draws(variant: Variant, skill: str) -> tuple[str, ...]:
    """The table's other rules for drawing, starting with those that are listed nearest this one.

    The first has the other answer, so that a dealer cannot pass by always drawing or standing.
    """
    draws = [str(topic.key) for topic in skills_of(variant) if drill_for(topic.key) is Drill.DRAW]

    def first_answer(each: str) -> Duty:
        return QuestionJudge(*question(variant, AssessedSkill(each), Random(each))).asked[0].duty

    _, *others = sorted(draws, key=lambda each: abs(draws.index(each) - draws.index(skill)))
    own = first_answer(skill)
    opposite = next((each for each in others if first_answer(each) is not own), others[0])
    return tuple(dict.fromkeys((opposite, *others)))


def confused_with(own: Pays, given: Decimal, table: Iterable[Pays], known: str = "") -> list[Pays]:
    """The table's other skills, starting with those most easily confused with this one.

    `given` is the dealer's answer, from `answer_to`. The list starts with one skill for each way
    of being confused, so that its first few are not all alike. `known` is a skill that the
    family says is confused with this one.
    """
    every = list(table)
    paytable = own.skill.partition(".")[0]
    lines = [each for each in every if each.skill.startswith(f"{paytable}.")]
    at = next((at for at, each in enumerate(lines) if each.skill == own.skill), None)
    ways: list[Callable[[Pays], object]] = [
        lambda other: other.skill == known,
        lambda other: given in other.answers,
        lambda other: other.skill.endswith(f".{LOSES}"),
        lambda other: lines and other not in lines and other.group == own.group,  # under a bonus
        lambda other: at and other is lines[at - 1],
        lambda other: at is not None and other in lines[at + 1 : at + 2],
        own.mirrors,
        lambda other: own.mistakes & other.mistakes,
        lambda other: own.group == other.group,
    ]
    rest = sorted((p for p in every if p.skill != own.skill), key=own.likeness, reverse=True)
    first = []
    for is_confusing in ways:
        if found := next((p for p in rest if own.bets & p.bets and is_confusing(p)), None):
            first.append(found)
            rest.remove(found)
    return [*first, *rest]
