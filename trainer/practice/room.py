"""The customs of a trainee's home room, and its jackpot cap for a sitting's rounds."""

from decimal import Decimal

from django.db.models import Subquery

from games.engine.jobs.customs import Customs
from trainer.accounts.models import CardRoom
from trainer.practice.models import RoomCustoms
from trainer.tables.kinds import P, SittingKind


def customs_for(trainee: int) -> Customs:
    """The customs of the trainee's home room as they are now.

    A table asks before each round, so this is one query.
    """
    rooms = CardRoom.objects.annotate(company=Subquery(RoomCustoms.objects.values("data")[:1]))
    company, own = rooms.values_list("company", "customs").get(people=trainee)
    return Customs.from_data((company or {}) | own)


class InTheRoom(SittingKind[P]):
    """A kind of sitting that follows the room's customs as they are when each round is dealt."""

    @property
    def jackpot_cap(self) -> Decimal | None:
        return customs_for(self.sitting.trainee_id).jackpot_cap
