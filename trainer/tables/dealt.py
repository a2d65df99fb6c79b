"""The custom tables that some sittings were dealt at. Only those can name their bets' skills."""

from django.db.models import Max, Q, QuerySet

from games.engine.skills import LOSES, skill_name
from games.rules.catalog import GAMES
from games.rules.game import Game
from games.rules.variant import Variant
from trainer.tables.models import Sitting

_OWN = [key for key, game in GAMES.items() if game.takes_side_bets]
_WITH_JACKPOTS = [key for key, game in GAMES.items() if game.jackpot_cards]


class TablesDealt:
    """The custom tables of a set of sittings, read in one query."""

    def __init__(self, sittings: QuerySet[Sitting]) -> None:
        published = Q(game_key__in=_WITH_JACKPOTS, version__isnull=False)
        own = sittings.filter(Q(game_key__in=_OWN) | published).order_by()
        last = own.values("version").annotate(last=Max("pk")).values("last")
        found = Sitting.objects.filter(pk__in=last).select_related("version")
        found = found.defer("shoe", "plan", "version__data").order_by("-version__number", "-pk")
        self._newest_first = [s for s in found if s.game_key in _OWN or s.variant.game.own_bets]

    def games(self, game: str) -> list[Game]:
        """The game as each of its custom tables has it, in every version dealt."""
        return [each.variant.game for each in self._newest_first if each.game_key == game]

    def of(self, game: str) -> list[tuple[str, Variant]]:
        """The name and variant of each of the game's tables, in the newest version dealt."""
        tables: dict[int | None, tuple[str, Variant]] = {}
        for sitting in (each for each in self._newest_first if each.game_key == game):
            version = sitting.version
            name = version.name if version else sitting.variant_name or sitting.game.name
            tables.setdefault(version.of_id if version else None, (name, sitting.variant))
        return list(tables.values())

    def skill_name(self, game: str, skill: str, version: int | None = None) -> str:
        """A skill's display name.

        It uses that version's words if one is given, and else the newest that has the skill.
        """
        paytable, _, line = skill.partition(".")
        for sitting in sorted(self._newest_first, key=lambda each: each.version_id != version):
            found = sitting.variant.paytables.get(paytable) if sitting.game_key == game else None
            if found and line in (*found.lines, LOSES):
                return skill_name(sitting.variant.game, skill)
        return skill_name(GAMES[game], skill)
