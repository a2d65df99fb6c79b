"""A script as JSON data, leaving out whatever is the default."""

from dataclasses import asdict
from typing import Any

from games.core.cards import write_cards
from games.core.chips import write_mix
from games.core.money import plain
from games.engine.limits import Bets
from games.engine.registry import family_of
from games.engine.scripts.script import FORMAT, Script, SeatScript, ShoeNote
from games.rules.game import Game
from games.rules.house_rules import ROOM_OPTIONS


def write_script(script: Script) -> dict[str, Any]:
    game, rules = script.variant.game, script.variant.rules
    usual_shoe = asdict(ShoeNote())
    return _filled(
        format=FORMAT,
        id=script.id,
        game=game.key,
        skill=script.skill and str(script.skill),
        focus=script.focus,
        rules={
            key: rules.written(key)
            for key in (*game.options, *ROOM_OPTIONS)
            if rules.value(key) != game.defaults.value(key)
        },
        meters=script.meters.to_data() if script.meters else None,
        most_at_once=script.most_at_once and plain(script.most_at_once),
        shoe={key: value for key, value in asdict(script.shoe).items() if value != usual_shoe[key]},
        late_bettor=script.late_bettor,
        limits_waived=script.limits_waived or None,
        **family_of(game).write_fields(script),
        seats=[_seat(game, seat) for seat in script.seats] or None,
        job=script.job and script.job.to_data(),
        rack=script.rack and write_mix(script.rack),
    )


def _seat(game: Game, seat: SeatScript) -> dict[str, Any]:
    return _filled(
        seat=seat.seat,
        bets=_bets(seat.bets),
        cards=write_cards(seat.cards),
        plays=family_of(game).write_plays(seat.plays),
        turned_away=seat.turned_away and _bets(seat.turned_away),
    )


def _bets(bets: Bets) -> dict[str, str]:
    return {wager: plain(amount) for wager, amount in bets.items()}


def _filled(**fields: object) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value not in (None, "", {})}
