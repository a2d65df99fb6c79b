"""The tables at which a dealer could have dealt a hand, with their rules on that day."""

from dataclasses import dataclass
from datetime import date

from django.conf import settings

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from trainer.accounts.models import Person
from trainer.assessments.room_models import OwnTable
from trainer.common.fields import whole_number
from trainer.variants.models import Version

Choices = list[tuple[str, str]]


@dataclass(frozen=True)
class FloorTable:
    """A table and its rules. It is one of a room's own, or else just a game or a variant."""

    name: str
    variant: Variant
    own: OwnTable | None = None
    version: Version | None = None


def own_tables(dealer: Person) -> list[OwnTable]:
    """The tables of the dealer's rooms, with their home room's first."""
    rooms = [dealer.room_id, *dealer.other_rooms.values_list("pk", flat=True)]
    tables = OwnTable.objects.filter(room__in=rooms, game_key__in=GAMES).select_related("room")
    return sorted(tables, key=lambda table: table.room_id != dealer.room_id)


def table_groups(dealer: Person) -> dict[str, Choices]:
    """The keys and names of the tables to choose from, under each room and then all the others."""
    groups: dict[str, Choices] = {}
    own = own_tables(dealer)
    for table in own:
        groups.setdefault(str(table.room), []).append((table.key, str(table)))
    every = [(version.key, version.name) for version in Version.objects.current()]
    every += [(key, game.name) for key, game in GAMES.items()]
    listed = {table.table_key for table in own}
    others = [each for each in every if each[0] not in listed]
    groups.setdefault("Other games" if own else "Games", []).extend(others)
    return groups


def find_table(dealer: Person, key: str, day: date) -> FloorTable | None:
    own = next((table for table in own_tables(dealer) if table.key == key), None)
    rules = own.table_key if own else key
    if game := GAMES.get(rules):
        variant = Variant.approved(game, cap=settings.WAGER_CAP)
        return FloorTable(str(own or game.name), variant, own)
    of = whole_number(rules.removeprefix(Version.KEY)) if rules.startswith(Version.KEY) else None
    versions = Version.objects.filter(of=of or 0)
    # A room that set up its table here after that day was already running it.
    version = versions.filter(published__date__lte=day).first() or versions.first()
    return FloorTable(str(own or version.name), version.variant, own, version) if version else None
