"""An exam's whole rounds. Under the earlier passing rule, one was staged for each skill."""

from dataclasses import replace
from random import Random

from games.engine.judge.score import PAR_MS_A_HAND, PAR_MS_A_SIDE_BET_PAID
from games.engine.players import LiveTable
from games.engine.scripts import Script, ShoeNote
from games.engine.topics import skills_of
from games.rules.variant import Variant
from games.training.staging.rounds import stage

ORDINARY = ""


def fewest_rounds(variant: Variant) -> int:
    """The fewest whole rounds that cover every skill, under the earlier passing rule.

    Each round is staged for one skill, and nothing is left to chance.
    """
    return len(skills_of(variant))


def likely_minutes(players: int, rounds: int) -> int:
    """About how many minutes these whole rounds take at par.

    It assumes about one side bet to pay in each round for every three players.
    """
    a_round = PAR_MS_A_HAND * (players + 1) + PAR_MS_A_SIDE_BET_PAID * (1 + players // 3)
    return -(-rounds * a_round // 60_000)


def order_of_skills(variant: Variant, rounds: int, rng: Random) -> list[str]:
    skills = [str(topic.key) for topic in skills_of(variant)]
    skills += [ORDINARY] * (rounds - len(skills))
    rng.shuffle(skills)
    return skills


def assessed_round(table: LiveTable, skill: str, number: int) -> Script:
    """One whole round of an exam, staged for `skill` unless that is `ORDINARY`.

    Nothing about the shoe tells a staged round from an ordinary one.
    """
    variant = table.variant
    if skill == ORDINARY:
        script = table.deal(table.new_shoe(), number)
    else:
        rng = Random(f"{table.seed}:{number}")
        script = stage(variant, skill, rng, tuple(table.habits), table.stax)
    return replace(script, shoe=ShoeNote(shuffle=variant.game.shuffle_every_round))
