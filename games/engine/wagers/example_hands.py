"""Example hands for any line that has hand counts, approved or a room's own, and near misses."""

from collections.abc import Sequence
from random import Random

from games.engine import wagers
from games.engine.skills import LOSES, line_skill
from games.engine.wagers.counting import terms_for
from games.engine.wagers.hand_counts import HandCounts, Terms, count_hands, line_chances
from games.engine.wagers.result_counts import places_that_come, result_terms
from games.rules.card_scopes import Seen
from games.rules.conditions import When
from games.rules.named_results import NAMED_RESULTS
from games.rules.variant import Variant

_LOSERS_TO_CHOOSE_FROM = 8


def can_come(variant: Variant, paytable: str, line: str) -> bool:
    return line in lines_that_come(variant, paytable)


def lines_that_come(variant: Variant, paytable: str) -> list[str]:
    """The lines that some hand can make, in paytable order, and then LOSES if the bet can lose."""
    ways = _ways(variant, paytable)
    if variant.paytables[paytable].cards in NAMED_RESULTS:
        places = places_that_come(result_terms(variant, paytable))
    else:
        places = list(line_chances(_terms(variant, paytable, ways)))
    loses = line_skill(paytable, LOSES)
    come = {loses if at is None or at >= len(ways) else ways[at][0] for at in places}
    lines = (*variant.paytables[paytable].lines, LOSES)
    return [line for line in lines if line_skill(paytable, line) in come]


def hand_for(variant: Variant, paytable: str, line: str, rng: Random) -> Seen:
    counted, places = _census(variant, paytable, line)
    if line != LOSES:
        return counted.draw(places, rng)
    if near_misses := [at for at in places if at is not None and counted.comes(at)]:
        return counted.draw([rng.choice(near_misses)], rng)
    losers = (counted.draw([None], rng) for _ in range(_LOSERS_TO_CHOOSE_FROM))
    return max(losers, key=lambda seen: _nearness(counted.terms.whens, seen))


def _census(variant: Variant, paytable: str, line: str) -> tuple[HandCounts, list[int | None]]:
    """The paytable's hand counts, and the indexes in them that hold this line's hands.

    Near misses are counted as extra lines that come last.
    """
    ways = _ways(variant, paytable)
    terms = _terms(variant, paytable, ways)
    places: list[int | None] = [*range(len(ways), len(terms.whens)), None]
    if line != LOSES:
        places = [at for at, (skill, _) in enumerate(ways) if skill == line_skill(paytable, line)]
    return count_hands(terms), places


def _terms(variant: Variant, paytable: str, ways: Sequence[tuple[str, When]]) -> Terms:
    whens = [*(when for _, when in ways), *variant.game.paytables[paytable].near_misses]
    return terms_for(variant, paytable, whens)


def _ways(variant: Variant, paytable: str) -> list[tuple[str, When]]:
    """The skill and conditions of each way to win the wager that this paytable pays.

    A prize on top of a wager is not one of its ways to win, so a paytable of prizes gives its own
    lines.
    """
    for wager in variant.game.side_bets:
        ways = [(way.skill, way.when) for way in wagers.ways(wager, variant)]
        if any(skill.startswith(f"{paytable}.") for skill, _ in ways):
            return ways
    lines = variant.paytables[paytable].lines.values()
    return [(line_skill(paytable, line.key), line.when) for line in lines]


def _nearness(whens: Sequence[When], seen: Seen) -> float:
    """How close a losing hand comes to its nearest line, from 0 to 1."""
    return max(
        (sum(each.closeness(seen) for each in when) / len(when) for when in whens), default=0
    )
