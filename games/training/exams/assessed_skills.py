"""The skills that a trainee must show to pass an exam."""

from typing import NamedTuple, Self

from games.engine.family import Family
from games.engine.judge.marks import Kind
from games.engine.mistakes import Mistake
from games.engine.registry import family_of
from games.engine.skills import LOSES, is_jackpot_line, skill_name
from games.engine.topics import skill_keys
from games.rules.game import Game
from games.rules.variant import Variant

PROCEDURE = Family.procedure  # a family may have fewer
_NAMING = ":naming"
_MISNAMED = (Mistake.WRONG_HAND, Mistake.WRONG_SEAT, Mistake.MISSED_WINNER)


def _is_an_award(skill: str, game: Game | None) -> bool:
    return is_jackpot_line(skill, game) and skill.partition(".")[2] != LOSES


class AssessedSkill(NamedTuple):
    """One skill that an exam assesses.

    Naming a jackpot hand and paying it are assessed separately.
    """

    skill: str  # as marks have it
    naming: bool = False

    def __str__(self) -> str:
        return f"{self.skill}{_NAMING * self.naming}"

    @classmethod
    def read(cls, key: str) -> Self:
        return cls(key.removesuffix(_NAMING), key.endswith(_NAMING))

    @classmethod
    def marked_by(
        cls, skill: str, kind: str, mistake: str | None, game: Game | None = None
    ) -> Self:
        """The skill that a mark counts for. Only `game` knows the lines of a room's own jackpot."""
        naming = _is_an_award(skill, game) and (kind == Kind.PROCEDURE or mistake in _MISNAMED)
        return cls(str(skill), naming)

    def name(self, game: Game) -> str:
        part = ", named" if self.naming else ", paid" * _is_an_award(self.skill, game)
        return skill_name(game, self.skill) + part


def assessed_skills_of(variant: Variant) -> list[AssessedSkill]:
    return [
        AssessedSkill(str(skill), naming)
        for skill in (*skill_keys(variant), *family_of(variant.game).procedure)
        for naming in ((True, False) if _is_an_award(skill, variant.game) else (False,))
    ]
