"""A simulated company with two rooms, and something in each part of Today."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from games.core.errors import IllegalError
from games.engine.floor_hands.hand import FloorHand
from games.rules.catalog import GAMES
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant
from games.training.exams.exam import USUAL_ROUNDS
from games.training.exams.verdict import PassMarks
from trainer.accounts.models import CardRoom, Person, TrainingClass
from trainer.assessments.grading import sign
from trainer.assessments.models import Assignment, Attempt, Standard
from trainer.assessments.room_models import MARKS, OVERRIDES
from trainer.jackpots.ledger import open_bank
from trainer.jackpots.models import Bank
from trainer.retraining.entering import Entry, enter
from trainer.retraining.floor_tables import find_table
from trainer.site.demo_dealing import DAYS as DAYS
from trainer.site.demo_dealing import SimulatedDays
from trainer.site.demo_dealing import Skill as Skill
from trainer.today.lesson_needs import STUCK_AFTER
from trainer.variants import drafts
from trainer.variants.models import Version

CLASS = "Demo class (simulated)"
BANK = "Demo meters (simulated)"
NORTH, SOUTH = "North room (simulated)", "South room (simulated)"
VARIANT, SIX_TO_FIVE = "Night pit Toss One (simulated)", "Six to five blackjack (simulated)"
VARIANTS_GAME, MAIN_GAME = "toss-one", "bet-the-set"
_VARIANTS = {VARIANT: (VARIANTS_GAME, {}), SIX_TO_FIVE: (MAIN_GAME, {"blackjack_pays": "6:5"})}
# Each table's name, and its game or variant.
_TABLES = {
    NORTH: {"Main blackjack": MAIN_GAME, "Party pit": SIX_TO_FIVE, "Toss One": VARIANT},
    SOUTH: {"Main blackjack": MAIN_GAME, "Lucky Lucky": "lucky-lucky", "In BETween": "in-between"},
}
_NAMES = {rules: name for room in _TABLES.values() for name, rules in room.items()}
_NAMES[VARIANTS_GAME] = _NAMES[VARIANT]

# The class, which has practiced every game.
TRAINEES = {
    "expert": Skill(0.02, 1.1, (MAIN_GAME, VARIANTS_GAME, "in-between", "lucky-lucky")),
    "steady": Skill(0.1, 1.5, (MAIN_GAME, VARIANTS_GAME)),
    "hasty": Skill(0.55, 0.9, (MAIN_GAME,)),
    "beginner": Skill(0.65, 2.6, ()),
}
# The dealers who are already on the floor, and a new hire.
_DEALERS = {
    "regular": Skill(0, 1.2, (MAIN_GAME, SIX_TO_FIVE)),
    "relief": Skill(0, 1.2, (SIX_TO_FIVE, MAIN_GAME)),
    "veteran": Skill(0, 1.2, ("lucky-lucky",)),
    "night owl": Skill(0, 1.2, (MAIN_GAME,)),
    "newcomer": Skill(0, 0, ()),
}


class _Job(NamedTuple):
    """Where and when a simulated person works, and the dates that may put them on Today."""

    rooms: tuple[str, ...]  # their home room first
    shift: str
    license_days_left: int = 200
    began_days_ago: int = DAYS


_JOBS = {
    "expert": _Job((NORTH, SOUTH), "Days"),
    "steady": _Job((NORTH,), "Swing"),
    "hasty": _Job((SOUTH,), "Swing"),
    "beginner": _Job((NORTH,), "Days"),
    "regular": _Job((NORTH,), "Days", began_days_ago=90),
    "relief": _Job((NORTH, SOUTH), "Swing", license_days_left=12, began_days_ago=150),
    "veteran": _Job((SOUTH,), "Days", began_days_ago=360),
    "night owl": _Job((NORTH,), "Grave", license_days_left=-3, began_days_ago=60),
    "newcomer": _Job((SOUTH,), "Swing"),
}


def fill() -> Iterator[tuple[Person, bool]]:
    """Add the demo company, and yield each trainee with whether this run added them.

    One who is there already is left alone.
    """
    with transaction.atomic():
        company = _Company()
    for place, (name, skill) in enumerate((TRAINEES | _DEALERS).items(), 1):
        with transaction.atomic():
            person, added = company.hire(name, place)
            if added:
                company.train(person, skill, place)
        yield person, added
    _change_the_variant(company.manager)


def _person(name: str, **fields: Any) -> tuple[Person, bool]:
    username = f"simulated-{name.replace(' ', '-')}"
    person = Person.objects.filter(username__iexact=username).first()
    if person and not person.is_simulated:
        raise IllegalError(f'a real person has the username "{person.username}"')
    if person:
        return person, False
    # Someone who has signed in does not show on Today as waiting for a slip.
    fields.setdefault("last_login", timezone.now())
    names: dict[str, Any] = {"first_name": "Simulated", "last_name": name}
    return Person.objects.create_user(username, is_simulated=True, **names, **fields), True


def _room(name: str) -> CardRoom:
    room = CardRoom.objects.filter(name__iexact=name).first()
    if room and not room.is_simulated:
        raise IllegalError(f'a real room has the name "{room}"')
    # The usual standard is its own, so that the demo looks the same on any site.
    usual = (
        {each: getattr(Standard(), each) for each in OVERRIDES} if Standard.ours().is_set else {}
    )
    return room or CardRoom.objects.create(name=name, is_simulated=True, **usual)


def _in_days(days: int) -> date:
    return timezone.localdate() + timedelta(days=days)


class _Company:
    """The demo's rooms, tables, class and staff. Whatever is there already is used as it is."""

    def __init__(self) -> None:
        self.rooms = {name: _room(name) for name in _TABLES}
        staff = {"is_manager": True, "is_trainee": False}
        self.manager, _ = _person("manager", is_instructor=True, room=self.rooms[NORTH], **staff)
        south = self.rooms[SOUTH]
        of_the_south, _ = _person("south manager", manages_every_room=False, room=south, **staff)
        of_the_south.managed_rooms.add(south)
        group = TrainingClass.objects.filter(name__iexact=CLASS).first()
        self.group = group or TrainingClass.objects.create(name=CLASS)
        self.group.instructors.add(self.manager)
        for room in (each for each in self.rooms.values() if not each.tables.exists()):
            for name, rules in _TABLES[room.name].items():
                variant, version = self._rules(rules)
                room.tables.create(
                    name=name,
                    game_key=variant.game.key,
                    variant=version.of if version else None,
                    counts_other_games=True,
                )

    def _rules(self, key: str) -> tuple[Variant, Version | None]:
        """The rules of a game, or of one of the demo's variants, which is published if need be."""
        name = VARIANT if key == VARIANTS_GAME else key
        game, options = _VARIANTS.get(name, (name, {}))
        variant = Variant.approved(GAMES[game], cap=settings.WAGER_CAP).with_options(options)
        if name not in _VARIANTS:
            return variant, None
        there = Version.objects.filter(author=self.manager, name=name).first()
        version = there or drafts.publish(
            drafts.start(name, variant, self.manager).pk, self.manager
        )
        return version.variant, version

    def hire(self, name: str, place: int) -> tuple[Person, bool]:
        job = _JOBS[name]
        person, added = _person(
            name,
            training_class=self.group if name in TRAINEES else None,
            employee_id=f"SIM-{place:03}",
            room=self.rooms[job.rooms[0]],
            shift=job.shift,
            license_number=f"SIMULATED-{place:03}",
            license_expires=_in_days(job.license_days_left),
            last_login=None if name == "newcomer" else timezone.now(),
        )
        if added:
            person.other_rooms.set(self.rooms[each] for each in job.rooms[1:])
        return person, added

    def train(self, person: Person, skill: Skill, place: int) -> None:
        name = person.last_name
        start = timezone.now() - timedelta(days=_JOBS[name].began_days_ago, minutes=-20 * place)
        days = SimulatedDays(person, skill, start)
        if name in TRAINEES:
            there = Bank.objects.filter(name__iexact=BANK, shared=True).first()
            days.practice(there or open_bank(BANK, HouseRules(), at=start, simulated=True))
        for key in skill.assessed_on:
            attempt = days.take_the_test(self._assign(person, key, Assignment.Kind.ASSESSMENT, 7))
            # One trainee's records are left to try signing.
            if attempt.passed and name != "steady":
                sign(attempt, self.manager)
                Attempt.objects.filter(pk=attempt.pk).update(signed=days.now)
        if name == "regular":
            self._mispay_a_hand(person)
        if name == "beginner":
            self._assign(person, MAIN_GAME, Assignment.Kind.COURSE, -2)
            for _ in range(STUCK_AFTER):
                days.give_up_on_a_lesson(MAIN_GAME)

    def _mispay_a_hand(self, person: Person) -> None:
        """Enter a $25 blackjack that was paid at 3 to 2, yesterday, at the 6 to 5 table."""
        own = self.rooms[NORTH].tables.filter(name=_NAMES[SIX_TO_FIVE]).first()
        if table := own and find_table(person, own.key, _in_days(-1)):
            cards = {"bets": {"main": "25"}, "hands": ["AS KD"], "dealer": "9C"}
            hand = FloorHand.from_data(cards, table.variant)
            enter(Entry(person, _in_days(-1), table, hand, [Decimal("37.50")]), self.manager)

    def _assign(self, person: Person, key: str, kind: str, days: int) -> Assignment:
        """The assignment of this kind at this table, with the person added to its people."""
        variant, version = self._rules(key)
        which = {"kind": kind, "game_key": variant.game.key, "author": self.manager}
        lists = Assignment.objects.filter(training_class=None, person=None, **which)
        work = lists.filter(version=version).first() or Assignment.objects.create(
            version=version,
            variant_data=variant.to_data(),
            label="Simulated",
            table_name=_NAMES[key],
            rounds=USUAL_ROUNDS,
            players=1,
            due=_in_days(days),
            most_attempts=3,
            **which | dict(zip(MARKS, PassMarks(), strict=True)),
        )
        work.assignees.create(person=person)
        return work


@transaction.atomic
def _change_the_variant(author: Person) -> None:
    """Publish a second version of the demo variant.

    It comes after people have passed on the first, so that they owe a catch-up.
    """
    first = Version.objects.current().filter(author=author, name=VARIANT, number=1).first()
    if first and not first.of.has_unpublished_changes:
        drafts.save(first.of_id, first.cells, {**first.cells, "rule.lucky_3_table": "2"}, author)
        drafts.publish(first.of_id, author)
