"""The room's own table for each game, and how another table compares with it."""

import json
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from django.conf import settings
from django.db.models import Exists, OuterRef

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.exams import AssessedSkill
from games.training.exams.touched import touched
from trainer.assessments.models import OwnTable
from trainer.variants.models import Version


# Readiness reads every version that anyone was tested at, so these must hold them all.
@lru_cache(maxsize=4096)
def _variant(data: str) -> Variant:
    return Variant.from_data(json.loads(data))


@lru_cache(maxsize=16384)
def _touched(old: str, new: str, same_table: bool) -> tuple[AssessedSkill, ...]:
    return tuple(touched(_variant(old), _variant(new), same_table))


@dataclass(frozen=True, eq=False)
class TableSnapshot:
    """A snapshot of a table's rules at one time."""

    data: str
    of: int | None = None  # the house variant that it is a version of
    version: Version | None = None

    @classmethod
    def from_data(
        cls, data: Any, of: int | None, version: Version | None = None
    ) -> "TableSnapshot":
        return cls(json.dumps(data, sort_keys=True), of, version)

    @property
    def variant(self) -> Variant:
        return _variant(self.data)

    @cached_property
    def flag(self) -> str:
        return self.variant.flag

    @property
    def is_approved(self) -> bool:
        return not self.flag

    def leaves(self, newer: "TableSnapshot") -> tuple[AssessedSkill, ...]:
        """The skills of the newer table that a pass at this one does not cover."""
        return _touched(self.data, newer.data, self.of == newer.of)


class OwnTables:
    """The room's own tables and the newest version of every variant, read in two queries."""

    def __init__(self) -> None:
        newer = Version.objects.filter(of=OuterRef("of"), number__gt=OuterRef("number"))
        self._newest = {
            each.of_id: TableSnapshot.from_data(each.data, each.of_id, each)
            for each in Version.objects.filter(~Exists(newer))
        }
        self.named = OwnTable.named()

    @staticmethod
    @lru_cache
    def _as_it_comes(game: str, cap: Any) -> TableSnapshot:
        return TableSnapshot.from_data(Variant.approved(GAMES[game], cap=cap).to_data(), None)

    def for_pass_at(
        self, game: str, dealt: TableSnapshot, earlier_rule: bool = False
    ) -> TableSnapshot:
        """The table that a pass at `dealt` is compared with: the room's own, as it is now.

        Until the room names one, any approved table with every wager stands in. The earlier rule
        did not ask for every wager, and an upgrade alone must not.
        """
        whole = earlier_rule or not dealt.variant.withheld
        if game not in self.named and dealt.is_approved and whole:
            return self._newest[dealt.of] if dealt.of else dealt
        of = self.named.get(game)
        return self._newest[of] if of else self._as_it_comes(game, settings.WAGER_CAP)
