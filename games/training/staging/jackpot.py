"""Sketches for the skills that a jackpot brings, made from the family's sketches of its lines."""

from fractions import Fraction

from games.core.money import CENT, round_down
from games.engine.jackpot_skills import (
    envy_lines,
    line_paid_by_check,
    own_floor_lines,
    winning_lines,
)
from games.engine.registry import family_of
from games.engine.sketches.sketch import Sketch, Sketcher
from games.engine.skills import Skill, line_skill
from games.engine.topics import skill_keys
from games.jackpots.awards import needs_the_floor, worth
from games.jackpots.meters import seeds
from games.rules.house_rules import LEAST_PAID_AT_ONCE
from games.rules.paytable import Line
from games.rules.variant import Variant

TWO_SEAT_SKILLS = (Skill.LATE_BETTOR, Skill.JACKPOT_ENVY)
_MOST_OVER_AT_ONCE = 4000  # dollars, where a meter has to be raised for a win to need a check


def jackpot_sketcher(variant: Variant, skill: str) -> Sketcher | None:
    """The sketcher for one of a jackpot's skills, or None if the skill is the family's to stage."""
    if skill == Skill.FLOOR:
        return _floor if own_floor_lines(variant) else None
    return _SKETCHES.get(skill)


def _wins(sketch: Sketch, line: Line) -> None:
    game = sketch.variant.game
    assert game.jackpot
    family_of(game).sketcher(line_skill(game.jackpot.rule, line.key))(sketch)


def _keypad(sketch: Sketch) -> None:
    # The floor and the check are skills of their own.
    lines = winning_lines(sketch.variant)
    small = [line for line in lines if not needs_the_floor(sketch.variant, line)]
    _wins(sketch, sketch.rng.choice(small or lines))


def _late_bettor(sketch: Sketch) -> None:
    assert sketch.variant.game.jackpot
    sketch.bet(sketch.variant.game.jackpot.key)
    sketch.parts[sketch.neighbor()].wagers = dict(sketch.player.wagers)
    sketch.late_bettor = sketch.focus


def _envy(sketch: Sketch) -> None:
    _wins(sketch, sketch.rng.choice(envy_lines(sketch.variant)))
    winner, sketch.focus = sketch.player, sketch.neighbor()
    sketch.parts[sketch.focus].wagers = dict(winner.wagers)


def _check(sketch: Sketch) -> None:
    line, meters = line_paid_by_check(sketch.variant), seeds(sketch.variant.meters)
    assert line
    _wins(sketch, line)
    if worth(line, meters) <= LEAST_PAID_AT_ONCE:
        won = LEAST_PAID_AT_ONCE + sketch.rng.randint(1, _MOST_OVER_AT_ONCE)
        sketch.meters = meters | {line.meter: round_down(Fraction(won) / line.pay, CENT)}


def _floor(sketch: Sketch) -> None:
    variant, rng = sketch.variant, sketch.rng
    if Skill.FLOOR in skill_keys(variant, stax=False) and rng.random() < 0.5:
        family_of(variant.game).sketcher(Skill.FLOOR)(sketch)
    else:
        _wins(sketch, rng.choice(own_floor_lines(variant)))


_SKETCHES: dict[str, Sketcher] = {
    Skill.KEYPAD: _keypad,
    Skill.LATE_BETTOR: _late_bettor,
    Skill.CHECK: _check,
    Skill.JACKPOT_ENVY: _envy,
}
