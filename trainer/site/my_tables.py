"""The tables that are a trainee's own, for the warm-up and for free practice."""

from django.db.models import Max, Q, QuerySet

from games.rules.catalog import GAMES
from trainer.accounts.models import Person
from trainer.assessments.models import OwnTable
from trainer.assessments.standing import assignments_of
from trainer.course.next_step import COURSE_KINDS
from trainer.tables.models import Sitting
from trainer.variants.models import Version


def _table_key(game: str, variant: int | None) -> str:
    return f"{Version.KEY}{variant}" if variant else game


def tables_in(sittings: QuerySet[Sitting]) -> list[tuple[str, str]]:
    """The game and the table key of each table in these sittings, the latest first."""
    rows = sittings.values_list("game_key", "version__of").annotate(last=Max("pk"))
    return [(game, _table_key(game, variant)) for game, variant, _ in rows.order_by("-last")]


def open_tables() -> set[str]:
    """The keys of the tables that anyone can sit down at today."""
    variants = Version.objects.current().values_list("of", flat=True)
    return {*GAMES, *(f"{Version.KEY}{variant}" for variant in variants)}


def my_tables(trainee: Person) -> list[str]:
    """The keys of the tables assigned to the trainee, their rooms', and those passed or studied.

    A table that was only passed or studied gives way to an assigned or room's table of the same
    game, since its pays may not be the ones that the trainee deals.
    """
    work = assignments_of(trainee).filter(withdrawn=False).values_list("game_key", "version__of")
    named = [(game, _table_key(game, of)) for game, of in work]
    named += [(table.game_key, table.table_key) for table in OwnTable.chosen_for(trainee)]
    can_open = open_tables()
    taken = {game for game, key in named if key in can_open}
    studied = trainee.sittings.filter(Q(mode__in=COURSE_KINDS) | Q(attempt__passed=True))
    named += [(game, key) for game, key in tables_in(studied) if game not in taken]
    return list(dict.fromkeys(key for _, key in named if key in can_open))
