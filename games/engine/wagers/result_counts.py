"""The chances of a jackpot whose lines name its game's own results."""

from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

from games.core.slow_work import slow
from games.engine.odds.chances import Counted
from games.engine.registry import family_of
from games.rules.catalog import find_game
from games.rules.conditions import When, all_hold
from games.rules.named_results import SeenResults
from games.rules.variant import Variant


class ResultTerms(NamedTuple):
    """Everything that the chances of such a jackpot depend on."""

    game: str
    decks: int
    whens: tuple[When, ...]


def result_terms(variant: Variant, paytable: str) -> ResultTerms:
    whens = tuple(variant.paytables[paytable].whens)
    return ResultTerms(variant.game.key, variant.rules.decks, whens)


@slow(keep=8)
def _every_kind(game: str, decks: int) -> list[tuple[SeenResults, Fraction]]:
    family = family_of(find_game(game))
    return [(family.named_results(cards), chance) for cards, chance in family.every_result(decks)]


@slow(keep=512)
def count_results(terms: ResultTerms) -> tuple[Counted, ...]:
    """For each line, the chance that it is the first to hold, with its likeliest kind of hand."""
    chances: dict[int, Fraction] = defaultdict(Fraction)
    taken_by: dict[int, set[int]] = defaultdict(set)
    examples: dict[int, SeenResults] = {}
    for seen, chance in sorted(_every_kind(terms.game, terms.decks), key=lambda each: each[1]):
        if made := [at for at, when in enumerate(terms.whens) if all_hold(when, seen)]:
            chances[made[0]] += chance
            examples[made[0]] = seen
        for line in made[1:]:
            taken_by[line].add(made[0])
    return tuple(
        Counted(chances[at], examples.get(at), frozenset(taken_by[at]))
        for at in range(len(terms.whens))
    )


def places_that_come(terms: ResultTerms) -> list[int | None]:
    """The index of each line that some hand can make, and then None if the bet can lose."""
    chances = [each.chance for each in count_results(terms)]
    return [*(at for at, chance in enumerate(chances) if chance), *[None] * (sum(chances) < 1)]
