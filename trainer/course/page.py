"""What a lesson's page shows."""

from typing import NamedTuple

from games.core.cards import Cards, read_cards
from games.core.chips import CHIPS, Stack
from games.core.money import dollars
from games.training.course import Course, Lesson, Part
from games.training.course.examples import Method, methods, samples
from games.training.exams import AssessedSkill
from trainer.tables.felt import drawing
from trainer.tables.felt.page import artwork

_SIGNALS = (
    ("tap", "Hit", "A tap"),
    ("wave", "Stand", "A wave"),
    ("one", "Double", "One finger"),
    ("two", "Split", "Two fingers"),
)

_CARD_VALUES = (("7H", "7"), ("JC", "10"), ("QD", "10"), ("KS", "10"), ("AH", "1 or 11"))


class Picture(NamedTuple):
    """A drawing of cards or chips, with its text for a screen reader."""

    spoken: str
    svg: str
    caption: str = ""


class Taught(NamedTuple):
    """A skill as a lesson's page teaches it: its name, its rule and sample hands."""

    name: str
    rule: str
    hands: list[Picture]


def _chips(stack: Stack, caption: str = "") -> Picture:
    return Picture(drawing.spoken_chips(stack), drawing.chips(stack), caption)


def _cards(cards: Cards, caption: str = "") -> Picture:
    return Picture(drawing.spoken_cards(cards), drawing.fan(cards), caption)


def _worked(method: Method) -> dict[str, object]:
    return {
        "it": method,
        "cards": _cards(method.cards) if method.cards else None,
        "cuts": [
            (
                cut.sign if at else "",
                _chips(cut.against),
                cut.words,
                _chips(cut.chips, dollars(cut.amount)),
            )
            for at, cut in enumerate(method.working.cuts)
        ],
    }


def _taught(course: Course, lesson: Lesson) -> list[Taught]:
    hands, taught = samples(course, lesson), []
    for skill in dict.fromkeys(AssessedSkill.read(proof).skill for proof in lesson.credits):
        if topic := course.topics.get(skill):
            both = zip(hands.get(skill, ((), ())), ("Player", "Dealer"), strict=True)
            taught.append(
                Taught(
                    topic.name,
                    topic.after_name or topic.rule,
                    [_cards(*each) for each in both if each[0]],
                )
            )
    return taught


def lesson_page(course: Course, lesson: Lesson) -> dict[str, object]:
    rack = [_chips((chip,), chip.label) for chip in reversed(CHIPS) if 1 <= chip.value <= 100]
    values = [_cards(read_cards(card), value) for card, value in _CARD_VALUES]
    return {
        "artwork": artwork(course.variant.rules),
        "taught": _taught(course, lesson),
        "methods": [_worked(each) for each in methods(course, lesson)],
        "has_lines": bool(samples(course, lesson)),
        # The words of a basic lesson say all that is needed, so its rules start folded away.
        "folds_rules": lesson.part is Part.BASICS,
        "pictures": {"chips": rack, "cards": values}.get(lesson.pictures, ()),
        "signals": _SIGNALS if lesson.pictures == "signals" else (),
    }
