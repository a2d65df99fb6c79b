"""A simulated company for the reports benchmark. Its history is copied from real sittings."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import islice
from random import Random
from typing import Any, NamedTuple

from django.db import connection, transaction
from django.db.models import Max, Model
from django.utils import timezone

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from trainer.accounts.models import CardRoom, Person, TrainingClass
from trainer.assessments.models import Assignee, Assignment, Attempt, OwnTable, fingerprint
from trainer.precomputed.outdating import outdate
from trainer.tables.models import Level, Mark, Round, Sitting

ROOMS, TABLES_A_ROOM, CLASS_SIZE = 3, 4, 25
SHIFTS = ("Day", "Swing", "Graveyard")
_MARKS = {"pass_payout": 95, "pass_procedure": 95, "pass_pace": 150}


class _Visit(NamedTuple):
    """One sitting of a person's history. Those that are not tests have None for `passed`."""

    game: str
    days_ago: int
    passed: bool | None
    signed: bool
    superseded: bool


def _history(person: Person, games: Sequence[str]) -> Iterator[_Visit]:
    """The person's sittings, from the latest back, without end. Half of them are tests."""
    rng, failed_later, signed_later = Random(person.username), set(), set()
    days_ago = 1 + int(370 * rng.random() ** 2)
    while True:
        game, days_ago = rng.choice(games), days_ago + rng.randint(0, 4)
        passed = rng.random() < 0.8 if rng.random() < 0.5 else None
        signed = bool(passed) and rng.random() < 0.95
        superseded = game in failed_later or (bool(passed) and game in signed_later)
        yield _Visit(game, days_ago, passed, signed, superseded)
        failed_later |= {game} if passed is False else set()
        signed_later |= {game} if signed else set()


def _copying(model: type[Model], **changed: str) -> str:
    """The start of a statement that copies rows, which it calls `old`, with some changes."""
    columns = [str(each.column) for each in model._meta.concrete_fields if not each.primary_key]
    names = ", ".join(f'"{each}"' for each in columns)
    values = ", ".join(changed.get(each, f'old."{each}"') for each in columns)
    table = model._meta.db_table
    return f"INSERT INTO {table} ({names}) SELECT {values} FROM"


