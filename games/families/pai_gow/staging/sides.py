"""The sides of every skill, with the most telling first. A test asks about each of them."""

from functools import partial

from games.engine.question_cases import QuestionCase
from games.engine.sketches.sketch import Sketcher
from games.engine.skills import line_skill
from games.engine.steps import DEALER
from games.families.pai_gow.envy import ENVY
from games.families.pai_gow.reading import ENVY_DUE
from games.families.pai_gow.round import FIRST_SEAT
from games.families.pai_gow.staging.house_way_hands import ROW_SIDES, RowSide, fits_row
from games.families.pai_gow.staging.jackpot_hands import sketch_line
from games.families.pai_gow.staging.showdowns import SHOWDOWN_SIDES, either
from games.families.pai_gow.staging.side_bet_hands import ENVY_LINES, SIDE_BET_SIDES
from games.families.pai_gow.staging.sketch import PaiGowSketch


def _dealer_sets(row: str, side: RowSide) -> Sketcher:
    def sketcher(sketch: PaiGowSketch) -> None:
        sketch.give(DEALER, side.recipe, fits_row(row, side, sketch.rules))
        sketch.focus = DEALER

    return sketcher


def _any_dice(sketch: PaiGowSketch) -> None:
    sketch.focus = DEALER


def _starts_at(*seats: int) -> QuestionCase:
    return lambda asked: not asked[0].calls.isdisjoint(map(str, seats))


# A dealer who counts the wrong way is wrong at the first two, but not at their own pile.
_FIRST_SEATS = (_starts_at(4, 5, 6), _starts_at(1, 2, 3), _starts_at(DEALER))
SIDES: dict[str, tuple[Sketcher, ...]] = {
    **{row: tuple(_dealer_sets(row, side) for side in sides) for row, sides in ROW_SIDES.items()},
    **SHOWDOWN_SIDES,
    **SIDE_BET_SIDES,
    FIRST_SEAT: (_any_dice,) * len(_FIRST_SEATS),
}
QUESTION_CASES = {FIRST_SEAT.value: _FIRST_SEATS}
TWO_SEAT_SKILLS = (ENVY_DUE, *(line_skill(ENVY, line) for line in ENVY_LINES))


def any_side(skill: str) -> Sketcher:
    """A sketcher for any side of the skill. An unlisted line is one of a room's jackpot."""
    paytable, _, line = skill.partition(".")
    if line and skill not in SIDES:
        return partial(sketch_line, paytable, line)
    return either(*SIDES[skill])
