"""Variants for the odds tests."""

from dataclasses import replace
from fractions import Fraction

from games.rules.catalog import GAMES
from games.rules.variant import Variant


def approved(game, **options):
    return Variant.approved(GAMES[game], options)


def edited(variant, paytable, pays):
    table = variant.paytables[paytable]
    lines = {key: replace(table[key], pay=Fraction(pay)) for key, pay in pays.items()}
    table = replace(table, lines={**table.lines, **lines})
    return replace(variant, paytables={**variant.paytables, paytable: table})
