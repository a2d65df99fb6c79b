"""A table's lessons in order: the written ones that apply, and some made from each paytable."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from games.analysis.costs.own_table import frequencies_at
from games.core.cards import read_cards
from games.core.chips import CHIPS
from games.core.slow_work import slow
from games.engine.jackpot_skills import own_meter_lines
from games.engine.paytable_terms import terms
from games.engine.registry import family_of
from games.engine.skills import LOSES, Skill, line_skill
from games.engine.topics import rule_blanks
from games.rules.family_folders import merged, read_data
from games.rules.game import Decided
from games.rules.variant import Variant
from games.training.course.credits import credit_for, shared_credit
from games.training.course.lesson import MOCK, MOST_QUESTIONS, PACE, ROUND, Captioned, Lesson, Part
from games.training.drills.rounds import topics
from games.training.exams.assessed_skills import PROCEDURE, AssessedSkill, assessed_skills_of
from games.training.staging import Topic

MOST_LINES = 4  # in one lesson, which leaves room to ask each of them and the losing bet twice
Entry = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Course:
    """The lessons for one table, in order, and the skills that they teach."""

    variant: Variant
    data: str  # the variant as JSON, which caches go by

    @cached_property
    def written(self) -> Entry:
        """The family's lessons.toml, laid over the one that every family shares."""
        shared = read_data("games.training.course", "lessons")
        return merged([shared, family_of(self.variant.game).data("lessons")])

    @cached_property
    def calling(self) -> Variant:
        """The variant, changed to call totals if the house calls none.

        Totals are taught even where the house does not call them.
        """
        rules = self.variant.rules
        silent = rules.totals_called == "none"
        return (
            replace(self.variant, rules=replace(rules, totals_called="all"))
            if silent
            else self.variant
        )

    @cached_property
    def _uncalled(self) -> set[str]:
        return {str(each) for each in assessed_skills_of(self.calling)} - set(self.assessed)

    def table_for(self, proofs: Sequence[str]) -> Variant:
        return self.calling if self._uncalled.intersection(proofs) else self.variant

    @cached_property
    def assessed(self) -> list[str]:
        return [str(each) for each in assessed_skills_of(self.variant)]

    @property
    def settling_order(self) -> str:
        """The order in which this table settles its bets, as a sentence."""
        return str(self.written["procedure"]["settling_order"][self.variant.rules.settling_order])

    @cached_property
    def topics(self) -> dict[str, Topic]:
        """The topic for each skill, by key.

        It includes the procedure that every round needs, which has no topic elsewhere.
        """
        rules, order = self.written["procedure"], self.settling_order
        procedure = (
            Topic(k, k.label, "Procedure", rules[k].format(order=order))
            for k in family_of(self.variant.game).procedure
        )
        return {str(topic.key): topic for topic in (*topics(self.calling), *procedure)}

    @cached_property
    def lessons(self) -> tuple[Lesson, ...]:
        whole = (each for key in self.written["order"] for each in _Outline(self).of(key))
        return tuple(part for each in whole for part in _short_enough(each))

    def lesson(self, key: str) -> Lesson | None:
        return next((each for each in self.lessons if each.key == key), None)

    def teaching(self, skill: str) -> Lesson | None:
        """The lesson that teaches a skill, or None.

        If several do, it is the last, because a game's own rule comes after the basic one.
        """
        return next((each for each in reversed(self.lessons) if skill in each.credits), None)

    def name(self, proof: str) -> str:
        return self.written["names"].get(proof) or AssessedSkill.read(proof).name(self.variant.game)

    def met_by(self, lesson: Lesson) -> set[str]:
        """The skills of this lesson and of those before it."""
        so_far = self.lessons[: self.lessons.index(lesson) + 1]
        return {AssessedSkill.read(proof).skill for each in so_far for proof in each.credits}


def course_for(variant: Variant) -> Course:
    return _course(json.dumps(variant.to_data()))


@slow(keep=256)
def _course(data: str) -> Course:
    course = Course(Variant.from_data(json.loads(data)), data)
    # Python 3.11 locks a cached property for every course at once, so none may be left to wait
    # for its turn at slow work.
    course.table_for(course.lessons[0].proofs)
    return course


