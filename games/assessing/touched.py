"""What a pass at one table leaves to be shown at another."""

from dataclasses import replace

from games.assessing.proofs import Proof, proofs_of
from games.house_rules import LIMITS, OPTIONS
from games.paytable import Paytable
from games.staging import skills_of
from games.variant import Variant


def touched(old: Variant, new: Variant, same_table: bool = True) -> list[Proof]:
    """Limits touch nothing, unless they kept a skill from being asked at some other table."""
    limits = {key: getattr(new.rules, key) for key in (*LIMITS, "bet_limits")}
    alike = replace(old, rules=replace(old.rules, **limits))
    shown = set(proofs_of(alike if same_table else old))
    was = {topic.key: topic.rule for topic in skills_of(alike)}
    # The words for a room's own bet change with its name, so its lines are compared instead.
    own = tuple(f"{bet.key}." for bet in new.game.own_bets)
    reworded = (str(topic.key) for topic in skills_of(new) if topic.rule != was.get(topic.key))
    changed = {skill for skill in reworded if not skill.startswith(own)}
    for key, paytable in new.printed.items():
        before = old.paytables[key].lines if key in old.paytables else {}
        changed |= {
            f"{key}.{name}"
            for name, line in paytable.lines.items()
            if name not in before or line.pay != before[name].pay
        }
        if before and _hands_moved(old.paytables[key], paytable):
            changed |= {proof.skill for proof in shown if proof.skill.startswith(f"{key}.")}
    for key in new.game.options:
        if old.rules.written(key) != new.rules.written(key):
            changed.update(OPTIONS[key].touches)
    return [proof for proof in proofs_of(new) if proof not in shown or str(proof) in changed]


def _hands_moved(old: Paytable, new: Paytable) -> bool:
    """Once a line has gone, moved or changed, its hands fall to other lines, or lose."""
    was = [(key, set(line.when)) for key, line in old.lines.items()]
    kept = [(key, set(line.when)) for key, line in new.lines.items() if key in old.lines]
    return (old.cards, was) != (new.cards, kept)
