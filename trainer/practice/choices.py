"""The table that a trainee has picked to practice at."""

from collections import Counter
from typing import Any, NamedTuple

from django.conf import settings
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from trainer.accounts.models import Person
from trainer.practice.set_hands import SetHands
from trainer.practice.tidying import leave_earlier_tables
from trainer.tables.models import Sitting
from trainer.tables.sittings import sit_down
from trainer.variants.models import Version


class Choice(NamedTuple):
    """A table to practice at: an approved game, a variant, or a trainee's own last options."""

    key: str
    variant: Variant
    version: Version | None = None

    @property
    def name(self) -> str:
        return self.version.name if self.version else self.variant.game.name

    def sit(self, trainee: Person, level: str, players: int, **how: Any) -> HttpResponse:
        sitting = sit_down(trainee, self.variant, level, players, version=self.version, **how)
        leave_earlier_tables(sitting)
        return redirect("table", sitting.pk)


def choice_of(trainee: Person, key: str) -> Choice:
    versions = {version.key: version for version in Version.objects.current()}
    if not key:
        latest = _most_in_need(trainee)
        key = latest.table_key if latest else "lucky-lucky"
        key = latest.game_key if latest and key not in versions else key
    if key in versions:
        return Choice(key, versions[key].variant, versions[key])
    if key not in GAMES:
        raise Http404
    last = trainee.sittings.filter(game_key=key, variant_name="").exclude(mode=SetHands.key).first()
    return Choice(
        key, last.variant if last else Variant.approved(GAMES[key], cap=settings.WAGER_CAP)
    )


def _most_in_need(trainee: Person) -> Sitting | None:
    """The last sitting at the game with the most skills due, or the last of all if none is due."""
    now = timezone.now()
    due = Counter(r.game_key for r in trainee.skill_records.all() if r.memory.is_due(now))
    sittings = trainee.sittings.exclude(mode=SetHands.key)
    return (sittings.filter(game_key=max(due, key=due.__getitem__)) if due else sittings).first()
