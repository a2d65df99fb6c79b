"""Starting, saving and publishing a variant."""

from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from games.core.errors import IllegalError
from games.core.names import read_name
from games.files.variants.cells import Cells, cells_of
from games.files.variants.changes import changes
from games.files.variants.file import LONGEST_NAME
from games.files.variants.merging import merge
from games.rules.game import Game
from games.rules.variant import STANDARD_RULES, Variant
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.accounts.names import is_taken
from trainer.variants.confirming import confirmed
from trainer.variants.models import HouseVariant, Version


class Saved(NamedTuple):
    """The result of saving a draft: the merged cells, and any clashes with another's edits."""

    cells: dict[str, str]
    theirs: HouseVariant | None  # the draft as someone else had saved it meanwhile
    clashes: list[str]  # with any, nothing was saved


def start(name: str, variant: Variant, instructor: Person) -> HouseVariant:
    return start_from_cells(variant.game.key, {**cells_of(variant), "name": name}, instructor)


def start_from_cells(game_key: str, cells: Cells, instructor: Person) -> HouseVariant:
    named = {**cells, "name": cells.get("name", "")[:LONGEST_NAME]}
    return HouseVariant.objects.create(game_key=game_key, cells=named, edited_by=instructor)


@transaction.atomic
def save(pk: int, base: Cells, mine: Cells, instructor: Person) -> Saved:
    """Save an instructor's cells, merged with any edits that someone else has made meanwhile.

    `base` is the draft that the instructor began from.
    """
    stored = HouseVariant.objects.select_for_update().get(pk=pk)
    cells, clashes = merge(base, mine, stored.cells)
    if not clashes and cells != stored.cells:
        HouseVariant.objects.filter(pk=pk).update(
            cells=cells, edited_by=instructor, edited=timezone.now()
        )
    overtaken = clashes or cells != mine
    return Saved(cells, stored if overtaken else None, clashes)


def dealable(draft: HouseVariant) -> Variant:
    sheet = draft.sheet
    if sheet.faults:
        raise IllegalError("the draft is saved. Fix what is shown in red first")
    return sheet.variant


def rules_changed(draft: HouseVariant) -> list[str]:
    """How the draft differs from its last version, or from the game itself if it has none."""
    last = draft.latest
    before = last.variant if last else Variant.approved(draft.game, cap=settings.WAGER_CAP)
    return changes(before, dealable(draft))


@transaction.atomic
def publish(pk: int, instructor: Person) -> Version:
    draft = HouseVariant.objects.select_for_update().get(pk=pk)
    variant, last, name = dealable(draft), draft.latest, draft.cells.get("name", "")
    if not name:
        raise IllegalError("give the variant a name, so that trainees can find it")
    if not last or last.name != name:
        read_name(name, LONGEST_NAME)
    if is_taken(name, Version.objects.current().exclude(of=draft)):
        raise IllegalError("another published variant has that name")
    differences = rules_changed(draft)
    differences += _other_changes(variant.game, draft.cells, last.cells if last else {})
    if last and last.name != name:
        differences.append(f"Name: {name} (was {last.name})")
    if last and not differences and not draft.retired:
        raise IllegalError(f"nothing has changed since version {last.number}")
    draft.retired = False
    # Skills, scripts and banks go by these keys, so from here on they no longer follow the names.
    sheet = draft.sheet
    keys = {f"bet.{number}.key": bet.key for number, bet in sheet.bets.items()}
    keys |= {f"{cell}.key": key for cell, key in sheet.meter_keys.items()}
    draft.cells = keys | draft.cells
    draft.save(update_fields=["retired", "cells"])
    version = draft.versions.create(
        number=last.number + 1 if last else 1,
        name=name,
        data=variant.to_data(),
        cells=draft.cells,
        changes=differences,
        author=instructor,
    )
    standing = "standard rules" if variant.flag == STANDARD_RULES else variant.flag.lower()
    audit(
        instructor,
        AuditEntry.Kind.PUBLISHING,
        f"Published {version} ({standing or 'as approved'}).",
    )
    return version


def _other_changes(game: Game, cells: Cells, before: Cells) -> list[str]:
    now, then = confirmed(game, cells), confirmed(game, before)
    return [
        *(f"Confirmed: {point.text}" for point in now if point not in then),
        *(f"No longer confirmed: {point.text}" for point in then if point not in now),
    ]
