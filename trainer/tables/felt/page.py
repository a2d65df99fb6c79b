"""The table's whole page."""

from functools import cache

from django.template.loader import render_to_string

from games.chips import CHANGE, CHIPS
from games.game import SEATS
from games.scoring.actions import Verb
from trainer.jackpots.signs import sign_rows
from trainer.tables.felt import drawing
from trainer.tables.felt.artwork import CHIP_ART, FACES
from trainer.tables.felt.controls import CONTROLS, TAKE_PART_KEY, controls_for, spot_keys
from trainer.tables.felt.fragments import Answer, Reply, Screen
from trainer.tables.felt.printing import printing
from trainer.tables.felt.terminal import OPENS
from trainer.tables.table import Table


@cache
def artwork() -> str:
    return render_to_string("tables/artwork.svg", {"faces": FACES, "chips": CHIP_ART})


def table_page(table: Table) -> dict[str, object]:
    sitting = table.sitting
    fragments = Screen().changes(table, Reply(Answer.NEWS))
    left, right = controls_for(sitting.variant.game)
    return {
        "sitting": sitting,
        "game": sitting.variant.game,
        "rules": sitting.variant.rules,
        "printing": printing(sitting.variant),
        "artwork": artwork(),
        "fragments": fragments,
        "seats": [fragments[f"seat{number}"] for number in SEATS],
        "left_controls": left,
        "right_controls": right,
        "spot_keys": spot_keys(sitting.variant.game),
        "take_part_key": TAKE_PART_KEY,
        "rack": [(chip, drawing.colors([CHANGE.get(chip, ())])) for chip in CHIPS],
        "meters": sign_rows(sitting.bank) if sitting.bank else None,
        "terminal_key": OPENS,
        "floor_controls": [CONTROLS[Verb.FLOOR], CONTROLS[Verb.CHECK]],
        "roll": range(25, -25, -drawing.CHIP_EDGE),
        "has_tokes": any(wager.toke_on for wager in sitting.variant.game.wagers.values()),
    }
