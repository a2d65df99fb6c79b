"""A skill's identity: its rule as data. No name or sentence is part of it.

Digests of these rules are stored as course credits, so a change to their shape needs a migration.
"""

import hashlib
import json
from collections.abc import Iterable

from games.core.money import plain
from games.engine.jackpot_skills import envy_lines, own_floor_lines
from games.engine.limits import own_limits
from games.engine.registry import family_of
from games.engine.skills import Skill
from games.engine.topics import skill_keys
from games.rules.conditions import When
from games.rules.game import OWN_BET
from games.rules.own_bet import OwnBet, OwnLine
from games.rules.paytable import Unit
from games.rules.variant import Variant
from games.training.exams.assessed_skills import AssessedSkill, assessed_skills_of


def rule_of(variant: Variant, proof: AssessedSkill, side_bets: bool = True) -> list[object]:
    """The cards, conditions, pay and options that decide a skill's right answer at this table."""
    paytable, _, line = proof.skill.partition(".")
    if bet := own_bet_of(variant, proof):
        return _own_rule(bet, line, proof.naming)
    family, rules = family_of(variant.game), variant.rules
    lines = variant.paytables[paytable].fixed_lines if line else {}
    asked = {str(proof), paytable}
    options = (key for key, each in rules.options.items() if asked.intersection(each.touches))
    return [
        str(proof),
        variant.game.family if family.has_own_rule(proof.skill) else "",
        str(lines[line].pay) if line in lines and not proof.naming else "",
        {key: rules.written(key) for key in options},
        [
            *family.rule_terms(variant, proof.skill),
            *_side_limits(variant, proof.skill) * side_bets,
            *_jackpot_terms(variant, proof.skill),
        ],
    ]


def identity(variant: Variant, proof: AssessedSkill) -> str:
    """A short key that is the same at every table where the skill has the same rule."""
    return f"{OWN_BET if own_bet_of(variant, proof) else proof}:{_digest(rule_of(variant, proof))}"


def table_identity(variant: Variant) -> str:
    """A short key that is the same for any two tables with the same skills and rules."""
    return _digest(sorted(identity(variant, proof) for proof in assessed_skills_of(variant)))


def own_bet_of(variant: Variant, proof: AssessedSkill) -> OwnBet | None:
    """The room's own bet that this skill is a line of, if it is one."""
    paytable, _, line = proof.skill.partition(".")
    return next((bet for bet in variant.game.own_bets if line and bet.key == paytable), None)


def _digest(rule: object) -> str:
    return hashlib.sha256(json.dumps(rule, sort_keys=True).encode()).hexdigest()[:12]


def pay_of(line: OwnLine) -> str:
    """What a line of a room's own bet pays. A meter's name and size are no part of it."""
    if line.unit is Unit.ODDS:
        return str(line.pay)
    return f"{line.pay} {line.unit.value}"


def _own_rule(bet: OwnBet, key: str, naming: bool) -> list[object]:
    """A line pays for the hands that no line above it takes, and the rest lose."""
    above: list[When] = []
    for line in bet.lines:
        if line.key == key:
            return [
                bet.cards.value,
                _sorted(above),
                _rule(line.when),
                "" if naming else pay_of(line),
            ]
        above.append(line.when)
    # A jackpot's losing bet is left alone, where any other is taken.
    return [bet.cards.value, _sorted(above), *["jackpot"] * bool(bet.stake)]


def _sorted(lines: Iterable[When]) -> list[object]:
    return [*sorted(map(_rule, lines))]


def _rule(when: When) -> list[tuple[str | int, ...]]:
    return sorted(condition.rule for condition in when)


def _jackpot_terms(variant: Variant, skill: str) -> list[object]:
    """What a room's own jackpot adds to the rule for paying envy or for calling the floor."""
    if skill == Skill.JACKPOT_ENVY:
        return [*sorted((_rule(line.when), plain(line.envy)) for line in envy_lines(variant))]
    if skill != Skill.FLOOR or not own_floor_lines(variant):
        return []
    return ["meter", *["prize"] * (Skill.FLOOR in skill_keys(variant, stax=False))]


def _side_limits(variant: Variant, skill: str) -> list[object]:
    """The side bets' limits, where the skill is to turn bad bets away."""
    if skill != Skill.BAD_BETS or not variant.game.paytables:
        return []
    rules, posted = variant.rules, own_limits(variant)
    limits = sorted((wager.lasting_key, limit.written) for wager, limit in posted)
    if posted and len(posted) == sum(not bet.stake for bet in variant.game.side_bets):
        return [*limits]
    return [*limits, rules.written("side_min"), rules.written("side_max")]
