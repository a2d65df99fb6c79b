"""The lessons of a course, and the parts that they are grouped into."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from games.core.cards import Cards
from games.core.labeled import LabeledEnum

# Asked beside the assessed skills: a plain round, one with every bet, and the practice test.
ROUND, PACE, MOCK = "round", "pace", "mock"
WHOLE_ROUNDS = (ROUND, PACE)
MOST_QUESTIONS = 12  # in a lesson, with its example, for someone who gets them right


class Part(LabeledEnum):
    """A section of the course, such as the basics or side bets."""

    BASICS = "basics", "The basics"
    RULES = "rules", "This game’s own rules"
    SIDE_BETS = "side_bets", "Side bets"
    TRAPS = "traps", "Common mistakes"
    AUDITION = "audition", "Get ready for the test"


class Captioned(NamedTuple):
    """Some cards that a lesson shows, and the words under them."""

    cards: Cards
    caption: str


@dataclass(frozen=True, eq=False)
class Lesson:
    """One lesson: a few sentences, and the skills that the trainee must show."""

    key: str  # in its address, and stored with its sittings
    part: Part
    title: str
    words: tuple[str, ...]
    credits: Mapping[str, str]  # by skill, what is stored once it is shown: see credits.py
    review: tuple[str, ...] = ()  # mixed in, so that the lesson's name is not the answer
    stakes: tuple[Decimal, ...] = ()  # bets that between them show each way to work its pay out
    pictures: str = ""
    cards: tuple[Captioned, ...] = ()  # to show, where those are its pictures

    @property
    def proofs(self) -> list[str]:
        return list(self.credits)

    @property
    def is_mock(self) -> bool:
        return MOCK in self.credits

    @property
    def can_be_tested(self) -> bool:
        return self.part is not Part.AUDITION
