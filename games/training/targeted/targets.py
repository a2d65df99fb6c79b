"""What can be practiced to a goal: any skill at a table, or a question about a written hand."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from games.core.errors import IllegalError, quoted
from games.core.stored import Omit, Stored
from games.engine.jobs.customs import Customs
from games.engine.registry import family_of
from games.engine.scripts import Script, write_script
from games.engine.skills import Skill, skill_name
from games.rules.game import Game
from games.rules.variant import Variant
from games.table_work.cases import cases_at
from games.training.drills.hand_questions import questions_about
from games.training.drills.rounds import topics
from games.training.exams.assessed_skills import AssessedSkill, assessed_skills_of
from games.training.exams.touched import counterparts


@dataclass(frozen=True)
class Target(Stored):
    """One thing to get right. A question about a hand holds its own copy of the hand."""

    omits = Omit.DEFAULTS

    key: str  # an assessed skill, or a digest of the question
    title: str = ""  # the hand's
    script: dict[str, Any] = field(default_factory=dict)
    drill: str = ""
    renamed: str = ""  # the skill's key in a later version of the table, if that differs

    @property
    def skill(self) -> str:
        return self.renamed or self.key

    def name(self, game: Game) -> str:
        if not self.script:
            return AssessedSkill.read(self.skill).name(game)
        seat = f", seat {self.script['focus']}" if self.script.get("focus") else ""
        return f"{self.title} ({skill_name(game, self.script['skill'])}{seat})"


def skill_groups(variant: Variant) -> dict[str, str]:
    """The key of every skill that can be practiced at this table, and its heading."""
    groups = {str(topic.key): topic.group for topic in topics(variant)}
    groups |= {str(skill): "Procedure" for skill in family_of(variant.game).procedure}
    groups |= {str(case.task): "Table work" for case in cases_at(variant, Customs())}
    assessed = set(assessed_skills_of(variant))
    return {
        str(each): group
        for skill, group in groups.items()
        for each in (AssessedSkill(skill, naming=True), AssessedSkill(skill))
        if each in assessed or not each.naming
    }


def with_naming(skills: Iterable[str], games: Sequence[Game] = ()) -> list[str]:
    """These skills of marks, and the naming of each jackpot hand among them.

    A mark has one skill for naming such a hand and for paying it, but they are practiced apart.
    `games` are those of the room's own tables that the marks were made at.
    """
    keys = []
    for skill in skills:
        marked = (
            AssessedSkill.marked_by(skill, "procedure", None, each) for each in (*games, None)
        )
        keys += [*(str(each) for each in marked if each.naming), str(skill)]
    return list(dict.fromkeys(keys))


def skill_targets(variant: Variant, skills: Sequence[str]) -> list[Target]:
    """These skills in the table's order. Refuses one that the table does not have."""
    known = skill_groups(variant)
    for key in skills:
        if key not in known:
            is_named = Skill.lookup(key) or key.partition(".")[2]
            name = Target(key).name(variant.game) if is_named else key
            raise IllegalError(
                f"this {variant.game.name} table does not have the skill {quoted(name)}"
            )
    return [Target(key) for key in known if key in skills]


def carried_over(targets: Sequence[Target], old: Variant, new: Variant) -> list[Target]:
    """The old table's targets that the new one can ask. A room's own bet may have a new name."""
    if old == new:
        return list(targets)
    keys = {str(was): str(now) for was, now in counterparts(old, new).items() if was != now}
    known, moved = skill_groups(new), (replace(t, renamed=keys.get(t.key, "")) for t in targets)
    return [each for each in moved if each.skill in known]


def hand_targets(title: str, script: Script) -> list[Target]:
    """A target for each question about the hand. Refuses a hand that has none."""
    targets = []
    for asked, drill in questions_about(script):
        data = {name: value for name, value in write_script(asked).items() if name != "id"}
        digest = hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:16]
        targets.append(Target(digest, title, data, drill.value))
    if not targets:
        raise IllegalError(f"the hand {quoted(title)} has no bet to ask about")
    return targets
