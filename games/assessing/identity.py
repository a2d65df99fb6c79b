"""A skill's identity: its rule as data. No name or sentence is part of it.

Digests of these rules are stored as course credits, so a change to their shape needs a migration.
"""

import hashlib
import json
from collections.abc import Iterable

from games.assessing.proofs import Proof, proofs_of
from games.conditions import When
from games.game import STAX, Wager
from games.house_rules import OPTIONS
from games.limits import own_limits
from games.own_bet import OwnBet
from games.skills import Skill
from games.staging.sketch import break_bets
from games.variant import Variant

# A room's own bets and lines have keys that are made from their names, so this stands for them all.
_OWN = "own"
# The skills for which a family of games has a rule of its own.
_FAMILY_RULES: dict[str, tuple[str, ...]] = {
    "sp21": (Skill.BLACKJACK_3_2,),
    "blackjack": (Skill.FLOOR,),
    "toss-one": (
        *(Skill.BUST, Skill.BLACKJACK_3_2, Skill.BLACKJACK_6_5, Skill.DEALER_BLACKJACK),
        *(Skill.SHOE, Skill.DEALING),
    ),
}


def rule_of(variant: Variant, proof: Proof) -> list[object]:
    """The cards, conditions, pay and options that decide a skill's right answer at this table."""
    paytable, _, line = proof.skill.partition(".")
    if bet := own_bet_of(variant, proof):
        return _own_rule(bet, line)
    family, rules = variant.game.family, variant.rules
    lines = variant.paytables[paytable].lines if line else {}
    options = (key for key, each in OPTIONS.items() if {str(proof), paytable} & {*each.touches})
    return [
        str(proof),
        family if proof.skill in _FAMILY_RULES.get(family, ()) else "",
        str(lines[line].pay) if line in lines and not proof.naming else "",
        {key: rules.written(key) for key in options},
        _bets_in(variant, proof.skill),
    ]


def identity(variant: Variant, proof: Proof) -> str:
    """A short key that is the same at every table where the skill has the same rule."""
    return f"{_OWN if own_bet_of(variant, proof) else proof}:{_digest(rule_of(variant, proof))}"


def table_identity(variant: Variant) -> str:
    """A short key that is the same for any two tables with the same skills and rules."""
    return _digest(sorted(identity(variant, proof) for proof in proofs_of(variant)))


def own_bet_of(variant: Variant, proof: Proof) -> OwnBet | None:
    """The room's own bet that this skill is a line of, if it is one."""
    paytable, _, line = proof.skill.partition(".")
    return next((bet for bet in variant.game.own_bets if line and bet.key == paytable), None)


def _digest(rule: object) -> str:
    return hashlib.sha256(json.dumps(rule, sort_keys=True).encode()).hexdigest()[:12]


def _own_rule(bet: OwnBet, key: str) -> list[object]:
    """A line pays for the hands that no line above it takes, and the rest lose."""
    above: list[When] = []
    for line in bet.lines:
        if line.key == key:
            return [bet.cards.value, _sorted(above), sorted(line.when), str(line.pay)]
        above.append(line.when)
    return [bet.cards.value, _sorted(above)]


def _sorted(lines: Iterable[When]) -> list[object]:
    return [*sorted(map(sorted, lines))]


def _bets_in(variant: Variant, skill: str) -> list[object]:
    """The side bets that a rule of procedure is about, each with its limit."""
    if skill in (Skill.TUCK, Skill.FINISH_FOR_BREAK):
        return [*sorted(map(_key, break_bets(variant)))]
    if skill in (Skill.WITHIN_LIMIT, Skill.BREAK_LIMIT):
        return [*sorted((_key(w), w.highest_total) for w in break_bets(variant, limited=True))]
    if skill != Skill.BAD_BETS or not variant.game.paytables:
        return []
    rules, posted = variant.rules, own_limits(variant)
    limits = sorted((_key(wager), limit.written) for wager, limit in posted)
    if posted and len(posted) == sum(bet.key != STAX for bet in variant.game.side_bets):
        return [*limits]
    return [*limits, rules.written("side_min"), rules.written("side_max")]


def _key(wager: Wager) -> str:
    return wager.key if wager.letter else _OWN
