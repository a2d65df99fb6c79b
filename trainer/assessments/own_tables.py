"""The tables that each room runs, and how the table of a pass compares with one of them."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from django.conf import settings
from django.db.models import Exists, OuterRef

from games.engine.skills import Skill
from games.rules.catalog import GAMES
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant
from games.training.exams import AssessedSkill, assessed_skills_of
from games.training.exams.touched import touched
from trainer.accounts.models import CardRoom
from trainer.assessments.models import Assignment, OwnTable
from trainer.variants.models import Version


# Readiness reads every version that anyone was tested at, so these must hold them all.
@lru_cache(maxsize=4096)
def _variant(data: str) -> Variant:
    return Variant.from_data(json.loads(data))


@lru_cache(maxsize=16384)
def _touched(old: str, new: str, same_table: bool) -> tuple[AssessedSkill, ...]:
    return tuple(touched(_variant(old), _variant(new), same_table))


@lru_cache(maxsize=4096)
def _number_of_skills(data: str) -> int:
    return len(assessed_skills_of(_variant(data)))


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

    @cached_property
    def has_changed_pay(self) -> bool:
        return bool(self.variant.changed_pays)

    @cached_property
    def is_usual(self) -> bool:
        """Whether it has only its game's own wagers and pays, be they approved or standard."""
        return not (self.has_changed_pay or self.variant.game.uncovered)

    @cached_property
    def lineage(self) -> tuple[str, int | None]:
        """What stays the same across the versions of one table."""
        return self.variant.game.key, self.of

    @property
    def number_of_skills(self) -> int:
        return _number_of_skills(self.data)

    def leaves(self, newer: "TableSnapshot") -> tuple[AssessedSkill, ...]:
        """The skills of the newer table that a pass at this one does not cover."""
        return _touched(self.data, newer.data, self.lineage == newer.lineage)


def _pays(variant: Variant) -> dict[str, object]:
    """Every bet's lines and pays, with no names, since a new name needs no new approval."""
    game = variant.game
    # With no letter to say that a room may choose these, its own approval is for just one choice.
    paying = (*game.paytable_options, *(k for k in game.options if Skill.WIN in OPTIONS[k].touches))
    chosen = {key: variant.rules.written(key) for key in paying * game.standard_rules}
    return chosen | {
        key: (each.cards, [(set(line.when), line.pay) for line in each.lines.values()])
        for key, each in variant.printed.items()
    }


def likely_games() -> list[str]:
    """The games that a room is taken to run until it lists its tables.

    A game with only standard rules needs the room's own approval, so it waits to be assigned.
    """
    waiting = {key for key, game in GAMES.items() if game.standard_rules}
    assigned = Assignment.objects.filter(game_key__in=waiting).order_by()
    waiting -= set(assigned.values_list("game_key", flat=True).distinct())
    return [key for key in GAMES if key not in waiting]


class OwnTables:
    """Every room, its tables, and the newest version of every variant, read in three queries.

    A game that a room does not list has a stand-in, which is an `OwnTable` that is not stored.
    """

    def __init__(self) -> None:
        newer = Version.objects.filter(of=OuterRef("of"), number__gt=OuterRef("number"))
        self._newest = {
            each.of_id: TableSnapshot.from_data(each.data, each.of_id, each)
            for each in Version.objects.filter(~Exists(newer))
        }
        self.rooms = {room.pk: room for room in CardRoom.objects.all()}
        self._listed: dict[int, list[OwnTable]] = {pk: [] for pk in self.rooms}
        self._stand_ins: dict[tuple[int, str], OwnTable] = {}
        for table in OwnTable.objects.select_related("approval_version"):
            # A room that was added since the query above, or a game that was taken out, is let be.
            if table.room_id in self.rooms and table.game_key in GAMES:
                table.room = self.rooms[table.room_id]
                self._listed[table.room_id].append(table)
        self.listed = [table for tables in self._listed.values() for table in tables]
        self._stated = {
            table.pk
            for table in self.listed
            if table.approval_reference
            and self.states_approval_of(table, self.rules_of(table).variant)
        }
        self.stated_variants = {each.variant_id for each in self.listed if self.is_stated(each)}
        chosen = (table for table in reversed(self.listed) if not table.any_approved)
        self.named = {table.game_key: table.variant_id for table in chosen}

    def is_stated(self, table: OwnTable) -> bool:
        """Whether the room has stated that it holds an approval for the table's present pays."""
        return table.pk in self._stated

    def states_approval_of(self, table: OwnTable, variant: Variant) -> bool:
        """Whether the approval that the room stated for this table was for this variant's pays."""
        then = table.approval_version.variant if table.approval_version else None
        same_game = variant.game.key == table.game_key
        return (
            bool(table.approval_reference)
            and same_game
            and _pays(variant) == _pays(then or self.rules_of(table).variant)
        )

    def stand_in(self, room: int, game: str) -> OwnTable:
        if (room, game) not in self._stand_ins:
            home = self.rooms.get(room) or CardRoom(pk=room)
            self._stand_ins[room, game] = OwnTable(room=home, game_key=game, any_approved=True)
        return self._stand_ins[room, game]

    def listed_in(self, room: int) -> list[OwnTable]:
        return self._listed.get(room, [])

    def in_room(self, room: int) -> list[OwnTable]:
        """The tables that reports show for a room. Until it lists one, they are stand-ins."""
        return self.listed_in(room) or [self.stand_in(room, game) for game in self._likely]

    @cached_property
    def _likely(self) -> list[str]:
        return likely_games()

    def in_rooms(self, rooms: Sequence[int]) -> list[OwnTable]:
        """Every table that someone who works in these rooms has a readiness at.

        The first room is their home. It has a stand-in for each game that none of the rooms has.
        """
        tables = [table for room in rooms for table in self.in_room(room)]
        missing = GAMES.keys() - {table.game_key for table in tables}
        return tables + [self.stand_in(rooms[0], game) for game in GAMES if game in missing]

    @staticmethod
    @lru_cache
    def _as_it_comes(game: str, cap: Any) -> TableSnapshot:
        return TableSnapshot.from_data(Variant.approved(GAMES[game], cap=cap).to_data(), None)

    def rules_of(self, table: OwnTable) -> TableSnapshot:
        """The table's rules as they are now."""
        newest = self._newest.get(table.variant_id or 0)
        return newest or self._as_it_comes(table.game_key, settings.WAGER_CAP)

    def compared_with(
        self, table: OwnTable, dealt: TableSnapshot, earlier_rule: bool = False
    ) -> TableSnapshot:
        """The rules that a pass at `dealt` must cover, to count at one of a room's tables.

        Until the room chooses its rules, any usual table with every wager stands in. The earlier
        rule did not ask for every wager, and an upgrade alone must not.
        """
        whole = earlier_rule or not dealt.variant.withheld
        if table.any_approved and dealt.is_usual and whole:
            return self._newest[dealt.of] if dealt.of else dealt
        return self.rules_of(table)

    def for_pass_at(
        self, game: str, dealt: TableSnapshot, earlier_rule: bool = False
    ) -> TableSnapshot:
        """The same as `compared_with`, for the site's first table of the game."""
        first = next((table for table in self.listed if table.game_key == game), None)
        return self.compared_with(first or self.stand_in(0, game), dealt, earlier_rule)
