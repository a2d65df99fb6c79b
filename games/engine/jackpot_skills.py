"""The skills that a jackpot brings to a table of any family, besides the lines of its paytable."""

from decimal import Decimal

from games.core.money import dollars
from games.engine.paytable_terms import says
from games.engine.skills import Skill, is_jackpot_line
from games.engine.wagers.example_hands import lines_that_come
from games.jackpots.awards import needs_the_floor, worth
from games.jackpots.meters import seeds
from games.rules.card_scopes import CARDS_IN_WORDS
from games.rules.house_rules import LEAST_PAID_AT_ONCE
from games.rules.paytable import Line
from games.rules.variant import Variant

ON_THE_TERMINAL = (Skill.KEYPAD, Skill.LATE_BETTOR, Skill.CHECK)
_LARGEST_LIKELY_METER = Decimal(1_000_000)


def winning_lines(variant: Variant) -> list[Line]:
    """The jackpot's lines that this table's cards can make, best first."""
    lines, jackpot = variant.jackpot_lines, variant.game.jackpot
    come = lines_that_come(variant, jackpot.rule) if jackpot and not jackpot.letter else lines
    return [line for key, line in lines.items() if key in come]


def line_paid_by_check(variant: Variant) -> Line | None:
    """The line that is surest to win more than is paid at once, if any is ever likely to."""
    at_seed = seeds(variant.meters)
    grown = at_seed | {key: max(seed, _LARGEST_LIKELY_METER) for key, seed in at_seed.items()}
    lines = [x for x in winning_lines(variant) if needs_the_floor(variant, x)]
    large = (line for line in lines if worth(line, grown) > LEAST_PAID_AT_ONCE)
    return max(large, key=lambda line: worth(line, at_seed), default=None)


def own_floor_lines(variant: Variant) -> list[Line]:
    """The lines of a room's own jackpot that need the floor, which no family's rules know of."""
    if not (jackpot := variant.game.jackpot) or jackpot.letter:
        return []
    return [line for line in winning_lines(variant) if needs_the_floor(variant, line)]


def own_meter_lines(variant: Variant) -> list[Line]:
    return [line for line in own_floor_lines(variant) if line.meter]


def envy_lines(variant: Variant) -> list[Line]:
    return [line for line in winning_lines(variant) if line.envy]


def jackpot_skills(variant: Variant) -> set[str]:
    here = {
        Skill.KEYPAD: winning_lines(variant),
        Skill.LATE_BETTOR: variant.game.jackpot,
        Skill.CHECK: line_paid_by_check(variant),
        Skill.FLOOR: own_floor_lines(variant),
        Skill.JACKPOT_ENVY: envy_lines(variant),
    }
    return {skill for skill, is_here in here.items() if is_here}


def needs_a_sensor(variant: Variant, skill: str) -> bool:
    """Whether a round for this skill has to be dealt with the jackpot in play."""
    if skill == Skill.FLOOR:
        return bool(own_floor_lines(variant))
    return skill in (*ON_THE_TERMINAL, Skill.JACKPOT_ENVY) or is_jackpot_line(skill, variant.game)


def jackpot_blanks(variant: Variant) -> dict[str, object]:
    """What fills the blanks about a jackpot in rules and lessons."""
    jackpot = variant.game.jackpot
    looks = variant.paytables[jackpot.rule].cards if jackpot else None
    return {
        "jackpot": jackpot.name if jackpot else "",
        "jackpot_stake": dollars(jackpot.stake) if jackpot else "",
        "jackpot_cards": CARDS_IN_WORDS.get(looks, "") if looks else "",
        "jackpot_envy": " ".join(
            f"“{line.name}” pays {dollars(line.envy)} envy." for line in envy_lines(variant)
        ),
        "jackpot_when": says(variant, "entered_early") if jackpot else "",
        "at_once": dollars(LEAST_PAID_AT_ONCE),
    }
