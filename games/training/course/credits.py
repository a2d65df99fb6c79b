"""Course credits: what is stored once a trainee has shown a skill."""

from games.engine.skills import Skill
from games.rules.variant import Variant
from games.training.course.lesson import MOCK, PACE, ROUND
from games.training.exams import AssessedSkill
from games.training.exams.identity import identity, table_identity

# Stored credits have this in place of a digest, where a skill counts in every game.
_EVERY_GAME = "e3b0c442"


def credit_for(variant: Variant, proof: str) -> str:
    """A credit that counts at every table where this skill has the same rule."""
    if proof in (PACE, MOCK):
        return f"{proof}:{table_identity(variant)}"
    if proof == ROUND:
        return f"{proof}:{identity(variant, AssessedSkill(Skill.DEALING))}"
    return identity(variant, AssessedSkill.read(proof))


def shared_credit(proof: str) -> str:
    """A credit that counts at every table, for a basic skill."""
    return f"{proof}:{_EVERY_GAME}"
