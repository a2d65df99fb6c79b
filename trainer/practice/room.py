"""Applies the room's jackpot cap to a sitting's STAX rounds."""

from decimal import Decimal

from trainer.practice.models import RoomCustoms
from trainer.tables.kinds import P, SittingKind


class InTheRoom(SittingKind[P]):
    """A kind of sitting that follows the room's customs as they are when each round is dealt."""

    @property
    def jackpot_cap(self) -> Decimal | None:
        return RoomCustoms.ours().jackpot_cap
