"""`manage.py edge`: print a wager's exact house edge."""

import json
from argparse import ArgumentParser
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from games.analysis.odds import Concern, Edge, OddsWarning, price, priced_wagers, report
from games.core.errors import (
    IllegalError,
    MalformedError,
    RefusedError,
    about,
    either,
    quoted,
    unknown,
)
from games.core.money import read_number
from games.engine.scripts.read import NOT_LISTED, check_game
from games.files.variants.bets import as_key
from games.jackpots.meters import Meters, seeds
from games.management.variant_file import add_variant_flag, variant_in
from games.rules.catalog import GAMES, find_game
from games.rules.game import Game
from games.rules.house_rules import HouseRules
from games.rules.variant import (
    Variant,
    approved_paytables,
    check_rules,
    choice_offering,
    read_rules,
)


class Command(BaseCommand):
    """Prints one wager's house edge and priced lines, as a table or as JSON."""

    help = "Work out a wager's exact house edge, with each line's chance and return."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        # Optional to argparse, so that leaving one out is answered with the choices.
        parser.add_argument("game", nargs="?", help=either(GAMES))
        parser.add_argument("wager", nargs="?", help="a main bet, insurance or a side bet")
        parser.add_argument(
            "choices",
            nargs="*",
            metavar="KEY=VALUE",
            help="a house rule, such as decks=8, or a jackpot's meter, such as star=120000",
        )
        parser.add_argument("--json", action="store_true", help="print the figures as JSON")
        add_variant_flag(parser)

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        parser = super().create_parser(prog_name, subcommand, **kwargs)
        # Otherwise argparse stops taking KEY=VALUE at the first flag.
        parser.parse_args = parser.parse_intermixed_args  # type: ignore[method-assign]
        return parser

    def handle(self, *args: Any, **options: Any) -> None:
        table = variant_in(options["variant"])
        try:
            variant, edge = _priced(options["game"], options["wager"], options["choices"], table)
        except RefusedError as error:
            raise CommandError(f"{error}.") from None
        if options["json"]:
            names = {"game": variant.game.key, "wager": edge.wager}
            self.stdout.write(json.dumps(names | report.as_data(edge)))
            return
        decks = variant.rules.decks
        title = f"{variant.game.title}: {edge.name}, {decks} deck{'s' if decks > 1 else ''}"
        self.stdout.write("\n".join([title, "", *report.as_lines(edge)]))


def _priced(
    game_name: str | None, wager: str | None, words: list[str], table: Variant | None
) -> tuple[Variant, Edge]:
    if game_name is None:
        raise MalformedError(f"name a game: {either(GAMES)}")
    game = find_game(game_name)
    if table:
        check_game(game, table)
        game = table.game
    if wager is None:
        raise MalformedError(f"name a wager: {either(priced_wagers(game))}")
    wager = as_key(wager)
    if game.takes_side_bets and wager not in priced_wagers(game):
        refusal = unknown("a wager at this table", wager, priced_wagers(game))
        raise MalformedError(f"{refusal}. {NOT_LISTED}")
    choices = _choices(words)
    meters = (each.meter.key for each in game.meters if not each.meter.is_reserve)
    amounts = {meter: choices.pop(meter) for meter in meters if meter in choices}
    if amounts and game.jackpot and wager != game.jackpot.key:
        only = game.jackpot.key
        raise IllegalError(f"{next(iter(amounts))} is a meter, and only {only} has meters")
    if table:
        variant = table.with_options(choices, settings.WAGER_CAP)
    else:
        if lacking := game.under(game.defaults).ruled_out.get(wager):
            choices = dict([choice_offering(game, lacking)]) | choices
        rules = read_rules(game, choices, settings.WAGER_CAP)
        variant = Variant(game, rules, approved_paytables(game, rules))
    barred = _barred(game, variant.rules)
    edge = price(variant, wager, _meters(amounts, variant))
    return variant, replace(edge, warnings=(*barred, *edge.warnings))


def _choices(words: list[str]) -> dict[str, str]:
    choices = {}
    for word in words:
        key, equals, value = word.partition("=")
        if not key or not equals:
            raise MalformedError(f"{quoted(word)} is not KEY=VALUE, like decks=6")
        if key in choices:
            raise MalformedError(f"{quoted(key)} is given twice")
        choices[key] = value
    return choices


def _barred(game: Game, rules: HouseRules) -> list[OddsWarning]:
    """A warning for each barred combination among these rules.

    It is a warning and not an error, because the house edge shows why the combination is barred.
    """
    check_rules(replace(game, bars=()), rules, settings.WAGER_CAP)
    warnings = []
    for bar in game.bars:
        try:
            check_rules(replace(game, bars=(bar,)), rules, settings.WAGER_CAP)
        except IllegalError as error:
            warnings.append(OddsWarning(Concern.BARRED, f"These rules are not allowed: {error}."))
    return warnings


def _meters(amounts: dict[str, str], variant: Variant) -> Meters:
    meters = seeds(variant.meters)
    for meter, text in amounts.items():
        with about(meter):
            amount = read_number(text, "an amount")
            if amount < 0:
                raise IllegalError("a meter cannot be below zero")
        meters |= {meter: amount}
    return meters
