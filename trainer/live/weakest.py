"""How a live class did on each skill, and assigning its weakest skills as practice."""

from collections import defaultdict
from typing import NamedTuple

from django.db.models import Count, Q

from games.engine.judge.marks import Kind
from games.engine.judge.score import Rate
from games.engine.skills import skill_name
from games.training.exams import AssessedSkill
from games.training.targeted.targets import skill_groups
from trainer.accounts.models import Person
from trainer.assessments.assigning import Assigned, rules_at
from trainer.assessments.targeted import assign_targeted
from trainer.live.models import Answer, LiveClass

MOST_SKILLS = 5
_RIGHT_AND_TOTAL = {"right": Count("pk", filter=Q(mistake="")), "total": Count("pk")}


class SkillResult(NamedTuple):
    """The class's answers on one skill at one table."""

    table_key: str
    skill: str
    name: str
    rate: Rate


def weakest_skills(live: LiveClass) -> list[SkillResult]:
    """The skills that anyone missed, starting with the lowest share of right answers."""
    answers = Answer.objects.filter(question__live=live, participant__removed=False)
    counted = answers.order_by().values_list("question__topic", "question__skill")
    by_topic = {topic.pk: topic for topic in live.topics.select_related("version")}
    results: dict[tuple[str, str], SkillResult] = {}
    for pk, skill, right, total in counted.annotate(**_RIGHT_AND_TOTAL):
        topic = by_topic[pk]
        name = skill_name(topic.variant.game, skill)
        new = SkillResult(topic.table_key, skill, name, Rate(0, 0))
        before = results.get((topic.table_key, skill), new).rate
        results[topic.table_key, skill] = new._replace(
            rate=Rate(before.right + right, before.out_of + total)
        )
    missed = [each for each in results.values() if each.rate.right < each.rate.out_of]
    missed.sort(key=lambda each: (each.rate.right / each.rate.out_of, each.name))
    return missed[:MOST_SKILLS]


def assign_weakest(live: LiveClass, by: Person) -> Assigned:
    """Assign the weakest skills to everyone who took part and is still in the class."""
    people = list(live.training_class.members.filter(pk__in=live.present.values("person")))
    by_table: dict[str, list[str]] = defaultdict(list)
    for each in weakest_skills(live):
        by_table[each.table_key].append(each.skill)
    done = Assigned()
    for key, skills in by_table.items():
        # A saved hand may have been dealt under options that its table does not have.
        known = skill_groups(variant := rules_at(key)[0])
        # A class is asked which jackpot hand it is, and a drill on paying one would show that.
        named = (
            AssessedSkill.marked_by(each, Kind.PROCEDURE, None, variant.game) for each in skills
        )
        if people and (wanted := [skill for skill in map(str, named) if skill in known]):
            done.add(assign_targeted(people, key, by, skills=wanted, label="Live class"))
    LiveClass.objects.filter(pk=live.pk).update(assigned=True)
    return done
