"""How often each payout comes at a room's own table, put together from its parts."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from statistics import mean

from games.analysis.costs import frequencies
from games.core.money import ZERO
from games.engine.players.bets import SIDE_BET_HABITS
from games.engine.registry import family_of
from games.engine.skills import Skill, line_skill
from games.engine.topics import skill_keys
from games.engine.wagers.counting import is_counted, terms_of
from games.engine.wagers.hand_counts import line_chances
from games.engine.wagers.result_counts import count_results, result_terms
from games.rules.game import Game, Wager
from games.rules.variant import Variant, kinds_of_table

_BETS_IN_1000_HANDS = 1000 * mean(Decimal(str(each)) for each in SIDE_BET_HABITS)
_OTHER_PLAYERS = 6  # at a full table, as the approved games were counted


def frequencies_at(variant: Variant) -> Mapping[str, Decimal]:
    """How many payouts of each skill come up in 1,000 hands at this table.

    An approved side bet keeps the rates of the game in its approval letter. A room's own bet gets
    its rates from its exact chances.
    """
    return {**_approved_rates(variant), **dict(_own_rates(variant))}


def _approved_rates(variant: Variant) -> Mapping[str, Decimal]:
    game, plain = variant.game, frequencies(variant.game.key)
    if game.ruled_out:
        # The game's file of rates covers its other kinds of table too.
        here = set(skill_keys(variant))
        return {skill: rate for skill, rate in plain.items() if skill in here}
    if not game.takes_side_bets:
        return plain
    rates, here = defaultdict(Decimal, plain), set(skill_keys(variant))
    for letter in {wager.letter for wager in game.side_bets if wager.letter}:
        for skill, rate in frequencies(letter).items():
            if skill in here and skill not in plain:
                rates[skill] += rate
    return rates


def _own_rates(variant: Variant) -> Iterator[tuple[str, Decimal]]:
    for wager in (each for each in variant.game.side_bets if not each.letter):
        lines, envied = list(variant.paytables[wager.rule].lines.values()), ZERO
        for at, chance in _chances(wager, variant).items():
            rate = _BETS_IN_1000_HANDS * chance.numerator / chance.denominator
            if at is not None:
                yield line_skill(wager.rule, lines[at].key), rate
                envied += rate * bool(lines[at].envy)
            elif not wager.stake:  # a jackpot's losing bet is no payout
                yield line_skill(wager.rule, None), rate
        if envied:
            yield Skill.JACKPOT_ENVY.value, envied * _OTHER_PLAYERS * _BETS_IN_1000_HANDS / 1000


def _chances(wager: Wager, variant: Variant) -> Mapping[int | None, Fraction]:
    """The chance of each line by its index, with None for losing."""
    if is_counted(wager, variant):
        return line_chances(terms_of(wager, variant))
    counted = count_results(result_terms(variant, wager.rule))
    return {at: each.chance for at, each in enumerate(counted) if each.chance}


def kinds_dealt(game: Game, answered: Collection[str]) -> list[tuple[str, Mapping[str, Decimal]]]:
    """The name and rates of each kind of the game's table that these skills show was dealt."""
    kinds = kinds_of_table(game)
    if len(kinds) == 1:
        return [(game.name, frequencies(game.key))]
    named = [
        (f"{game.name} ({family_of(game).printed_rules(each).headline})", frequencies_at(each))
        for each in kinds
    ]
    telling = {skill for skill in answered if any(skill not in rates for _, rates in named)}
    return [(name, rates) for name, rates in named if telling & rates.keys()] or named[:1]
