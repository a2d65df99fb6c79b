"""What staff do about a case: assign, suspend Ready, give another try, cancel and sign.

Each is audited, and does nothing the second time. No line of the audit log describes the hand.
"""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from games.core.errors import IllegalError
from trainer.accounts.models import AuditEntry, Person, audit, works_in
from trainer.assessments.audience_models import people_under
from trainer.assessments.models import Suspension
from trainer.assessments.qualifying import Qualifications
from trainer.retraining.models import Case
from trainer.retraining.program_models import Retraining
from trainer.retraining.progress import Progress, Stage, progress_of
from trainer.retraining.record import record_of
from trainer.tables.models import CutShort, Sitting
from trainer.tables.sittings import leave

OWN_CASE = "This is your own case, so another staff member must do that."
_WORK, _READY = AuditEntry.Kind.ASSIGNMENTS, AuditEntry.Kind.SIGN_OFFS


def directs(staff: Person, case: Case) -> bool:
    """Whether they may assign or cancel it. Nobody decides about their own case."""
    return staff.pk != case.dealer_id and people_under(staff).filter(pk=case.dealer_id).exists()


def manages(staff: Person, case: Case) -> bool:
    """Whether they may also suspend Ready and sign. Teaching the dealer is not enough.

    Nor is managing another room in which the dealer also works.
    """
    rooms = staff.rooms_managed
    theirs = Person.objects.filter(works_in(rooms), pk=case.dealer_id)
    if case.room_id and not rooms.filter(pk=case.room_id).exists():
        return False
    return staff.pk != case.dealer_id and staff.is_manager and theirs.exists()


def has_a_table(case: Case) -> bool:
    """Whether the dealer has a readiness at the case's table, which could be suspended."""
    tables = Qualifications([case.dealer_id]).tables_of(case.dealer_id)
    return any(map(_suspension_for(case).covers, tables))


def _suspension_for(case: Case) -> Suspension:
    return Suspension(
        trainee=case.dealer,
        table=case.table,
        room=case.room,
        game_key=case.game_key,
        variant=case.version.of if case.version else None,
    )


def _locked(case: Case, by: Person, needs_a_manager: bool = False) -> Progress:
    if by.pk == case.dealer_id:
        raise PermissionDenied(OWN_CASE)
    if not (manages if needs_a_manager else directs)(by, case):
        raise PermissionDenied("Only a manager of the room where this happened can do that.")
    Person.objects.select_for_update().get(pk=case.dealer_id)
    if not Case.objects.select_for_update().filter(pk=case.pk).first():
        raise IllegalError("this hand has been deleted")
    # A check that is ending now must be waited for.
    list(Sitting.objects.select_for_update().filter(trainee=case.dealer_id, ended=None).only("pk"))
    return progress_of(case)


def _audit(by: Person, kind: str, words: str, case: Case, reason: str = "") -> None:
    words = words.format(dealer=case.dealer, table=case.table_name, case=case.pk)
    audit(by, kind, words + f" Reason: {reason}" * bool(reason), case.dealer)


@transaction.atomic
def assign(case: Case, by: Person, and_suspend: bool = False) -> None:
    progress = _locked(case, by, needs_a_manager=and_suspend)
    if progress.stage is Stage.RIGHT:
        raise IllegalError("the dealer paid this hand right, so there is nothing to assign")
    if progress.stage is Stage.CANCELED:
        raise IllegalError("this case was canceled. To assign retraining, enter the hand again")
    if not progress.case.dealer.is_active:
        raise IllegalError(f"the account of {case.dealer} is deactivated")
    if progress.stage is Stage.TO_ASSIGN:
        Retraining.objects.create(case=progress.case, assigned_by=by, assigned=timezone.now())
        _audit(by, _WORK, "Assigned retraining to {dealer}, case {case}.", case)
    if and_suspend:
        suspend(case, by)


@transaction.atomic
def suspend(case: Case, manager: Person) -> None:
    """Suspend Ready at the case's table, until the first check is passed."""
    progress = _locked(case, manager, needs_a_manager=True)
    if progress.suspension:
        return
    if not (progress.retraining and progress.may_be_suspended):
        raise IllegalError("you can suspend Ready only while the first check is still to be passed")
    if not has_a_table(progress.case):
        raise IllegalError("the dealer’s rooms do not run this table, so nobody is Ready at it")
    suspension = _suspension_for(progress.case)
    suspension.by = manager
    suspension.save()
    progress.retraining.suspensions.add(suspension)
    _audit(manager, _READY, "Suspended Ready at {table} for {dealer}, case {case}.", case)


@transaction.atomic
def lift(case: Case, manager: Person) -> None:
    if suspension := _locked(case, manager, needs_a_manager=True).suspension:
        suspension.lifted = timezone.now()
        suspension.save()
        words = "Lifted the suspension of Ready at {table} for {dealer}, case {case}."
        _audit(manager, _READY, words, case)


@transaction.atomic
def give_another_try(case: Case, by: Person) -> None:
    progress = _locked(case, by)
    if progress.stage is Stage.NO_TRIES:
        given = {"try_given": timezone.now(), "try_given_after": progress.all_fails}
        Retraining.objects.filter(case=case).update(**given)
        _audit(by, _WORK, "Gave {dealer} another try at a check, case {case}.", case)
    elif not progress.is_open:
        raise IllegalError("this case is closed")


@transaction.atomic
def cancel(case: Case, by: Person, reason: str) -> None:
    """Close a case with no record. A session that is open ends, and so does a suspension."""
    progress = _locked(case, by)
    if progress.stage is Stage.CANCELED:
        return
    if not progress.is_open:
        raise IllegalError("this case is closed, so it cannot be canceled")
    if not reason.strip():
        raise IllegalError("give a reason for canceling it")
    if progress.suspension:
        if not manages(by, case):
            raise IllegalError("a manager has suspended Ready, so only a manager can cancel this")
        lift(case, by)
    if made := progress.open:
        leave(made.sitting, cut_short=CutShort.BY_STAFF if made.is_a_check else "")
    canceled = {"canceled_by": by, "canceled": timezone.now(), "canceled_for": reason}
    Retraining.objects.update_or_create(case=progress.case, defaults=canceled)
    _audit(by, _WORK, "Canceled the retraining of {dealer}, case {case}.", case, reason)


@transaction.atomic
def sign(case: Case, manager: Person) -> None:
    """Sign the record, and keep it as it reads now."""
    progress = _locked(case, manager, needs_a_manager=True)
    if progress.stage is Stage.SIGNED:
        return
    if progress.stage is not Stage.TO_SIGN:
        raise IllegalError("you can sign the record once the dealer has passed both checks")
    now = timezone.now()
    record = record_of(progress).signed_by(manager, now)
    Retraining.objects.filter(case=case).update(
        signed_by=manager, signed=now, record_data=record.to_data()
    )
    _audit(manager, _READY, "Signed off the retraining of {dealer}, case {case}.", case)
