"""Gives each course credit its key by rule as data, beside the one that it had.

Release 0.2.0 keyed a credit by a digest of its rule's sentence. Those sentences are kept in
words_of_0_2_0.json, so that this works however today's pages are worded.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import migrations

from games.core.money import dollars
from games.engine.limits import own_limits
from games.engine.sketches.sketch import break_bets
from games.engine.topics import skill_keys
from games.rules.catalog import GAMES
from games.rules.conditions import NO_TOP, Condition
from games.rules.paytable import Line, Unit
from games.rules.variant import Variant
from games.training.course import course_for
from games.training.course.credits import credit_for
from games.training.exams.assessed_skills import PROCEDURE, assessed_skills_of

_LESSONS = ("course", "test_out")


@cache
def _words() -> Any:
    return json.loads(Path(__file__).with_name("words_of_0_2_0.json").read_text("utf-8"))


def _listed(things: list[str], word: str) -> str:
    *most, last = things or [""]
    return f"{', '.join(most)} {word} {last}" if most else last


def _name(wager: Any) -> str:
    return str(_words()["wagers"].get(wager.key, wager.name))


def _side_limits(variant: Variant) -> str:
    if not variant.game.paytables:
        return ""
    rules, own = variant.rules, own_limits(variant)
    listed = ", ".join(f"{_name(w)} {dollars(at.least)} to {dollars(at.most)}" for w, at in own)
    words = f"is {dollars(rules.side_min)} to {dollars(rules.side_max)}"
    if own and len(own) == sum(bet.key != "stax" for bet in variant.game.side_bets):
        words = f"has its own limits ({listed})"
    elif own:
        words += f" (but {listed})"
    return f"; a side bet {words} and needs a main bet"


def _blanks(variant: Variant) -> dict[str, object]:
    rules, limited = variant.rules, break_bets(variant, limited=True)
    return {
        **{key: words[rules.written(key)] for key, words in _words()["options"].items()},
        "table_min": dollars(rules.table_min),
        "table_max": dollars(rules.table_max),
        "side_limits": _side_limits(variant),
        "blackjack_odds": rules.blackjack_pays.replace(":", " to "),
        "break_bet": _listed([_name(each) for each in break_bets(variant)], "or"),
        "within_limit": ", and with ".join(
            f"{each.highest_total} or less still wins {_name(each)}" for each in limited
        ),
        "over_limit": ", and with ".join(
            f"more than {each.highest_total} loses {_name(each)}" for each in limited
        ),
        "at_once": "$5,000",
        "stax_wager": "$5",
    }


def _pays(line: Line) -> str:
    if not line.pay:
        return "pushes"
    odds = f"{line.pay.numerator} to {line.pay.denominator}"
    return f"pays {dollars(line.prize) if line.unit is Unit.PRIZE else odds}"


def _condition(condition: Condition) -> str:
    word, letters, low, high = condition[:4]
    numbers = f"{low} or more" if high == NO_TOP else f"{low} to {high}" if high > low else low
    ranks = _words()["suits"][letters] if word == "suit" else "-".join(letters).replace("T", "10")
    return str(_words()["conditions"][word].format(ranks or numbers))


def _sentence(variant: Variant, skill: str, blanks: dict[str, object]) -> str:
    words, (table, _, key) = _words(), skill.partition(".")
    if not key:
        rule = words["families"][variant.game.family].get(skill) or words["skills"][skill]
        return str(rule.format_map(blanks))
    paytable, approved = variant.paytables[table], words["paytables"].get(table)
    least = dollars(variant.game.paytables[table].least_bet)
    blanks = blanks | {"key": key, "name": paytable.name, "free_bonus_bet": least}
    if not approved:
        blanks["looks"] = words["cards"][paytable.cards]
    if line := paytable.fixed_lines.get(key):
        blanks |= {"pays": _pays(line), "times": line.pay}
        if approved:
            blanks["line"] = approved["lines"][key]
        else:
            when = f"{blanks['looks']} {_listed([*map(_condition, line.when)], 'and')}"
            higher = ", and make no higher line" * (key != next(iter(paytable.lines)))
            blanks["when"] = when[0].upper() + when[1:] + higher
    rules = approved["rules"] if approved else words["own_bet"]
    return str((rules.get(key) or rules["any"]).format_map(blanks))


def credits_of_0_2_0(variant: Variant) -> dict[str, str]:
    """By proof, the credit that release 0.2.0 stored for a skill that is not a shared one."""
    calling, blanks = course_for(variant).calling, _blanks(variant)
    skills = [*map(str, skill_keys(calling)), "stacks"]
    skills += ["most_insurance"] * ("insurance" in skills)
    rules = {skill: _sentence(variant, skill, blanks) for skill in (*skills, *map(str, PROCEDURE))}
    whole = " ".join(rules.values())
    rules |= {
        str(proof): rules[proof.skill] for proof in assessed_skills_of(variant) if proof.naming
    }
    rules |= {"round": rules["dealing"], "pace": whole, "mock": whole}
    return {p: f"{p}:{hashlib.sha256(rule.encode()).hexdigest()[:8]}" for p, rule in rules.items()}


def _tables(apps: Any, database: str) -> Iterator[Variant]:
    """Every table at which a credit can have been earned, or can be counted."""
    sittings = apps.get_model("tables", "Sitting").objects.using(database)
    stored = (
        apps.get_model("variants", "Version").objects.using(database).values_list("data"),
        apps.get_model("assessments", "Assignment")
        .objects.using(database)
        .values_list("variant_data"),
        sittings.filter(mode__in=(*_LESSONS, "mock")).values_list("variant_data"),
    )
    for data in {json.dumps(data) for rows in stored for (data,) in rows.iterator()}:
        yield Variant.from_data(json.loads(data))
    # Only the games of 0.2.0, since that release had no words for a later one's skills.
    released = ("sp21", "toss-one", "lucky-lucky", "in-between", "bet-the-set", "blackjack")
    yield from (Variant.approved(GAMES[key], cap=settings.WAGER_CAP) for key in released)


def _new_credits(variant: Variant) -> dict[str, str]:
    return {old: credit_for(variant, proof) for proof, old in credits_of_0_2_0(variant).items()}


def key_by_rule(apps: Any, editor: Any) -> None:
    database, model = editor.connection.alias, apps.get_model("practice", "Learned")
    learned = model.objects.using(database)
    lessons = apps.get_model("tables", "Sitting").objects.using(database).filter(mode__in=_LESSONS)
    if not (learned.exists() or lessons.exists()):
        return
    known = cache(lambda data: _new_credits(Variant.from_data(json.loads(data))))
    for pk in list(lessons.values_list("pk", flat=True)):
        plan, data = lessons.values_list("plan", "variant_data").get(pk=pk)
        new = known(json.dumps(data))
        plan["credits"] = {proof: new.get(old, old) for proof, old in plan["credits"].items()}
        lessons.filter(pk=pk).update(plan=plan)
    # One sentence may stand for several rules, and then it counted for them all.
    becomes: dict[str, set[str]] = defaultdict(set)
    for variant in _tables(apps, database):
        for old, credit in _new_credits(variant).items():
            becomes[old].add(credit)
    rows = [
        model(trainee_id=trainee, credit=credit, shown=shown)
        for trainee, old, shown in learned.values_list("trainee", "credit", "shown")
        for credit in becomes[old]
    ]
    learned.bulk_create(rows, batch_size=500, ignore_conflicts=True)


class Migration(migrations.Migration):
    dependencies = [
        ("practice", "0003_table_work"),
        ("assessments", "0005_table_work"),
    ]

    operations = [migrations.RunPython(key_by_rule, migrations.RunPython.noop)]
