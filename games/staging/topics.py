"""The skills that a table can call for, each with its heading and its rule."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.resources import files

from games.conditions import AT_BLACKJACK, in_words
from games.errors import either
from games.game import STAX
from games.house_rules import LIMITS
from games.limits import side_limits
from games.money import dollars
from games.paytable import Paytable, odds_words
from games.progressive.meters import METER_HANDS
from games.progressive.paying import LEAST_PAID_AT_ONCE
from games.skills import LOSES, Skill, line_skill, skill_name
from games.staging.counted import lines_that_come
from games.staging.sketch import bookable, break_bets, open_wagers
from games.terms import option_words, paytable_blanks
from games.variant import Variant
from games.wagers.bonus_21 import HIGH_SUPER_BONUS_BET

_WORDS = tomllib.loads(files("games.staging").joinpath("rules.toml").read_text("utf-8"))
_GROUPS = {skill: group for group, rules in _WORDS["traps"].items() for skill in rules}


@dataclass(frozen=True)
class Topic:
    key: str  # as Step.skill and marks have it
    name: str
    group: str
    rule: str
    after_name: str = ""  # the rest of a rule that opens with the skill's name


def skills_of(variant: Variant, stax: bool = True) -> tuple[Topic, ...]:
    blanks = _blanks(variant)
    return tuple(_topic(variant, key, blanks) for key in skill_keys(variant, stax))


def skill_keys(variant: Variant, stax: bool = True) -> list[str]:
    """Group by group, as skills_of lists them."""
    stax = stax and STAX in variant.game.wagers
    lines = [
        line_skill(key, line)
        for key, paytable in variant.printed.items()
        if stax or key != STAX
        for line in _lines(variant, paytable)
    ]
    prizes = any(key.startswith(("super_bonus.", "free_bonus.")) for key in lines)
    happens = _traps(variant, stax) | {Skill.FLOOR: prizes}
    return [*lines, *(key for key in _GROUPS if happens[Skill(key)])]


def _lines(variant: Variant, paytable: Paytable) -> Iterator[str]:
    game, rules, key = variant.game, variant.rules, paytable.key
    spots, least = game.paid_by(key), game.paytables[key].least_bet
    if spots and not any(bookable(variant, wager, least) for wager in spots):
        return
    if spots and not spots[0].letter:
        yield from lines_that_come(variant, key)
        return
    if key == STAX:
        yield from METER_HANDS
    within_limits = {
        "super_bonus.high": rules.table_max >= HIGH_SUPER_BONUS_BET,
        "super_bonus.low": rules.table_min < HIGH_SUPER_BONUS_BET,
    }
    yield from (line for line in paytable.lines if within_limits.get(line_skill(key, line), True))
    if spots and not game.paytables[key].with_wager:
        yield LOSES


def _traps(variant: Variant, stax: bool) -> dict[Skill, bool]:
    rules, wagers = variant.rules, open_wagers(variant)
    toss, spanish = variant.game.family == "toss-one", variant.game.family == "sp21"
    draws, three_to_two = not toss, rules.blackjack_pays == "3:2"
    calls = rules.totals_called != "none"
    when = {
        (Skill.WIN, Skill.LOSS, Skill.BUST, Skill.BAD_BETS): True,
        (Skill.TOTALS, Skill.SOFT_TOTALS): calls,
        (Skill.LONG_TOTALS,): calls and draws,
        (Skill.BLACKJACK_3_2,): three_to_two,
        (Skill.BLACKJACK_6_5,): not three_to_two,
        (Skill.DEALER_BLACKJACK,): draws or rules.dealer_blackjack == "wins",
        (Skill.TOSS, Skill.KICKER, Skill.LOSING_TIE): toss,
        (Skill.PUSH, Skill.DOUBLE, Skill.SPLIT_21, Skill.INSURANCE, Skill.PEEK): draws,
        (Skill.SIGNALS, Skill.DEALER_DRAWS, Skill.NOTHING_IN_ACTION): draws,
        (Skill.SOFT_17,): draws and rules.hits_soft_17,
        (Skill.STAND_SOFT_17,): draws and not rules.hits_soft_17,
        (Skill.EVEN_MONEY,): draws and three_to_two and not spanish,
        (Skill.SURRENDER,): draws and rules.surrender,
        (Skill.PLAYER_21, Skill.RESCUE, Skill.NO_BONUS_DOUBLED, Skill.NO_BONUS_SPLIT): spanish,
        (Skill.CAPPED_REDOUBLE, Skill.CAPPED_RESCUE): rules.redouble,
        (Skill.TUCK, Skill.FINISH_FOR_BREAK): bool(break_bets(variant)),
        (Skill.WITHIN_LIMIT, Skill.BREAK_LIMIT): bool(break_bets(variant, limited=True)),
        (Skill.TOKE,): any(wager.toke_on for wager in wagers),
        (Skill.PARLAY,): any(wager.parlay for wager in wagers),
        (Skill.KEYPAD, Skill.LATE_BETTOR, Skill.CHECK): stax,
    }
    return {skill: happens for skills, happens in when.items() for skill in skills}


def _blanks(variant: Variant) -> dict[str, object]:
    """What rules.toml leaves for the table to fill in."""
    rules, limited = variant.rules, break_bets(variant, limited=True)
    sides = f"; {side_limits(variant)} and needs a main bet" if variant.game.paytables else ""
    return {
        **{key: dollars(getattr(rules, key)) for key in LIMITS},
        **option_words(rules),
        "side_limits": sides,
        "blackjack_odds": odds_words(rules.blackjack_odds),
        "break_bet": either([wager.name for wager in break_bets(variant)] or [""]),
        "within_limit": ", and with ".join(
            f"{wager.highest_total} or less still wins {wager.name}" for wager in limited
        ),
        "over_limit": ", and with ".join(
            f"more than {wager.highest_total} loses {wager.name}" for wager in limited
        ),
        "at_once": dollars(LEAST_PAID_AT_ONCE),
    }


def _topic(variant: Variant, key: str, blanks: dict[str, object]) -> Topic:
    game = variant.game
    table, _, line = key.partition(".")
    if line:
        tables = game.paytables[table]
        group = variant.paytables[tables.with_wager or table].name
        rule = tables.rules.get(line) or tables.rules["any"]
        blanks = blanks | paytable_blanks(variant, table)
        blanks |= _line_blanks(variant.paytables[table], line)
    else:
        group = _GROUPS[key]
        rule = _WORDS["families"].get(game.family, {}).get(key) or _WORDS["traps"][group][key]
    name, rule = skill_name(game, key), rule.format_map(blanks)
    if key == Skill.PLAYER_21:
        return Topic(key, name, group, f"{name}. {rule}", rule)
    return Topic(key, name, group, rule)


def _line_blanks(paytable: Paytable, key: str) -> dict[str, object]:
    blanks: dict[str, object] = {"name": paytable.name, "key": key}
    looks = paytable.cards if paytable.cards in AT_BLACKJACK else None
    if looks:
        blanks["looks"] = AT_BLACKJACK[looks]
    if line := paytable.lines.get(key):
        pays = f"pays {line.pay_words}" if line.pay else "pushes"
        blanks |= {"pays": pays, "line": line.name.lower(), "times": line.pay}
        if looks:
            when, first = in_words(line.when, looks), key == next(iter(paytable.lines))
            blanks["when"] = when[0].upper() + when[1:] + ", and make no higher line" * (not first)
    return blanks
