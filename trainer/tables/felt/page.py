"""The template context for the table's whole page."""

from functools import lru_cache

from django.template.loader import render_to_string

from games.core.chips import change_for, chips_down_to
from games.core.money import QUARTER
from games.engine.jobs.mixes import to_a_cut
from games.engine.judge.actions import Verb
from games.engine.registry import family_of, smallest_coin
from games.rules.house_rules import HouseRules
from games.training.drills import SpottingJudge
from trainer.jackpots.signs import sign
from trainer.tables.felt import drawing
from trainer.tables.felt.artwork import DICE, FACES, FOREIGN, ChipArt, chip_art
from trainer.tables.felt.controls import (
    CONTROLS,
    HAND_KEYS,
    HINT,
    SPOTTING,
    TAKE_PART_KEY,
    controls_for,
    deals_piles,
    jackpot_shortcuts,
    lap_control,
    slots,
    spot_keys,
    work_slots,
)
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.printing import printing
from trainer.tables.felt.terminal import opening_key
from trainer.tables.felt.turn import Answer, on_connecting
from trainer.tables.models import Sitting
from trainer.tables.table import Table


def artwork(rules: HouseRules | None = None) -> str:
    return _artwork(chip_art(rules or HouseRules()))


@lru_cache(maxsize=32)
def _artwork(chips: tuple[ChipArt, ...]) -> str:
    pieces = {"faces": FACES, "dice": DICE, "chips": (*chips, FOREIGN)}
    return render_to_string("tables/artwork.svg", pieces)


def felt_page(sitting: Sitting, fragments: dict[str, str]) -> dict[str, object]:
    variant = sitting.variant
    return {
        "sitting": sitting,
        "game": variant.game,
        "rules": variant.rules,
        "printing": printing(variant),
        "artwork": artwork(variant.rules),
        "fragments": fragments,
        "seats": [fragments[f"seat{number}"] for number in variant.rules.seat_numbers],
        "has_tokes": any(wager.toke_on for wager in variant.game.wagers.values()),
    }


def table_page(table: Table) -> dict[str, object]:
    sitting, game = table.sitting, table.sitting.variant.game
    left, right = controls_for(game)
    coin = smallest_coin(sitting.variant)
    procedure, settling = slots(game, has_coins=coin < QUARTER)
    spotting = isinstance(table.dealing, SpottingJudge)
    if spotting:
        left, right = [CONTROLS[Verb.SWEEP]], [CONTROLS[verb] for verb in SPOTTING]
        procedure, settling = [*left], [*right]
    lines = sitting.variant.jackpot_lines.values()
    as_it_stands = on_connecting(table, Answer.NEWS)
    screen = Screen(connected=False)
    return {
        **felt_page(sitting, screen.changes(table, as_it_stands)),
        "asking": bool(screen.sent.read("coach", "short")),
        "spotting": spotting,
        "left_controls": left,
        "right_controls": right,
        "procedure": procedure,
        "settling": settling,
        "work": work_slots(game) if sitting.purpose.has_table_work else None,
        "working": table.dealing.script.job is not None,
        "spot_keys": spot_keys(game),
        "take_part_key": TAKE_PART_KEY,
        "hint": HINT,
        "deals_piles": deals_piles(game),
        "deal_lap": lap_control(game),
        "hand_keys": list(zip(HAND_KEYS, game.table_hands, strict=False)),
        "has_commission": bool(family_of(game).commission(sitting.variant.rules)),
        "before_hole_card": [key for key, wager in game.wagers.items() if wager.before_hole_card],
        "rack": [
            (chip, drawing.colors([change_for(chip, coin)]), to_a_cut(chip))
            for chip in chips_down_to(coin)
        ],
        "roll": range(25, -25, -drawing.CHIP_EDGE),
        "meters": sign(sitting.bank, lines) if sitting.bank else None,
        "jackpot_pays": game.jackpot and sitting.variant.paytables[game.jackpot.rule],
        "jackpot_has_envy": sitting.variant.jackpot_pays_envy,
        "terminal_key": opening_key(game),
        "jackpot_shortcuts": jackpot_shortcuts(game),
        "floor_controls": [CONTROLS[Verb.FLOOR], CONTROLS[Verb.CHECK]],
    }
