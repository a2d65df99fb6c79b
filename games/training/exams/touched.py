"""The skills that a dealer who passed at one table must still show at another."""

from collections.abc import Iterator
from dataclasses import replace

from games.engine.skills import LOSES, line_skill
from games.rules.house_rules import LIMITS
from games.rules.own_bet import OwnBet
from games.rules.paytable import Paytable
from games.rules.variant import Variant
from games.training.exams.assessed_skills import AssessedSkill, assessed_skills_of
from games.training.exams.identity import own_bet_of, pay_of, rule_of


def touched(old: Variant, new: Variant, same_table: bool = True) -> list[AssessedSkill]:
    """The new table's skills that a pass at the old one has not shown.

    A change of limits adds no skill, unless the old table is a different one whose limits kept that
    skill from being asked.
    """
    alike = _with_limits_of(new, old)
    shown = set(assessed_skills_of(alike if same_table else old))
    own_shown = {now for was, now in _own_skills(old, new) if was in shown}
    moved = {
        key
        for key, paytable in new.printed.items()
        # An option that changes a line's conditions names the skills that it touches.
        if key in old.paytables and not new.game.paytables[key].instead
        if _hands_moved(old.paytables[key], paytable)
    }

    # Turning away bad bets at a game with side bets includes all that a game with none asks for.
    side_bets = bool(new.game.paytables) or old.game.key == new.game.key

    def is_shown(proof: AssessedSkill) -> bool:
        if own_bet_of(new, proof):
            return proof in own_shown
        paytable, _, line = proof.skill.partition(".")
        if proof not in shown or (line and paytable in moved):
            return False
        return rule_of(alike, proof, side_bets) == rule_of(new, proof)

    return [proof for proof in assessed_skills_of(new) if not is_shown(proof)]


def counterparts(old: Variant, new: Variant) -> dict[AssessedSkill, AssessedSkill]:
    """Each skill of the old table that the new one also has, and its key there."""
    here = set(assessed_skills_of(new))
    keys = {proof: proof for proof in assessed_skills_of(old)} | dict(_own_skills(old, new))
    return {was: now for was, now in keys.items() if now in here}


def _with_limits_of(new: Variant, old: Variant) -> Variant:
    keys = {now.key: was.key for was, now in _own_bets(old, new)}
    posted = [
        each._replace(wager=keys.get(each.wager, each.wager)) for each in new.rules.bet_limits
    ]
    limits = {key: getattr(new.rules, key) for key in LIMITS}
    return replace(old, rules=replace(old.rules, bet_limits=tuple(posted), **limits))


def _own_bets(old: Variant, new: Variant) -> Iterator[tuple[OwnBet, OwnBet]]:
    """Pairs of an old and a new own bet whose lines take the same hands, whatever their names."""
    for was in old.game.own_bets:
        hands = [set(line.when) for line in was.lines]
        for now in new.game.own_bets:
            kept = [set(line.when) for line in now.lines if set(line.when) in hands]
            if (was.cards, bool(was.stake), hands) == (now.cards, bool(now.stake), kept):
                yield was, now


def _own_skills(old: Variant, new: Variant) -> Iterator[tuple[AssessedSkill, AssessedSkill]]:
    """Pairs of skills, from matching own bets, that have the same conditions and pay.

    Naming a jackpot's hand needs only the same conditions.
    """
    for was, now in _own_bets(old, new):
        alike = [(a, b) for a in was.lines for b in now.lines if set(a.when) == set(b.when)]
        same = [(a.key, b.key, False) for a, b in alike if pay_of(a) == pay_of(b)]
        same += [(a.key, b.key, True) for a, b in alike if was.stake]
        for one, other, naming in (*same, (LOSES, LOSES, False)):
            before, after = line_skill(was.key, one), line_skill(now.key, other)
            yield AssessedSkill(before, naming), AssessedSkill(after, naming)


def _hands_moved(old: Paytable, new: Paytable) -> bool:
    """Whether a line of the paytable has been removed, reordered or given new conditions.

    If so, its hands now fall to other lines, or lose.
    """
    was = [(key, set(line.when)) for key, line in old.lines.items()]
    kept = [(key, set(line.when)) for key, line in new.lines.items() if key in old.lines]
    return (old.cards, was) != (new.cards, kept)
