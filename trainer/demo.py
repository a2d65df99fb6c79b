"""A small simulated class, dealt through the real rules, scoring and ledger."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from random import Random

from django.db import transaction
from django.utils import timezone

from games.approved import GAMES
from games.errors import IllegalError
from games.game import STAX, Game
from games.house_rules import HouseRules
from games.players.trainee import SimulatedTrainee
from games.variant import Variant
from trainer.accounts.models import Person
from trainer.jackpots.ledger import open_bank
from trainer.jackpots.models import Bank
from trainer.tables import sittings
from trainer.tables.models import Level
from trainer.tables.table import Table

BANK = "Demo meters (simulated)"
# How often each gets a hard step wrong, and the seconds each takes over an easy one.
CLASS = {"expert": (0.01, 0.7), "steady": (0.08, 1.0), "hasty": (0.25, 0.6), "beginner": (0.4, 1.8)}
PLAYERS = 4
ROUNDS = {Level.GUIDED: 1, Level.UNAIDED: 3}


class _Clock:
    def __init__(self, now: datetime) -> None:
        self.now = now


def fill() -> Iterator[tuple[Person, bool]]:
    """Each trainee, and whether this run added them. One who is there already is left alone."""
    start = timezone.now() - timedelta(days=len(GAMES) + 1)
    for place, name in enumerate(CLASS):
        with transaction.atomic():
            person, added = Person.objects.get_or_create(
                username=f"simulated-{name}",
                defaults={"first_name": "Simulated", "last_name": name, "is_simulated": True},
            )
            if not person.is_simulated:
                raise IllegalError(f'a real person has the username "{person.username}"')
            if added:
                person.set_unusable_password()
                person.save()
                _deal_every_game(person, name, _bank(start), start + timedelta(hours=place))
        yield person, added


def _bank(at: datetime) -> Bank:
    there = Bank.objects.filter(name__iexact=BANK, shared=True).first()
    return there or open_bank(BANK, HouseRules(), at=at, simulated=True)


def _deal_every_game(person: Person, name: str, bank: Bank, start: datetime) -> None:
    slips, seconds = CLASS[name]
    for day, game in enumerate(GAMES.values()):
        clock = _Clock(start + timedelta(days=day))
        for level in ROUNDS:
            # Guided shows the answers, so it sees fewer slips.
            care = 0.2 if level == Level.GUIDED else 1
            trainee = SimulatedTrainee(slips * care, seconds, Random(f"{name} {game.key} {level}"))
            _deal(person, trainee, game, level, bank, clock)


def _deal(
    person: Person, trainee: SimulatedTrainee, game: Game, level: Level, bank: Bank, clock: _Clock
) -> None:
    sitting = sittings.sit_down(
        person,
        Variant.approved(game),
        level,
        PLAYERS,
        bank=bank if STAX in game.wagers else None,
        seed=f"demo {trainee.rng.random()}",
        now=clock.now,
    )
    table = Table(sitting, lambda: clock.now)
    table.open()
    while table.score.rounds < ROUNDS[level]:
        action = trainee.act(table.dealing)
        clock.now += timedelta(seconds=trainee.think(action))
        table.act(sitting.turn, action)
    table.close()
    sittings.leave(sitting, clock.now)
