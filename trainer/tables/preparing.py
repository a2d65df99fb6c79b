"""The slow work that must be done before a table's socket opens."""

from contextlib import suppress

from games.core.errors import NewerFormatError
from games.core.slow_work import Held
from games.training.preparing import prepare
from trainer.accounts.models import Person


def prepare_table(trainee: Person, sitting_id: int) -> Held | None:
    sitting = trainee.sittings.filter(pk=sitting_id, ended=None).first()
    with suppress(NewerFormatError):  # opening the table says so
        if sitting and sitting.purpose.stages_rounds:
            return prepare(sitting.variant)
    return None
