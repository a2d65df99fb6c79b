"""How many rounds it takes to meet every skill of a game: a rich shoe against an honest one.

Run as: .venv/bin/python -m benchmarks.skills
"""

import json
from argparse import ArgumentParser
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import count, islice
from random import Random
from statistics import median_low

from games.analysis.odds import price
from games.engine.players import LiveTable
from games.engine.rounds import settle
from games.engine.scripts import Script
from games.engine.skills import line_skill
from games.rules.catalog import GAMES
from games.rules.game import Decided
from games.rules.variant import Variant
from games.training.staging import rich_skill, skills_of, stage

PLAYERS = 3
RICH_TABLES = 25
HONEST_TABLES = 3
MOST_ROUNDS = 4000  # an honest table stops here, met or not


@dataclass(frozen=True)
class Figures:
    game: str
    skills: int
    rich_rounds: list[int]
    honest_rounds: list[int | None]  # None where the table was stopped at the cap
    honest_unmet: list[list[str]]
    rarest_line: str
    rarest_line_calculated_wait: int


def rich(table: LiveTable) -> Iterator[Script]:
    rng = Random(table.seed)
    for number in count():
        yield stage(table.variant, rich_skill(table.variant, number, table.seed), rng, table.habits)


def honest(table: LiveTable) -> Iterator[Script]:
    shoe = table.new_shoe()
    return (table.deal(shoe, number) for number in count())


def meet_all(variant: Variant, scripts: Iterator[Script]) -> tuple[int | None, list[str]]:
    """The round that met the last skill, or else the skills still unmet at the cap."""
    unmet = {topic.key for topic in skills_of(variant)}
    for number, script in enumerate(islice(scripts, MOST_ROUNDS), 1):
        unmet -= {step.skill for step in settle(script).steps}
        if not unmet:
            return number, []
    return None, sorted(unmet)


def rarest_line(variant: Variant) -> tuple[int, str]:
    """The mean wait for the rarest side bet line, were every player to bet it every round."""
    skills, waits = {topic.key for topic in skills_of(variant)}, []
    for wager in variant.game.wagers.values():
        # A break bet goes by the dealer's hand, so more players bring no more chances.
        hands = 1 if wager.decided is Decided.BREAK else PLAYERS
        for line in price(variant, wager.key).lines:
            if (skill := line_skill(wager.rule, line.key)) in skills:
                waits.append((round(1 / (line.chance * hands)), skill))
    return max(waits)


def measure(variant: Variant, seed: str) -> Figures:
    tables = [LiveTable(variant, PLAYERS, f"{seed}:{n}", stax=True) for n in range(RICH_TABLES)]
    staged = [meet_all(variant, rich(table))[0] or MOST_ROUNDS for table in tables]
    dealt = [meet_all(variant, honest(table)) for table in tables[:HONEST_TABLES]]
    wait, line = rarest_line(variant)
    rounds, unmet = [each[0] for each in dealt], [each[1] for each in dealt]
    return Figures(variant.game.key, len(skills_of(variant)), staged, rounds, unmet, line, wait)


def in_words(figures: Figures) -> str:
    staged = figures.rich_rounds
    dealt = [
        f"{rounds:,}" if rounds else f"stopped at {MOST_ROUNDS:,} with {len(unmet)} unmet"
        for rounds, unmet in zip(figures.honest_rounds, figures.honest_unmet, strict=True)
    ]
    return (
        f"{figures.game}: {figures.skills} skills, {PLAYERS} players\n"
        f"  rich, counted: median {median_low(staged)} rounds, {min(staged)} to {max(staged)}\n"
        f"  honest, counted: {'; '.join(dealt)}\n"
        f"  honest, calculated: {figures.rarest_line} comes once in "
        f"{figures.rarest_line_calculated_wait:,} rounds"
    )


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--seed", default="1")
    parser.add_argument("--json", action="store_true", help="print one JSON result a line")
    options = parser.parse_args()
    method = {"seed": options.seed, "players": PLAYERS, "most_rounds": MOST_ROUNDS}
    for game in (each for each in GAMES.values() if each.wagers):
        figures = measure(Variant.approved(game), options.seed)
        text = json.dumps(method | asdict(figures)) if options.json else in_words(figures)
        print(text, flush=True)


if __name__ == "__main__":
    main()
