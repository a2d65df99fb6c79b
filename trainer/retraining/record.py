"""A retraining's one-page record. Once it is signed, the stored copy is the record."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import NamedTuple, Self

from django.template.defaultfilters import pluralize
from django.utils import timezone
from django.utils.formats import date_format

from games.core.cards import shown
from games.core.money import dollars
from games.core.stored import Stored
from games.engine.floor_hands.settling import details_given, source_for
from games.training.exams import AssessedSkill
from games.training.retraining.syllabus import CHECK_RULE
from trainer.accounts.models import Person
from trainer.common.filters import duration
from trainer.retraining.models import Case, Finding
from trainer.retraining.program_models import Part, Try
from trainer.retraining.progress import Progress
from trainer.retraining.templatetags.floor_hands import detail_in_words, settled_as, was_settled_as


class Line(NamedTuple):
    """One fact on the record."""

    label: str
    words: str


@dataclass(frozen=True)
class Record(Stored):
    """All that the record says, as text, so that no later change to a name or a rule reaches it."""

    dealer: str
    happened: tuple[Line, ...]
    practiced: tuple[Line, ...]
    results: tuple[Line, ...]
    signer: str = ""
    signed: str = ""

    def signed_by(self, manager: Person, now: datetime) -> Self:
        return replace(self, signer=str(manager), signed=_day(now))


def record_of(progress: Progress) -> Record:
    retraining, dealer = progress.retraining, progress.case.dealer
    if retraining and retraining.record_data:
        return Record.from_data(retraining.record_data)
    return Record(
        f"{dealer}, employee ID {dealer.employee_id}" if dealer.employee_id else str(dealer),
        tuple(_happened(progress.case)),
        tuple(_practiced(progress)),
        tuple(_results(progress)),
    )


def result_of(check: Try) -> str:
    """How a check that has ended went, in a sentence or two."""
    score, sitting = f"{check.right} of {check.answered} right", check.sitting
    if sitting.cut_short:
        return f"Not passed, because {sitting.get_cut_short_display()}. It had {score}."
    if not check.finished:
        return f"Not passed, because the dealer left it. It had {score}."
    return f"{'Passed' if check.passed else 'Not passed'}, with {score}."


def _day(when: date | datetime | None) -> str:
    assert when
    return date_format(timezone.localdate(when) if isinstance(when, datetime) else when, "F j, Y")


def _happened(case: Case) -> Iterator[Line]:
    hand, room = case.hand, f" in {case.room}" if case.room and case.room.name else ""
    rules = case.version or "the standard rules"
    yield Line("Date", f"{_day(case.happened)}. Entered by {case.entered_by}.")
    game = "" if case.game.name in case.table_name else f" ({case.game.name})"
    flag = f". {case.variant.flag}" if case.game.standard_rules else ""
    yield Line("Table", f"{case.table_name}{game}{room}, with {rules}{flag}")
    facts = [f"{name}: {shown(cards)}" for name, cards in source_for(hand).held()]
    yield Line("Cards", " · ".join([*facts, *(detail_in_words(*d) for d in details_given(hand))]))
    for finding in case.mispaid:
        yield Line(finding.bet, _mispay(finding))


def _mispay(bet: Finding) -> str:
    if bet.is_a_misdeal:
        return f"{bet.explanation} Likely mistake: {bet.mistake_name}."
    on = f" on a {dollars(bet.stake)} bet" if bet.stake else ""
    off = f"{'Overpaid' if bet.overpaid else 'Underpaid'} by {dollars(abs(bet.paid - bet.right))}"
    return (
        f"{was_settled_as(bet.paid, bet.stake)}{on}. "
        f"The right action was: {settled_as(bet.right, bet.stake)}. {off}. "
        f"Likely mistake: {bet.mistake_name}."
    )


def _practiced(progress: Progress) -> Iterator[Line]:
    retraining, sessions = progress.retraining, progress.at(Part.PRACTICE)
    assert retraining
    yield Line("Assigned", f"By {retraining.assigned_by} on {_day(retraining.assigned)}")
    yield Line("The hand", f"Reviewed on {_day(progress.passed_on(Part.HAND))}")
    yield Line("Similar hands", _skills(sessions, "mispaid"))
    yield Line("Easily confused", _skills(sessions, "confused"))
    right, answered = sum(s.right for s in sessions), sum(s.answered for s in sessions)
    time = duration(sum(each.sitting.dealing_ms for each in sessions))
    yield Line(
        "Practice",
        f"{right} of {answered} right without a hint, in {len(sessions)} "
        f"session{pluralize(len(sessions))} that took {time}",
    )
    dealt = [each.sitting for each in progress.tries if each.part != Part.HAND]
    newer = (each for each in dealt if each.version_id != progress.case.version_id)
    if names := dict.fromkeys(each.variant_name or "the standard rules" for each in newer):
        words = "The table changed after the hand. Practice and checks used: "
        yield Line("Rules", words + " · ".join(names))


def _skills(sessions: Sequence[Try], which: str) -> str:
    names = (
        AssessedSkill.read(proof).name(each.sitting.variant.game)
        for each in sessions
        for proof in getattr(each.sitting.purpose.plan.syllabus, which)
    )
    return " · ".join(dict.fromkeys(names))


def _results(progress: Progress) -> Iterator[Line]:
    yield Line("Rule", f"Each check is closed book, apart from the felt’s pays. {CHECK_RULE}")
    for part in (Part.FIRST_CHECK, Part.SECOND_CHECK):
        tries = progress.at(part)
        for number, each in enumerate(tries, 1):
            pauses = each.sitting.pauses
            words = f"{_day(each.ended)}. {result_of(each)} "
            words += f"It took {duration(each.sitting.dealing_ms)}"
            words += f", with {pauses} pause{pluralize(pauses)}." if pauses else "."
            yield Line(f"{part.label}" + f", try {number}" * (len(tries) > 1), words)
    for suspension in progress.retraining.suspensions.all() if progress.retraining else ():
        span = f"from {_day(suspension.began)} to {_day(suspension.lifted)}"
        yield Line("Ready", f"Suspended at this table by {suspension.by}, {span}.")
