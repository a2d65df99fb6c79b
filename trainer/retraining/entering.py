"""Storing, correcting and deleting a case."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.utils.formats import date_format

from games.core.errors import IllegalError
from games.core.money import ZERO
from games.engine.floor_hands.diagnosis import diagnose, diagnose_misdeal
from games.engine.floor_hands.hand import FloorHand
from games.engine.floor_hands.settling import details_given, settle_floor_hand
from games.engine.floor_hands.source import Misdeal
from games.engine.scripts import write_script
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.retraining.floor_tables import FloorTable
from trainer.retraining.models import Case, Finding
from trainer.retraining.program_models import Retraining

ASSIGNED = "this hand cannot be changed, because its retraining has been assigned or closed"


@dataclass(frozen=True)
class Entry:
    """All that a staff member has entered about a hand."""

    dealer: Person
    happened: date
    table: FloorTable
    hand: FloorHand
    paid: Sequence[Decimal]  # the player's gain on each bet that the hand settles, in that order


@transaction.atomic
def enter(entry: Entry, by: Person) -> Case:
    """Store the case, unless the very same one is stored already."""
    if entry.dealer == by:
        raise IllegalError("you cannot enter your own hand. Ask another staff member")
    case = Case(dealer=entry.dealer, entered_by=by)
    findings = _fill(case, entry)
    Person.objects.select_for_update().get(pk=entry.dealer.pk)
    for other in entry.dealer.cases.filter(happened=entry.happened):
        if _facts(other, other.findings.all()) == _facts(case, findings):
            return other
    _save(case, findings)
    _audit(by, "Entered", case)
    return case


@transaction.atomic
def correct(case: Case, entry: Entry, by: Person) -> None:
    case = _locked(case)
    before = _facts(case, case.findings.all())
    findings = _fill(case, entry)
    if _facts(case, findings) != before:
        case.findings.all().delete()
        _save(case, findings)
        _audit(by, "Corrected", case)


@transaction.atomic
def delete(case: Case, by: Person) -> None:
    case = _locked(case)
    _audit(by, "Deleted", case)
    case.delete()


def can_be_changed(case: Case) -> bool:
    return not Retraining.objects.filter(case=case).exists()


def _locked(case: Case) -> Case:
    if not (stored := Case.objects.select_for_update().filter(pk=case.pk).first()):
        raise IllegalError("this hand has been deleted")
    if not can_be_changed(stored):
        raise IllegalError(ASSIGNED)
    return stored


def _fill(case: Case, entry: Entry) -> list[Finding]:
    """Put the entry into the case, and return its findings. Nothing is saved."""
    details = {str(detail.key): answer for detail, answer in details_given(entry.hand)}
    hand, table = replace(entry.hand, details=details), entry.table
    settled = settle_floor_hand(hand)
    case.happened, case.room = entry.happened, table.own.room if table.own else entry.dealer.room
    case.table, case.table_name, case.version = table.own, table.name, table.version
    case.game_key, case.variant_data = hand.variant.game.key, hand.variant.to_data()
    case.hand_data, case.script_data = hand.to_data(), write_script(settled.script)
    findings = [_misdealt(case, settled.misdeal)] if settled.misdeal else []
    for bet, paid in zip(settled.bets, entry.paid, strict=True):
        mistake, explanation = diagnose(bet, paid, hand.variant)
        findings.append(
            Finding(
                case=case,
                place=str(bet.step.place),
                bet=bet.name,
                stake=bet.due.stake,
                right=bet.due.net,
                paid=paid,
                skill=str(bet.due.skill),
                mistake=str(mistake or ""),
                explanation=explanation,
            )
        )
    return findings


def _misdealt(case: Case, misdeal: Misdeal) -> Finding:
    mistake, explanation = diagnose_misdeal(misdeal)
    return Finding(
        case=case,
        place=str(misdeal.step.place),
        bet=misdeal.name,
        stake=ZERO,
        right=ZERO,
        paid=ZERO,
        skill=str(misdeal.step.skill),
        mistake=str(mistake),
        explanation=explanation,
    )


def _facts(case: Case, findings: Iterable[Finding]) -> tuple[object, ...]:
    paid = [each.paid for each in findings]
    return case.happened, case.table_id, case.table_name, case.variant_data, case.hand_data, paid


def _save(case: Case, findings: list[Finding]) -> None:
    case.save()
    Finding.objects.bulk_create(findings)


def _audit(by: Person, did: str, case: Case) -> None:
    day = date_format(case.happened, "M j, Y")
    result = "; ".join(f"{each.bet}: {each.mistake_name}" for each in case.mispaid) or "Paid right"
    words = f"{did} a floor hand that {case.dealer} dealt at {case.table_name} on {day}. {result}."
    audit(by, AuditEntry.Kind.ASSIGNMENTS, words, about=case.dealer)
