"""The command that writes each family's frequencies.toml, which takes about three minutes.

Run it as `.venv/bin/python -m games.analysis.costs.count [FAMILY ...]`.
"""

import sys
from collections import ChainMap, Counter
from collections.abc import Iterator
from fractions import Fraction
from importlib.resources import files
from math import perm
from pathlib import Path

from games.analysis.odds import price
from games.engine.players import LiveTable
from games.engine.registry import family_of
from games.engine.rounds import settle
from games.engine.skills import LOSES, Skill, line_skill
from games.engine.wagers import ways
from games.rules.catalog import GAMES
from games.rules.family_folders import PACKAGES
from games.rules.game import Game
from games.rules.variant import Variant, kinds_of_table

_HEADING = (
    "# Payouts of each skill in 1,000 hands."
    " games.analysis.costs.count writes this file: do not edit it."
)
PLAYERS, TABLES, ROUNDS = 7, 40, 100
_ENVY = "envy"
_BUTTON = "button"  # counted like a wager, for each seat that may be paid envy
# Skills that the default rules never bring are counted again under these.
_OPTIONS: dict[str, object] = {
    "surrender": True,
    "redouble": True,
    "free_bonus": "B1",
    "main_pays": "queen_pushes",
}


def _counted(variant: Variant, tables: int) -> tuple[dict[str, Fraction], dict[str, Fraction]]:
    """The average payouts of each skill and bets on each wager per hand, found by simulation."""
    payouts, bets = Counter[str](), Counter[str]()
    family, players = family_of(variant.game), min(PLAYERS, variant.rules.seats)
    for seed in range(tables):
        table = LiveTable(variant, players, f"frequencies {seed}", stax=True)
        shoe = table.new_shoe()
        for number in range(ROUNDS):
            script = table.deal(shoe, number)
            bets.update(wager for seat in script.seats for wager in seat.bets)
            bets.update(_BUTTON for seat in script.seats if family.button_for(variant, seat.bets))
            payouts.update(str(step.skill) for step in settle(script).steps if step.settlement)
    hands = tables * ROUNDS * players
    return (
        {skill: Fraction(count, hands) for skill, count in payouts.items()},
        {wager: Fraction(count, hands) for wager, count in bets.items()},
    )


def _exact(variant: Variant, bets: dict[str, Fraction]) -> Iterator[tuple[str, Fraction]]:
    """The rate of each winning line, from its exact chance.

    Many lines are too rare to count by simulation.
    """
    other_players = min(PLAYERS, variant.rules.seats) - 1
    envy = variant.paytables[_ENVY].lines if _BUTTON in bets else {}
    for wager in variant.game.wagers.values():
        if wager.toke_on:
            continue
        edge = price(variant, wager.key)
        skills = {way.key: way.skill for way in ways(wager, variant)}
        for line in edge.lines:
            if line.key != LOSES:
                skill = skills.get(line.key) or line_skill(wager.rule, line.key)
                yield skill, line.chance * bets[wager.key]
            if line.key in envy:
                yield line_skill(_ENVY, line.key), line.chance * bets[_BUTTON] * other_players
        for line in edge.free_bonus.lines if edge.free_bonus else ():
            yield line_skill("free_bonus", line.key), line.chance * bets[wager.key]
    if "super_bonus" in variant.paytables:
        copies, size = variant.rules.decks, len(variant.shoe_cards)
        sevens = Fraction(4 * perm(copies, 3) * (4 * copies - 3), perm(size, 4))
        # About half of the simulated players' bets are $25 or more.
        yield from ((line_skill("super_bonus", line), sevens / 2) for line in ("high", "low"))
        yield line_skill("super_bonus", "envy"), sevens * other_players


def frequencies_of(game: Game) -> dict[str, Fraction]:
    """Each skill's rate, at the first kind of table that has that skill."""
    return dict(ChainMap(*map(_frequencies_at, kinds_of_table(game))))


def _frequencies_at(variant: Variant) -> dict[str, Fraction]:
    game, (rates, bets) = variant.game, _counted(variant, TABLES)
    optional = variant.with_options({k: v for k, v in _OPTIONS.items() if k in game.options})
    rates = _counted(optional, TABLES // 4)[0] | rates
    exact: dict[str, Fraction] = {}
    for skill, rate in _exact(optional, bets):
        exact[skill] = exact.get(skill, Fraction()) + rate
    if "blackjack_pays" in game.options:
        rates[Skill.BLACKJACK_6_5.value] = rates[Skill.BLACKJACK_3_2]
    return rates | exact


def _write(family: str) -> None:
    lines = [_HEADING]
    for game in (each for each in GAMES.values() if each.family == family):
        rates = sorted(frequencies_of(game).items())
        lines += [
            "",
            f"[{game.key}]",
            *(f'"{skill}" = "{float(rate * 1000):.4g}"' for skill, rate in rates),
        ]
    folder = Path(str(files(PACKAGES[family])))
    (folder / "frequencies.toml").write_text("\n".join([*lines, ""]), "utf-8")


if __name__ == "__main__":
    for family in sys.argv[1:] or PACKAGES:
        _write(family)
