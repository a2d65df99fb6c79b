"""The skills that a table can call for, each with its heading and its rule."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from games.core.money import dollars
from games.engine.jackpot_skills import jackpot_blanks, jackpot_skills, own_floor_lines
from games.engine.limits import side_limits
from games.engine.paytable_terms import option_words, paytable_blanks
from games.engine.registry import family_of
from games.engine.sketches.sketch import bookable
from games.engine.skills import LOSES, Skill, line_skill, skill_name
from games.engine.wagers.example_hands import lines_that_come
from games.rules.card_scopes import CARDS_IN_WORDS
from games.rules.conditions import in_words
from games.rules.family_folders import read_data
from games.rules.game import Game
from games.rules.house_rules import LIMITS
from games.rules.paytable import Paytable
from games.rules.variant import Variant


@dataclass(frozen=True)
class Topic:
    """One skill as a table presents it: its name, its group and its rule in words."""

    key: str  # as Step.skill and marks have it
    name: str
    group: str
    rule: str
    after_name: str = ""  # the rest of a rule that opens with the skill's name


class _Written(NamedTuple):
    """One skill's entry in skills.toml, with its blanks still to fill."""

    group: str
    rule: str
    opens_with_name: bool


def _entries(data: Mapping[str, Any]) -> dict[str, _Written]:
    return {
        key: _Written(group, rule, key in data.get("open_with_name", ()))
        for group, rules in data["rules"].items()
        for key, rule in rules.items()
    }


_OF_A_JACKPOT = _entries(read_data("games.engine", "jackpot_skills"))


def skills_of(variant: Variant, stax: bool = True) -> tuple[Topic, ...]:
    blanks, written = rule_blanks(variant), _written(variant.game)
    if stax and own_floor_lines(variant):
        # The family's own rule stays only where it has a prize of its own to call the floor for.
        own = written[Skill.FLOOR].rule * (Skill.FLOOR in skill_keys(variant, stax=False))
        floor = _OF_A_JACKPOT[Skill.FLOOR]
        written[Skill.FLOOR] = floor._replace(rule=f"{own} {floor.rule}")
    return tuple(_topic(variant, key, blanks, written) for key in skill_keys(variant, stax))


def skill_keys(variant: Variant, stax: bool = True) -> list[str]:
    """The keys of the skills that this table can call for, group by group.

    They are in the order that `skills_of` lists them. Without `stax`, nobody bets the jackpot.
    """
    lines = [
        line_skill(key, line)
        for key, paytable in variant.printed.items()
        if stax or not variant.game.is_jackpot(key)
        for line in _lines(variant, paytable)
    ]
    here = set(family_of(variant.game).skills(variant, lines))
    here |= jackpot_skills(variant) if stax else set()
    written = _written(variant.game)
    if unwritten := sorted(map(str, here - written.keys())):
        raise ValueError(f"The skills.toml of {variant.game.name} has no rule for {unwritten}.")
    return [*lines, *(key for key in written if key in here)]


def _written(game: Game) -> dict[str, _Written]:
    """The group and the rule of each skill in the family's skills.toml, and then of a jackpot's."""
    own = _entries(family_of(game).data("skills"))
    return own | {key: each for key, each in _OF_A_JACKPOT.items() if key not in own}


def _lines(variant: Variant, paytable: Paytable) -> Iterator[str]:
    game, key = variant.game, paytable.key
    spots, least = game.paid_by(key), game.paytables[key].least_bet
    if spots and not any(bookable(variant, wager, least) for wager in spots):
        return
    if spots and not spots[0].letter:
        yield from lines_that_come(variant, key)
        return
    can_come = family_of(game).line_can_come
    yield from (line for line in paytable.lines if can_come(variant, line_skill(key, line)))
    if spots and not game.paytables[key].with_wager:
        yield LOSES


def rule_blanks(variant: Variant) -> dict[str, object]:
    """The values that fill the blanks in skills.toml at this table."""
    rules = variant.rules
    sides = f"At this table, {side_limits(variant)}. Every side bet needs a main bet."
    return {
        **{key: dollars(getattr(rules, key)) for key in LIMITS},
        **option_words(rules),
        **jackpot_blanks(variant),
        "side_limits": sides if variant.game.paytables else "",
        **family_of(variant.game).rule_blanks(variant),
    }


def _topic(
    variant: Variant, key: str, blanks: dict[str, object], written: dict[str, _Written]
) -> Topic:
    game = variant.game
    table, _, line = key.partition(".")
    if line:
        tables = game.paytables[table]
        group = variant.paytables[tables.with_wager or table].name
        rule = tables.rules.get(line) or tables.rules["any"]
        blanks = blanks | paytable_blanks(variant, table)
        blanks |= _line_blanks(variant.paytables[table], line)
    else:
        group, rule, _ = written[key]
    # A blank that stands for a sentence may be empty.
    name, rule = skill_name(game, key), " ".join(rule.format_map(blanks).split())
    if not line and written[key].opens_with_name:
        return Topic(key, name, group, f"{name}. {rule}", rule)
    return Topic(key, name, group, rule)


def _line_blanks(paytable: Paytable, key: str) -> dict[str, object]:
    blanks: dict[str, object] = {"name": paytable.name, "key": key}
    looks = paytable.cards if paytable.cards in CARDS_IN_WORDS else None
    if looks:
        blanks["looks"] = CARDS_IN_WORDS[looks]
    if line := paytable.lines.get(key):
        pays = f"pays {line.pay_words}" if line.pay else "pushes"
        blanks |= {"pays": pays, "line": line.name.lower(), "times": line.pay}
        if looks:
            when = in_words(line.when, looks)
            blanks["when"] = when[0].upper() + when[1:]
    return blanks
