"""`manage.py stage`: print round scripts that are staged for a game's skills."""

import json
from argparse import ArgumentParser
from contextlib import suppress
from dataclasses import replace
from itertools import cycle
from random import Random
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from games.core.errors import IllegalError, RefusedError, either, quoted, unknown
from games.engine.scripts import write_script
from games.rules.catalog import GAMES, find_game
from games.rules.game import Game
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant
from games.training.staging import skills_of, stage

# The house options that bring skills of their own.
_OPTIONS = {
    "blackjack_pays": "6:5",
    "soft17": "stand",
    "surrender": "true",
    "redouble": "true",
    "free_bonus": "B1",
    "main_pays": "queen_pushes",
    "dealing": "pitch",
}
_GO_WITH = {"dealing": {"decks": "2"}}


class Command(BaseCommand):
    """Prints staged round scripts as JSON, one to a line, or lists a game's skills."""

    help = "Print round scripts, one a line, each staged to need a skill."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("game", help=either(GAMES))
        parser.add_argument("--skill", help="stage only this skill (default: each in turn)")
        parser.add_argument("--list", action="store_true", help="print the game's skills")
        parser.add_argument("--count", help="how many rounds (default: one for each skill)")
        parser.add_argument("--seed", default="0", help="the same seed gives the same rounds")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            game = find_game(options["game"])
            tables = _tables(game)
            if (skill := options["skill"]) is not None:
                if skill not in tables:
                    raise unknown(f"a skill of {game.name}", skill, tables)
                tables = {skill: tables[skill]}
            if options["list"]:
                self.stdout.write("\n".join(tables))
            else:
                count = len(tables) if options["count"] is None else _count(options["count"])
                self.write_rounds(tables, count, Random(str(options["seed"])))
        except RefusedError as error:
            raise CommandError(f"{error}.") from None

    def write_rounds(self, tables: dict[str, Variant], count: int, rng: Random) -> None:
        for number, skill in zip(range(1, count + 1), cycle(tables)):
            there = tables[skill].rules.seat_numbers
            seats = rng.sample(there, rng.choice(there))
            script = replace(stage(tables[skill], skill, rng, seats), id=f"{skill} {number}")
            self.stdout.write(json.dumps(write_script(script)))


def _tables(game: Game) -> dict[str, Variant]:
    """A variant for each of the game's skills.

    It has the default rules if those include the skill, and otherwise the option that the skill
    needs.
    """
    variants = [Variant.approved(game, {}, settings.WAGER_CAP)]
    options = [(key, value) for key, value in _OPTIONS.items() if key in game.options]
    # An option that picks which side bets are on the felt brings theirs.
    left_off = variants[0].game.ruled_out.values()
    picking = dict.fromkeys(game.paytables[wager.rule].chosen_by for wager in left_off)
    options += [(key, value) for key in picking if key for value in OPTIONS[key].choices]
    for key, value in options:
        chosen = {key: value, **_GO_WITH.get(key, {})}
        with suppress(IllegalError):
            variants.append(Variant.approved(game, chosen, settings.WAGER_CAP))
    tables: dict[str, Variant] = {}
    for variant in variants:
        for topic in skills_of(variant):
            tables.setdefault(topic.key, variant)
    return tables


def _count(text: object) -> int:
    with suppress(ValueError):
        if (count := int(str(text))) > 0:
            return count
    raise CommandError(f"--count must be a whole number above zero, not {quoted(text)}.")
