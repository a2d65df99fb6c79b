"""Tables that a trainee has walked away from close when they sit down at another."""

from trainer.practice.drills import DRILLS
from trainer.practice.set_hands import SetHands
from trainer.practice.shoes import SHOES
from trainer.tables.models import Sitting
from trainer.tables.sittings import leave

# A trainee turns aside to these from a shoe, and may well go back to it.
_DETOURS = [*DRILLS, SetHands.key]


def leave_earlier_tables(new: Sitting) -> None:
    """As if by their Leave buttons, so every mark stays. Assigned work is never touched."""
    modes = _DETOURS if new.mode in _DETOURS else [*_DETOURS, *SHOES]
    for earlier in new.trainee.sittings.filter(
        mode__in=modes, ended=None, attempt=None, pk__lt=new.pk
    ):
        leave(earlier)
