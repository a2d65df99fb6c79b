"""A small simulated class, dealt through the real rules, scoring and ledger."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from games.core.errors import IllegalError
from games.rules.catalog import GAMES
from games.rules.game import STAX
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant
from games.training.exams.exam import USUAL_ROUNDS
from games.training.simulated_trainee import SimulatedTrainee
from trainer.accounts.models import Person, TrainingClass
from trainer.assessments import standing
from trainer.assessments.grading import sign
from trainer.assessments.models import Assignment
from trainer.jackpots.ledger import open_bank
from trainer.jackpots.models import Bank
from trainer.practice.drills import PracticeNext
from trainer.practice.shoes import HonestShoe, RichShoe
from trainer.tables import sittings
from trainer.tables.models import Level, Sitting
from trainer.tables.table import Table
from trainer.variants import drafts
from trainer.variants.models import Version

CLASS = "Demo class (simulated)"
BANK = "Demo meters (simulated)"
VARIANT = "Night pit Toss One (simulated)"
VARIANTS_GAME = "toss-one"
DAYS = 12


@dataclass(frozen=True)
class Skill:
    """How good a simulated trainee is, and the games that they are tested on."""

    slips: float  # how often a hard step goes wrong, at first
    seconds: float  # for an easy step, at first
    assessed_on: tuple[str, ...]


TRAINEES = {
    "expert": Skill(0.02, 1.1, ("bet-the-set", "toss-one", "in-between", "lucky-lucky")),
    "steady": Skill(0.1, 1.5, ("bet-the-set", "toss-one")),
    "hasty": Skill(0.55, 0.9, ("bet-the-set",)),
    "beginner": Skill(0.65, 2.6, ()),
}


def fill() -> Iterator[tuple[Person, bool]]:
    """Add the demo class, and yield each trainee with whether this run added them.

    One who is there already is left alone.
    """
    start = timezone.now() - timedelta(days=DAYS)
    with transaction.atomic():
        manager, _ = _person("manager", is_manager=True, is_instructor=True, is_trainee=False)
        group = TrainingClass.objects.filter(name__iexact=CLASS).first()
        group = group or TrainingClass.objects.create(name=CLASS)
        group.instructors.add(manager)
    for place, (name, skill) in enumerate(TRAINEES.items(), 1):
        with transaction.atomic():
            person, added = _person(name, training_class=group, employee_id=f"SIM-{place:03}")
            if added:
                course = _Course(person, skill, start + timedelta(minutes=20 * place))
                course.practice()
                for game in skill.assessed_on:
                    course.be_assessed(_assessment(group, game, manager), manager)
        yield person, added
    _change_the_variant(manager)


def _person(name: str, **fields: Any) -> tuple[Person, bool]:
    person = Person.objects.filter(username__iexact=f"simulated-{name}").first()
    if person and not person.is_simulated:
        raise IllegalError(f'a real person has the username "{person.username}"')
    if person:
        return person, False
    names = {"first_name": "Simulated", "last_name": name}
    return Person.objects.create_user(
        f"simulated-{name}", is_simulated=True, **names, **fields
    ), True


def _assessment(group: TrainingClass, game: str, author: Person) -> Assignment:
    if there := group.assignments.filter(game_key=game, author=author).first():
        return there
    variant, version = Variant.approved(GAMES[game], cap=settings.WAGER_CAP), None
    if game == VARIANTS_GAME:
        version = drafts.publish(drafts.start(VARIANT, variant, author).pk, author)
    return group.assignments.create(
        kind=Assignment.Kind.ASSESSMENT,
        game_key=game,
        version=version,
        variant_data=variant.to_data(),
        rounds=USUAL_ROUNDS,
        players=1,
        due=timezone.localdate() + timedelta(days=7),
        most_attempts=3,
        pass_payout=95,
        pass_procedure=95,
        pass_pace=150,
        author=author,
    )


@transaction.atomic
def _change_the_variant(author: Person) -> None:
    """Publish a second version of the demo variant.

    It comes after people have passed on the first, so that the reports have a change to show.
    """
    first = Version.objects.current().filter(author=author, name=VARIANT, number=1).first()
    if first and not first.of.has_unpublished_changes:
        drafts.save(first.of_id, first.cells, {**first.cells, "rule.lucky_3_table": "2"}, author)
        drafts.publish(first.of_id, author)


class _Course:
    """Simulates one trainee's days of practice and tests, over which they get better."""

    def __init__(self, person: Person, skill: Skill, start: datetime) -> None:
        self.person, self.skill, self.start, self.now = person, skill, start, start
        self.rng = Random(person.username)

    def practice(self) -> None:
        there = Bank.objects.filter(name__iexact=BANK, shared=True).first()
        bank = there or open_bank(BANK, HouseRules(), at=self.start, simulated=True)
        lettered = [game for game in GAMES.values() if game.approved]
        days = [(game, mode) for mode in (HonestShoe.key, RichShoe.key) for game in lettered]
        for day, (game, mode) in enumerate(days):
            self.now = self.start + timedelta(days=day)
            lessons = [(Level.UNAIDED, mode, 2), (Level.UNAIDED, PracticeNext.key, 10)]
            for level, kind, rounds in [(Level.GUIDED, mode, 1)] * (not day) + lessons:
                sitting = sittings.sit_down(
                    self.person,
                    Variant.approved(game, cap=settings.WAGER_CAP),
                    level,
                    3,
                    mode=kind,
                    plan={"last_round": rounds},
                    bank=bank if STAX in game.wagers else None,
                    seed=str(self.rng.random()),
                    now=self.now,
                )
                self._deal(sitting)

    def be_assessed(self, assignment: Assignment, manager: Person) -> None:
        self.now = max(self.now, self.start + timedelta(days=DAYS - 1))
        sitting = standing.start(assignment, self.person, str(self.rng.random()), self.now)
        self._deal(sitting)
        attempt = assignment.attempts.get(sitting=sitting)
        # Only the best trainee's records are signed, which leaves some to try signing.
        if attempt.passed and self.skill is TRAINEES["expert"]:
            sign(attempt, manager)

    def _deal(self, sitting: Sitting) -> None:
        learned = (self.now - self.start).days / DAYS
        slips = self.skill.slips * (1 - 0.7 * learned) * (0.2 if sitting.guided else 1)
        trainee = SimulatedTrainee(slips, self.skill.seconds * (1 - 0.35 * learned), self.rng)
        table = Table(sitting, lambda: self.now)
        table.open()
        while not sitting.ended:
            action = trainee.act(table.dealing)
            self.now += timedelta(seconds=trainee.think(action))
            table.act(sitting.turn, action)
        table.close()
