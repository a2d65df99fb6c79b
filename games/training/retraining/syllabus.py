"""The skills of one retraining, and the questions that practice and check them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from itertools import chain, cycle, zip_longest
from random import Random
from typing import NamedTuple

from games.core.stored import Stored
from games.engine.registry import family_of
from games.engine.scripts import Script
from games.engine.topics import skill_keys
from games.rules.variant import Variant
from games.training.drills.kinds import Drill, drill_for
from games.training.drills.question_judge import QuestionJudge
from games.training.exams.asks import Ask
from games.training.exams.assessed_skills import AssessedSkill, assessed_skills_of
from games.training.exams.exam import Exam, Question
from games.training.exams.hardness import Staged, as_hard_as
from games.training.exams.questions import question
from games.training.exams.touched import counterparts
from games.training.retraining.confusions import (
    Pays,
    answer_to,
    confused_with,
    other_rules,
    pays_at,
)
from games.training.staging import Amounts

MISSES_ALLOWED = 1
CHECK_RULE = "One mistake is allowed."
_CONFUSED, _MOST_CONFUSED = 4, 6
_SIMILAR = 3  # hands in a row for each mispaid skill, before they are mixed with the others
_TRIES_FOR_THE_TRAP = 20
_NOT_PAYS = (Drill.DRAW, Drill.SET, Drill.READ)


class Mispay(NamedTuple):
    """One bet that was settled wrongly. `paid` is the player's gain, as the dealer settled it.

    A wrong draw or setting is one too, with no stake and nothing paid.
    """

    hand: Script
    skill: str
    stake: Decimal
    paid: Decimal
    mistake: str


@dataclass(frozen=True)
class Syllabus(Stored):
    """The assessed skills that were mispaid, and those that are easily confused with them."""

    mispaid: tuple[str, ...]
    confused: tuple[str, ...]
    # By skill, the mistake that was made, if only some hands give a dealer the chance to make it.
    traps: Mapping[str, str]

    @classmethod
    def after(cls, mispays: Sequence[Mispay], table: Variant) -> "Syllabus | None":
        """The syllabus at `table`, whose rules may have changed since the hand.

        It is None if the table no longer has any of the bets that were mispaid.
        """
        by_rule = [each for each in mispays if drill_for(each.skill) in _NOT_PAYS]
        rules = tuple(each.skill for each in by_rule if each.skill in skill_keys(table))
        if for_pays := cls._after_pays([each for each in mispays if each not in by_rule], table):
            return replace(for_pays, mispaid=(*for_pays.mispaid, *rules))
        if not rules:
            return None
        known = family_of(table.game).data("skills").get("confused_with", {}).get(rules[0])
        others = dict.fromkeys(filter(None, (known, *other_rules(table, rules[0]))))
        return cls(rules, tuple(others)[:_CONFUSED], {})

    @classmethod
    def _after_pays(cls, mispays: Sequence[Mispay], table: Variant) -> "Syllabus | None":
        own = {found: each for each in mispays if (found := _at(table, each.hand, each.skill))}
        if not own:
            return None
        pays, known = pays_at(table), family_of(table.game).data("skills").get("confused_with", {})
        ranked = [
            confused_with(
                each, answer_to(m.stake, m.paid), pays.values(), known.get(each.skill, "")
            )
            for each, m in own.items()
        ]
        in_turn = dict.fromkeys(chain.from_iterable(zip_longest(*ranked)))
        mispaid = {each.skill for each in own}
        others = [each for each in in_turn if each and each.skill not in mispaid]
        # A side bet with few lines is not padded out with main bets, which nobody confuses with it.
        related = [each for each in others if any(each.bets & mine.bets for mine in own)]
        is_enough = not set.intersection(*(each.outcomes for each in (*own, *related)))
        most = _CONFUSED if len(own) == 1 else _MOST_CONFUSED
        confused = (related if is_enough and related else others)[:most]
        # Otherwise a dealer could pass by paying, or by taking, every bet.
        if set.intersection(*(each.outcomes for each in (*own, *confused))):
            usual = next(iter(own)).outcomes
            confused += [each for each in others if not each.outcomes & usual][:1]
        return cls(
            tuple(dict.fromkeys(proof for each in own for proof in _proofs(table, each.skill))),
            tuple(_proofs(table, each.skill)[0] for each in confused),
            {each.skill: m.mistake for each, m in own.items() if m.mistake in each.mistakes},
        )

    def practice(self, rng: Random, missed: Collection[str] = ()) -> list[Ask]:
        """Similar hands, and then a mix. A skill that a check `missed` counts as mispaid too."""
        weak = dict.fromkeys([*self.mispaid, *self._among(missed)])
        similar = [Ask(proof, side) for proof in weak for side in range(_SIMILAR)]
        mixed = [Ask(proof, side) for proof in self.confused for side in range(2)]
        mixed += [Ask(proof, side) for proof, side in zip(cycle(self.mispaid), range(_SIMILAR))]
        rng.shuffle(mixed)
        return [*similar, *mixed]

    def check(self, seed: str, missed: Collection[str] = ()) -> Exam:
        """An exam that asks each mispaid or `missed` skill four times, and the others once."""
        weak = list(dict.fromkeys([*self.mispaid, *self._among(missed)]))
        return Exam.once_each(seed, [*self.mispaid, *self.confused], weak)

    def staged(self, table: Variant, asking: Question, rng: Random) -> Staged:
        """Stage a question. If it can, it gives the dealer the chance to repeat the mistake."""
        proof, seen = AssessedSkill.read(asking.ask.proof), set(map(Decimal, asking.seen))
        stage = partial(question, table, proof, rng, asking.ask.side, seen)
        trap = self.traps.get(asking.ask.proof)
        if asking.like or not trap:
            return as_hard_as(asking.like, stage)
        for number in range(_TRIES_FOR_THE_TRAP):
            staged = stage(Amounts.AWKWARD if number % 2 else None)
            settled = (step.settlement for step in QuestionJudge(*staged).asked)
            if any(t.mistake == trap and t.net != s.net for s in settled if s for t in s.traps):
                break
        return staged

    def _among(self, proofs: Collection[str]) -> list[str]:
        return [each for each in (*self.mispaid, *self.confused) if each in proofs]


def passes(check: Exam) -> bool:
    """Whether a check was passed. A missed skill comes back, so a blind spot is missed again."""
    return check.finished and len(check.misses) <= MISSES_ALLOWED


def _at(table: Variant, hand: Script, skill: str) -> Pays | None:
    """The table's skill for one of the hand's: the same one, or else the closest on that bet."""
    pays, was = pays_at(table), Pays.of(skill, [hand])
    same = counterparts(hand.variant, table).get(AssessedSkill(skill))
    if same and (now := pays.get(same.skill)):
        # A toke may be on any bet, and this hand shows which.
        return replace(now, bets=now.bets & was.bets or now.bets)
    return max((p for p in pays.values() if p.bets & was.bets), key=was.likeness, default=None)


def _proofs(table: Variant, skill: str) -> list[str]:
    """A skill's assessed skills. For a jackpot hand, naming it comes before paying it."""
    return [str(each) for each in assessed_skills_of(table) if each.skill == skill]
