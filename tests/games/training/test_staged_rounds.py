"""Every skill of every game, under many rules: the round is legal and needs the skill."""

import json
from dataclasses import replace
from fractions import Fraction
from math import ceil
from random import Random

import pytest

from games.core.errors import IllegalError, RefusedError
from games.engine.rounds import settle
from games.engine.scripts import read_script, write_script
from games.rules.catalog import GAMES
from games.rules.custom_game import build_custom_game
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant
from games.training.staging import skills_of, stage
from tests.games.own_tables import LETTERED
from tests.games.training.evidence import shows

LIMITS = [
    (5, 400, 1, 100),
    (1, 5, 1, 5),
    (25, 400, 5, 100),
    (25, 25, 25, 25),
    (1, 4, 5, 10),
    ("0.50", "0.50", "0.50", "0.50"),
    (3, "24.50", 1, 4),
]
LIMIT_KEYS = ("table_min", "table_max", "side_min", "side_max")


def any_variant(key, number, rng):
    game = GAMES[key]
    if game.takes_side_bets:
        game = build_custom_game(rng.sample(LETTERED, 1 + number % 4))
    while True:
        options = {
            name: rng.choice(list(OPTIONS[name].choices))
            for name in game.options
            if OPTIONS[name].choices
        }
        options["decks"] = game.decks[0] if number % 3 == 0 else rng.choice(game.decks)
        options |= dict(zip(LIMIT_KEYS, LIMITS[number % len(LIMITS)], strict=True))
        if game.bet_unit == 1:
            options |= {key: ceil(Fraction(options[key])) for key in LIMIT_KEYS}
        try:
            variant = Variant.approved(game, options)
        except IllegalError:
            continue
        if number % 4 == 1:
            game = variant.game
            variant = replace(
                variant, game=game.without(frozenset(rng.sample(list(game.wagers), 1)))
            )
        if number % 5 == 2:
            pays = {
                k: {line: Fraction(rng.randint(1, 60), 2) for line in table.lines}
                for k, table in variant.paytables.items()
            }
            variant = variant.with_pays(pays)
        return variant


def check(variant, skill, rng, stax=True):
    there = variant.rules.seat_numbers
    seats = rng.sample(there, rng.choice((1, 1, 2, 3, 5, len(there))))
    staged = stage(variant, skill, rng, seats, stax)
    written = json.dumps(write_script(staged))
    script = read_script(json.loads(written), variant=variant)
    assert (script, script.skill, script.focus) == (staged, skill, staged.focus)
    taken = {seat.seat for seat in script.seats}
    if len(seats) == 1 and ("envy" in skill or skill in ("late_bettor", "turning_up")):
        assert len(taken) == 2
        assert seats[0] in taken
    else:
        assert taken == set(seats)
    assert stax or all("stax" not in seat.bets for seat in script.seats)
    result = settle(script)
    assert any(s.skill == skill and s.place.seat in (0, script.focus) for s in result.steps), (
        written
    )
    assert shows(result), written


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.parametrize("number", range(21))
def test_every_skill_is_staged_under_any_rules(game, number):
    rng = Random(f"{game}:{number}")
    variant, stax = any_variant(game, number, rng), number % 6 != 5
    for topic in skills_of(variant, stax):
        check(variant, topic.key, rng, stax)


@pytest.mark.parametrize("game", GAMES)
def test_rounds_for_one_skill_differ_in_cards_seat_and_bet(game):
    variant, rng = Variant.approved(GAMES[game]), Random(game)
    for topic in skills_of(variant):
        scripts = [stage(variant, topic.key, rng, (2, 4, 6)) for _ in range(12)]
        assert all(shows(settle(script)) for script in scripts), topic.key
        assert len({script.dealer for script in scripts}) >= 3, topic.key
        if scripts[0].focus:
            seats = [
                seat for script in scripts for seat in script.seats if seat.seat == script.focus
            ]
            assert len({seat.seat for seat in seats}) > 1, topic.key
            assert len({seat.cards for seat in seats}) > 1 or variant.game.table_hands, topic.key
            assert len({variant.game.main_stake(seat.bets) for seat in seats}) > 2, topic.key


@pytest.mark.parametrize(
    ("skill", "seats", "cause"),
    [("toss", (4,), "is not a skill"), ("win", (), "seats 1 to 7"), ("win", (8,), "seats 1 to 7")],
)
def test_a_skill_or_seat_that_the_table_lacks_is_refused(skill, seats, cause):
    with pytest.raises(RefusedError, match=cause):
        stage(Variant.approved(GAMES["sp21"]), skill, Random(1), seats)


@pytest.mark.parametrize(("focus", "cause"), [(3, "nobody is at seat 3"), (8, "is not a seat")])
def test_a_script_is_refused_a_focus_with_no_player(focus, cause):
    script = write_script(stage(Variant.approved(GAMES["sp21"]), "win", Random(1)))
    with pytest.raises(RefusedError, match=cause):
        read_script(script | {"focus": focus})