class Company:
    """Three rooms of four tables, with shifts, classes, licenses and work of every kind."""

    def __init__(self, manager: Person, originals: Sequence[Sitting]) -> None:
        self.manager, self.people = manager, list[Person]()
        self._originals = {each.game_key: each for each in originals}
        self._data = {key: Variant.approved(game).to_data() for key, game in GAMES.items()}
        self._tests: dict[tuple[int | None, str], Assignment] = {}
        self._games: dict[int, list[str]] = {}
        CardRoom.objects.update(name="Room 1")
        for at in range(ROOMS):
            room = CardRoom.objects.get_or_create(name=f"Room {at + 1}")[0]
            self._games[room.pk] = list(GAMES)[at : at + TABLES_A_ROOM]
            for game in self._games[room.pk]:
                OwnTable.objects.create(room=room, game_key=game, counts_other_games=True)

    @transaction.atomic
    def hire(self, total: int) -> list[Person]:
        """Add whole classes until there are this many people, and return the new people."""
        before = len(self.people)
        for number in range(before // CLASS_SIZE, total // CLASS_SIZE):
            self._add_class(number)
        return self.people[before:]

    def _add_class(self, number: int) -> None:
        rooms, rng, today = list(self._games), Random(number), timezone.localdate()
        room, other = rooms[number % ROOMS], rooms[(number + 1) % ROOMS]
        group = TrainingClass.objects.create(name=f"Class {number}")
        people = Person.objects.bulk_create(
            Person(
                username=f"simulated-{n}",
                first_name="Simulated",
                last_name=f"Dealer {n:04}",
                employee_id=f"E{n:04}",
                password="" if rng.random() < 0.03 else "set",
                last_login=timezone.now(),
                training_class=group,
                room_id=room,
                shift=rng.choice(SHIFTS),
                license_number=f"L{n:04}",
                license_expires=today + timedelta(days=rng.randint(-10, 355)),
            )
            for n in range(number * CLASS_SIZE, (number + 1) * CLASS_SIZE)
        )
        CardRoom.objects.get(pk=other).visitors.add(*people[:2])
        self.people += people

        def assign(kind: str, game: str, **whose: Any) -> Assignment:
            return Assignment.objects.create(
                kind=kind,
                game_key=game,
                variant_data=self._data[game],
                due=today + timedelta(days=rng.randint(-5, 30)),
                author=self.manager,
                **{"rounds": 5, "players": 4, "most_attempts": 3} | _MARKS | whose,
            )

        games, kinds = self._games[room], Assignment.Kind
        for game in games:
            self._tests[group.pk, game] = assign(kinds.ASSESSMENT, game, training_class=group)
        assign(kinds.COURSE, games[0], training_class=group)
        assign(kinds.ASSESSMENT, games[1], person=people[-1])
        listed = assign(kinds.PRACTICE, games[2])
        Assignee.objects.bulk_create(Assignee(assignment=listed, person=p) for p in people[::3])

    @transaction.atomic
    def add_history(self, people: Sequence[Person], had: int, total: int) -> None:
        """Lengthen each person's history from `had` sittings to `total`, going back in time."""
        visits = [
            (person, visit)
            for person in people
            for visit in islice(_history(person, self._games[person.room_id]), had, total)
        ]
        # A real site stores sittings as they happen, so one person's are not side by side.
        visits.sort(key=lambda each: -each[1].days_ago)
        tables = {game: fingerprint(each.variant_data) for game, each in self._originals.items()}
        Attempt.objects.bulk_create(
            Attempt(
                assignment=self._tests[person.training_class_id, visit.game],
                sitting_id=sitting,
                table=tables[visit.game],
                passed=visit.passed,
                reasons=[] if visit.passed else ["1 skill was not passed."],
                met_payout=100,
                met_procedure=100,
                met_pace=100,
                signed=timezone.now() if visit.signed else None,
                signed_by=self.manager if visit.signed else None,
                superseded=visit.superseded,
            )
            for sitting, (person, visit) in zip(self._copy(visits), visits, strict=True)
            if visit.passed is not None
        )
        outdate(person.pk for person in people)

    def _copy(self, visits: Sequence[tuple[Person, _Visit]]) -> list[int]:
        """Copy a sitting for each visit, with its rounds and marks, and return their IDs."""
        last, now = Sitting.objects.aggregate(pk=Max("pk"))["pk"], timezone.now()
        rows: list[list[Any]] = []
        for person, visit in visits:
            when = connection.ops.adapt_datetimefield_value(now - timedelta(days=visit.days_ago))
            level = Level.UNAIDED if visit.passed is None else Level.ASSESSED
            rows.append([person.pk, level.value, when, when, self._originals[visit.game].pk])
        # Each copy keeps its original's ID as its seed, which is how its rounds are found.
        blanks = dict.fromkeys(["trainee_id", "level", "started", "ended"], "%s")
        with connection.cursor() as cursor:
            cursor.executemany(
                f"{_copying(Sitting, seed='old.id', **blanks)} tables_sitting old WHERE id = %s",
                rows,
            )
            cursor.execute(
                f"{_copying(Round, sitting_id='copy.id')} tables_sitting copy "
                "CROSS JOIN tables_round old ON old.sitting_id = CAST(copy.seed AS integer) "
                "WHERE copy.id > %s",
                [last],
            )
            cursor.execute(
                f"{_copying(Mark, round_id='made.id')} tables_sitting copy "
                "CROSS JOIN tables_round made ON made.sitting_id = copy.id "
                "CROSS JOIN tables_round dealt ON dealt.sitting_id = CAST(copy.seed AS integer) "
                "AND dealt.number = made.number "
                "CROSS JOIN tables_mark old ON old.round_id = dealt.id WHERE copy.id > %s",
                [last],
            )
        return list(Sitting.objects.filter(pk__gt=last).order_by("pk").values_list("pk", flat=True))
