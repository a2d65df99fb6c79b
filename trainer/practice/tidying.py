"""The practice tables that a trainee left open, which close when they sit down at another."""

from django.db.models import QuerySet
from django.db.models.functions import Coalesce

from trainer.accounts.models import Person
from trainer.practice.practicing import Practicing
from trainer.practice.shoes import SHOES
from trainer.practice.work_kinds import WorkShift
from trainer.tables.kinds import KINDS
from trainer.tables.models import Sitting
from trainer.tables.sittings import leave


def left_open(trainee: Person) -> QuerySet[Sitting]:
    """The trainee's open sittings other than assigned work, with the last one used first."""
    sittings = trainee.sittings.filter(ended=None, attempt=None).defer("shoe")
    return sittings.order_by(Coalesce("acted", "started").desc(), "-pk")


def leave_earlier_tables(new: Sitting) -> None:
    """End the trainee's earlier practice sittings that the new one replaces.

    They end as if by their Leave buttons, so every mark stays. Assigned work is never touched.
    """
    modes = {key for key, kind in KINDS.items() if issubclass(kind, Practicing)}
    # A trainee turns aside from a shoe to a drill or a lesson, and may well go back to it.
    dealing = {*SHOES, WorkShift.key}
    modes -= set() if new.mode in dealing else dealing
    for earlier in new.trainee.sittings.filter(
        mode__in=modes, ended=None, attempt=None, pk__lt=new.pk
    ):
        leave(earlier)
