"""What a lesson's page shows."""

from typing import NamedTuple

from games.core.cards import Cards
from games.core.chips import CHIPS, Stack
from games.core.money import coin_words, dollars
from games.engine.commission import RATE
from games.training.course import Course, Lesson, Part
from games.training.course.examples import Method, charts, methods, sample_notes, samples
from games.training.exams import AssessedSkill
from trainer.tables.felt import drawing
from trainer.tables.felt.page import artwork

# By a lesson's `pictures`: each signal's drawing, what it means and what it looks like.
_SIGNALS = {
    "signals": (
        ("tap", "Hit", "A tap"),
        ("wave", "Stand", "A wave"),
        ("one", "Double", "One finger"),
        ("two", "Split", "Two fingers"),
    ),
    "pitch": (("scratch", "Hit", "A scratch"), ("tuck", "Stand", "A tuck")),
}

_RACK = [chip for chip in reversed(CHIPS) if 1 <= chip.value <= 100]


class Picture(NamedTuple):
    """A drawing of cards or chips, with its text for a screen reader."""

    spoken: str
    svg: str
    caption: str = ""


class Taught(NamedTuple):
    """A skill as a lesson's page teaches it: its name, its rule and sample hands."""

    name: str
    rule: str
    examples: list[list[Picture]]
    says: str = ""  # about those examples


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
            taught.append(
                Taught(
                    topic.name,
                    topic.after_name or topic.rule,
                    [[_cards(*each) for each in sample] for sample in hands.get(skill, ())],
                    sample_notes(course, lesson).get(skill, ""),
                )
            )
    return taught


def _pictures(lesson: Lesson) -> list[Picture]:
    if lesson.pictures == "commission":
        whole = (chip for chip in _RACK if not chip.value % 1)
        return [_chips((chip,), coin_words(chip.value * RATE)) for chip in whole]
    if lesson.pictures == "chips":
        return [_chips((chip,), chip.label) for chip in _RACK]
    return [_cards(*each) for each in lesson.cards]


def lesson_page(course: Course, lesson: Lesson) -> dict[str, object]:
    return {
        "artwork": artwork(course.variant.rules),
        "taught": _taught(course, lesson),
        "methods": [_worked(each) for each in methods(course, lesson)],
        # The words of a basic lesson say all that is needed, so rules with no example start folded.
        "folds_rules": lesson.part is Part.BASICS and not samples(course, lesson),
        "pictures": _pictures(lesson),
        "charts": charts(course, lesson),
        "opens_help": lesson.pictures == "commission",
        "signals": _SIGNALS.get(lesson.pictures, ()),
    }