class _Outline:
    def __init__(self, course: Course) -> None:
        self.course, self.variant, self.game = course, course.variant, course.variant.game
        self.written = course.written

    def of(self, key: str) -> Iterator[Lesson]:
        entry = self.written["lessons"][key]
        if "paytables" in entry:
            for paytable in self._paytables(entry["paytables"]):
                yield from self._from_paytable(paytable, Part(entry["part"]))
        elif self._applies(entry) and (credits := self._credits(entry["skills"], entry)):
            yield Lesson(
                key,
                Part(entry["part"]),
                self._words([entry["title"]])[0],
                self._words(entry["words"]),
                credits,
                self._here(entry.get("review", ())),
                tuple(map(Decimal, entry.get("stakes", ()))),
                entry.get("pictures", ""),
                tuple(Captioned(read_cards(text), says) for text, says in entry.get("cards", ())),
            )

    def _applies(self, entry: Entry) -> bool:
        """Whether this table has the skill or the option that a lesson or a sentence needs."""
        needs = entry.get("if", "")
        if "=" in needs:
            return self.variant.rules.has(needs)
        return not needs or needs in self.course.topics

    def _here(self, skills: Sequence[str]) -> tuple[str, ...]:
        for skill in skills:
            if not ("." in skill or skill in (ROUND, PACE, MOCK) or Skill.lookup(skill)):
                raise ValueError(
                    f"The lessons.toml of {self.game.name} names no such skill: {skill}"
                )
        return tuple(each for each in skills if each in (*self.course.topics, ROUND, PACE, MOCK))

    def _words(self, written: Sequence[str | Entry]) -> tuple[str, ...]:
        rules = self.variant.rules
        colors = {chip.color: rules.color_of(chip) for chip in CHIPS}
        blanks = rule_blanks(self.variant) | colors | {"order": self.course.settling_order}
        blanks |= self.written.get("blanks", {})
        said = (
            each if isinstance(each, str) else each["say"]
            for each in written
            if isinstance(each, str) or self._applies(each)
        )
        return tuple(words for each in said if (words := each.format_map(blanks)))

    def _credits(self, skills: Sequence[str], entry: Entry) -> dict[str, str]:
        credits: dict[str, str] = {}
        for skill in self._here(skills):
            is_shared = entry.get("shared") and skill not in (*PROCEDURE, ROUND, PACE, MOCK)
            naming = (
                [each] if (each := str(AssessedSkill(skill, True))) in self.course.assessed else []
            )
            for proof in (*naming, skill):
                credit = shared_credit(proof) if is_shared else credit_for(self.variant, proof)
                credits[proof] = credit
        return credits

    def _paytables(self, which: str) -> list[str]:
        """The keys of one kind of paytable, in the order that a round reaches them.

        An extra pay comes after the bet that it is on.
        """

        def decided(key: str) -> Decided | None:
            return next((wager.decided for wager in self.game.paid_by(key)), None)

        kinds: dict[str, Sequence[Decided | None]] = {"main": [None], "keypad": [Decided.KEYPAD]}
        wanted = kinds.get(which) or [each for each in Decided if each is not Decided.KEYPAD]
        return [key for kind in wanted for key in self.variant.printed if decided(key) is kind]

    def _from_paytable(self, key: str, part: Part) -> Iterator[Lesson]:
        general = self.written["any_jackpot"] if self.game.is_jackpot(key) else {}
        written, loses = self.written.get("paytables", {}).get(key, general), line_skill(key, LOSES)
        if self.game.paytables[key].with_wager:
            loses = line_skill(self.game.paytables[key].with_wager, LOSES)
        rates = frequencies_at(self.variant)
        own = [skill for skill in self.course.topics if skill.startswith(f"{key}.")]
        last = written.get("last_skills", [])
        # A line that was never counted is as rare as its place on the paytable says.
        lines = [skill for skill in reversed(own) if skill not in (loses, *last)]
        lines.sort(key=lambda skill: -rates.get(skill, 0))
        count = -(-len(lines) // written.get("most_lines", MOST_LINES))
        for at in range(count):
            skills = lines[len(lines) * at // count : len(lines) * (at + 1) // count]
            skills += [loses] * (not at and loses in own)
            skills += last * (at == count - 1)
            others = self._here([loses, *written.get("review", ())])
            yield Lesson(
                f"bet-{key}" + f"-{at + 1}" * bool(at),
                part,
                _paytable_title(self.variant.paytables[key].name, at, count),
                (*self._introduction(key, written, at), *self._about_meters(key, written, skills)),
                self._credits(skills, {}),
                tuple(each for each in others if each not in skills),
            )

    def _introduction(self, key: str, written: Entry, at: int) -> tuple[str, ...]:
        general, name = self.written["any_paytable"], self.variant.paytables[key].name
        if at:
            return self._words(written.get("later", general["later"]))
        if "words" in written:
            return self._words(written["words"])
        # A room's own name is no template, so it is put in last.
        about = (wager.under(self.variant.rules).summary for wager in self.game.paid_by(key))
        opening = " ".join([f"{name} is a side bet.", *about, terms(self.variant, key)])
        return (opening.strip(), *self._words(general["words"]))

    def _about_meters(self, key: str, written: Entry, skills: Sequence[str]) -> tuple[str, ...]:
        """The sentence on meters, for a lesson with a line that pays from one."""
        shares = (x for x in own_meter_lines(self.variant) if line_skill(key, x.key) in skills)
        return self._words([written["for_a_share"]] if any(shares) else [])


def _paytable_title(name: str, at: int, count: int) -> str:
    if count == 1:
        return name
    if 0 < at < count - 1:
        return (
            f"{name}: less common hands, part {at}" if count > 3 else f"{name}: less common hands"
        )
    return f"{name}: rare hands" if at else f"{name}: common hands"


def _short_enough(lesson: Lesson) -> Iterator[Lesson]:
    """The lesson, split into even parts if it has too many skills. The first keeps its key."""
    skill_of = {proof: AssessedSkill.read(proof) for proof in lesson.credits}
    skills = list(dict.fromkeys(each.skill for each in skill_of.values()))
    # A jackpot hand is named twice and paid once.
    asked = Counter(dict.fromkeys(skills, 2))
    asked.update(each.skill for each in skill_of.values() if each.naming)
    if asked.total() < MOST_QUESTIONS:
        yield lesson
        return
    count = -(-len(skills) // ((MOST_QUESTIONS - 1) // max(asked.values())))
    for at in range(count):
        own = skills[len(skills) * at // count : len(skills) * (at + 1) // count]
        yield replace(
            lesson,
            key=f"{lesson.key}-part-{at + 1}" if at else lesson.key,
            title=f"{lesson.title}, part {at + 1}",
            credits={p: credit for p, credit in lesson.credits.items() if skill_of[p].skill in own},
        )
