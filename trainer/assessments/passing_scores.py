"""The passing score that makes some people Ready at a table, in every room where they deal it."""

from collections.abc import Iterable, Sequence

from django.db.models import Q, QuerySet

from games.training.exams.verdict import PassMarks
from trainer.accounts.models import CardRoom, Person
from trainer.assessments.models import Standard


def rooms_for(
    people: Sequence[Person] | QuerySet[Person], table_key: str, game: str
) -> list[CardRoom]:
    """These people's rooms that run the table. If none does, it is their home rooms."""
    keys: Iterable[int] = (
        people.values_list("pk", flat=True)
        if isinstance(people, QuerySet)
        else [each.pk for each in people]
    )
    homes = set(
        Person.objects.filter(pk__in=keys).order_by().values_list("room", flat=True).distinct()
    )
    visits = Person.other_rooms.through.objects.filter(person__in=keys)
    theirs = Q(pk__in=homes) | Q(pk__in=visits.values("cardroom"))
    rooms = list(CardRoom.objects.filter(theirs).prefetch_related("tables"))
    running = [room for room in rooms if runs(room, table_key, game)]
    return running or [room for room in rooms if room.pk in homes]


def runs(room: CardRoom, table_key: str, game: str) -> bool:
    """Whether the room has a table with these rules. One that lists no table runs every game."""
    return not room.tables.all() or any(
        table.table_key == table_key or (table.any_approved and table.game_key == game)
        for table in room.tables.all()
    )


def strictest(scores: Iterable[PassMarks]) -> PassMarks:
    payout, procedure, pace = zip(*scores, strict=True)
    return PassMarks(max(payout), max(procedure), min(pace))


def marks_for(rooms: Iterable[CardRoom]) -> PassMarks:
    """The lowest passing score that is enough for every one of these rooms."""
    company = Standard.ours()
    return strictest([company.in_room(room).marks for room in rooms] or [company.marks])
