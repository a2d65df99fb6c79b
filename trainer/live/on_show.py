"""The hand that a live class is looking at, as its phones and its projector both draw it."""

from dataclasses import dataclass

from games.core.money import dollars
from games.engine.skills import skill_name
from games.training.drills.one_answer import OneAnswerJudge
from games.training.live_class.answers import RightAnswer, right_answer
from trainer.assessments.models import fingerprint
from trainer.live.models import LiveClass, Topic
from trainer.tables.felt import asking, drawing
from trainer.tables.felt.page import artwork
from trainer.tables.felt.printing import printing
from trainer.tables.felt.question_screen import Piece, Row, Subject, subject_of
from trainer.tables.felt.rendering import render
from trainer.tables.felt.rule_in_use import rule_for


@dataclass(frozen=True)
class OnShow:
    """A question as the question screen shows it. It has no answer or skill until the reveal."""

    asks: asking.Question
    subject: Subject
    house_rules: str
    right: RightAnswer | None
    skill: str

    @property
    def hand(self) -> str:
        return render("asked", {"it": self.subject})

    @property
    def cuts(self) -> list[tuple[str, str]]:
        """The working in chips, as figures and pictures. A pay in one cut needs none."""
        cuts = self.right.method.cuts if self.right and self.right.method else ()
        return [
            (f"{cut.sign if at else ''} {dollars(cut.amount)}".strip(), drawing.spread(cut.chips))
            for at, cut in enumerate(cuts if len(cuts) > 1 else ())
        ]

    @property
    def pay(self) -> tuple[str, str] | None:
        """The right pay as a dealer cuts it out, in words and as a picture."""
        chips = self.right.chips if self.right else ()
        return (drawing.spoken_chips(chips), drawing.spread(chips)) if chips else None


def on_show(live: LiveClass) -> OnShow | None:
    if not (question := live.question):
        return None
    judge, variant = OneAnswerJudge(question.script), question.topic.variant
    printed = printing(variant)
    return OnShow(
        asking.question(judge),
        _subject(judge, live.revealed),
        f"{printed.headline}. {printed.rule_lines[0]}.",
        right_answer(question.script) if live.revealed else None,
        skill_name(variant.game, question.skill) if live.revealed else "",
    )


def _subject(judge: OneAnswerJudge, revealed: bool) -> Subject:
    """The question's cards and chips. Once revealed, a hand to set is shown as it should be set."""
    subject, step = subject_of(judge, guided=False), judge.due[0]
    if not (revealed and (hand := rule_for(judge.script, step).hand)):
        return subject
    piece = Piece("Set by the house way", hand.picture, hand.spoken)
    return Subject(subject.drill, (Row("hands set", (piece,)),))


def topic_on_show(live: LiveClass) -> Topic:
    return live.question.topic if live.question else live.topics.all()[0]


def table_of(topic: Topic) -> dict[str, str]:
    """What a page needs to draw this topic's table. Saved hands can come from several tables."""
    rules = topic.variant.rules
    return {
        "key": fingerprint(topic.variant_data),
        "name": topic.version.name if topic.version else topic.game.name,
        "flag": topic.variant.flag if topic.game.standard_rules else "",
        "felt": f"felt-{topic.game_key} felt-{rules.felt_color}",
        "artwork": artwork(rules),
    }
