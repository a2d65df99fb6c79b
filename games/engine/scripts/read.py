"""Reading a script from JSON data.

Whether its plays can happen is checked later, by games.engine.rounds.
"""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import fields, replace
from decimal import Decimal
from difflib import get_close_matches
from typing import Any

from games.core.cards import JOKER, Cards, read_card, read_cards
from games.core.chips import Stack, is_a_mix, read_mix
from games.core.errors import (
    IllegalError,
    MalformedError,
    about,
    check_format,
    either,
    quoted,
    unknown,
    with_article,
)
from games.core.money import read_amount, read_number
from games.engine.jobs.job import Job
from games.engine.limits import Bets, bad_bets, impossible_bets
from games.engine.plays import COMMON_MOVES, Move
from games.engine.registry import family_of
from games.engine.scripts.script import FORMAT, Script, SeatScript, ShoeNote
from games.jackpots.meters import Meters, seeds
from games.jackpots.paying import read_cap
from games.rules.catalog import GAMES, find_game
from games.rules.game import INSURANCE, Game
from games.rules.house_rules import OPTIONS, WAGER_CAP
from games.rules.variant import Variant, check_rules

_STAGING_FIELDS = ("format", "shoe", "late_bettor", "limits_waived", "skill", "focus")
_MOST_CARDS = 52 * 8
_IN_BETS, _IN_PLAYS = 'in a seat\'s "bets"', 'in a seat\'s "plays"'
NOT_LISTED = "A side bet is on this felt only if a --variant file lists it under [wagers]"


def read_script(data: object, cap: Decimal = WAGER_CAP, variant: Variant | None = None) -> Script:
    """Read a script from JSON data, and refuse one that is malformed or breaks the rules.

    Pass `variant` for a stored round, which is read under the rules it was dealt with.
    """
    job, rack = _table_work(_object(data, "a script"))
    own = _own_fields(_object(data, "a script"), variant)
    known = ("id", "game", "rules", "meters", "most_at_once", *own, "seats", *_STAGING_FIELDS)
    entry = _fields(data, "a script", known, ("game",) if job else ("game", *own, "seats"))
    check_format("a script", read_number(entry.get("format", FORMAT), "a format version"), FORMAT)
    if variant is None:
        game = find_game(entry["game"])
        with about("Rules"):
            variant = Variant.approved(game, _object(entry.get("rules", {}), "rules"), cap)
    _check_no_stray_name(entry, "a script", known, GAMES[variant.game.key])
    waived = _flag(entry, "limits_waived")
    script = replace(
        family_of(variant.game).read_fields(entry, Script(variant, ())),
        seats=_seats(entry["seats"], variant, waived) if "seats" in entry else (),
        limits_waived=waived,
        meters=_meters(entry["meters"], variant) if "meters" in entry else None,
        shoe=_shoe(entry.get("shoe", {})),
        id=entry.get("id"),
        skill=_text(entry["skill"], "skill") if "skill" in entry else None,
        job=job,
        rack=rack,
    )
    _check_copies(script)
    if "most_at_once" in entry:
        with about("most_at_once"):
            script = replace(script, most_at_once=read_cap(entry["most_at_once"]))
    if "late_bettor" in entry:
        script = replace(script, late_bettor=_late_bettor(entry["late_bettor"], script))
    if "focus" in entry:
        script = replace(script, focus=_focus(entry["focus"], script))
    return script


def _own_fields(entry: Mapping[str, Any], variant: Variant | None) -> tuple[str, ...]:
    """The names of the fields that the script's family adds.

    A game that is missing or unknown is refused later.
    """
    game = variant.game if variant else GAMES.get(str(entry.get("game")).strip().lower())
    return family_of(game).script_fields if game else ("dealer",)


def a_round(script: Script) -> Script:
    if script.job:
        raise IllegalError("This is table work, which has no bets to settle")
    return script


def _table_work(entry: Mapping[str, Any]) -> tuple[Job | None, Stack | None]:
    """The script's job and its rack, each of which may be None.

    A writer's own note may also be named "job" or "rack", so each is recognized by its shape.
    """
    written, held = entry.get("job"), entry.get("rack")
    job = rack = None
    if isinstance(written, Mapping) and ("task" in written or "seats" not in entry):
        with about("Job"):
            job = Job.from_data(written)
    if held is not None and (job or (isinstance(held, str) and is_a_mix(held))):
        with about("Rack"):
            rack = read_mix(_text(held, "a rack"))
    return job, rack


def read_script_at(table: Variant, data: object, cap: Decimal = WAGER_CAP) -> Script:
    """Read a script for a room's table. The script's own rules override the table's."""
    entry = {"game": table.game.key, **_object(data, "a script")}
    check_game(find_game(entry["game"]), table)
    with about("Rules"):
        variant = table.with_options(_object(entry.get("rules", {}), "rules"), cap)
        check_rules(variant.game, variant.rules, cap)
    return read_script(entry, cap, variant)


def check_game(game: Game, table: Variant) -> None:
    if game.key != table.game.key:
        raise IllegalError(f"the variant file is for {table.game.key}, not {game.key}")


def _object(value: object, noun: str) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        raise MalformedError(f"{noun} must be a JSON object, not {quoted(value)}")
    return {str(key): each for key, each in value.items() if each is not None}


def _fields(
    value: object, noun: str, known: Collection[str], needed: Collection[str] = ()
) -> dict[str, Any]:
    entry = _object(value, noun)
    for key in [key for key in entry if key not in known]:
        name = key.strip().lower()[:40]
        # A note of the writer's own is let be, but a misspelled "rule" would change a payout.
        if get_close_matches(name, known, cutoff=0.8):
            raise unknown(f"a field of {noun}", key, known)
        if home := _homes().get(name):
            raise MalformedError(f"{quoted(key)} is not a field of {noun}; it goes {home}")
    for key in needed:
        if key not in entry:
            raise MalformedError(f"{noun} needs {quoted(key)}")
    return entry


def _check_no_stray_name(
    entry: Mapping[str, Any], noun: str, known: Collection[str], game: Game
) -> None:
    """Refuse a field that is named for one of this game's own bets or plays."""
    homes = dict.fromkeys((*game.wagers, *game.ruled_out, *game.main_bets), _IN_BETS)
    homes |= dict.fromkeys(family_of(game).not_notes, _IN_PLAYS)
    for key in entry:
        if (name := key.strip().lower()) in homes and name not in known:
            raise MalformedError(f"{quoted(key)} is not a field of {noun}; it goes {homes[name]}")


def _homes() -> dict[str, str]:
    """Where in a script each name that affects a payout belongs, in words for an error.

    Anywhere else, such a name would be taken for a note and ignored.
    """
    # The other games' bets have everyday names, such as "player", which a note may have too.
    approved = (game for game in GAMES.values() if not game.standard_rules)
    return {
        **dict.fromkeys((*COMMON_MOVES, Move.LATE_BET, INSURANCE), _IN_PLAYS),
        **dict.fromkeys((*OPTIONS, "house_rules", "options"), 'in "rules"'),
        **dict.fromkeys(
            (x.meter.key for game in GAMES.values() for x in game.meters), 'in "meters"'
        ),
        **{key: _IN_BETS for game in approved for key in _offered(game)},
        **dict.fromkeys(("bets", "cards", "plays"), "in a seat"),
        **dict.fromkeys(("rules", "meters"), "at the top of the script"),
    }


def _text(value: object, noun: str) -> str:
    if isinstance(value, list) and all(isinstance(word, str) for word in value):
        return " ".join(value)
    if not isinstance(value, str):
        raise MalformedError(f"{noun} must be text, not {quoted(value)}")
    return value


def _whole(value: object, noun: str, allowed: range) -> int:
    noun = f"{noun} from {allowed[0]} to {allowed[-1]}"
    number = read_number(value, noun)
    if number % 1 or int(number) not in allowed:
        raise MalformedError(f"{quoted(value)} is not {noun}")
    return int(number)


def _flag(entry: Mapping[str, Any], key: str) -> bool:
    text = str(entry.get(key, False)).strip().lower()
    if text not in ("true", "false"):
        raise MalformedError(f"{key} must be true or false, not {quoted(entry[key])}")
    return text == "true"


def read_hand(value: object, variant: Variant) -> Cards:
    """The cards in one field of a script, which must all be in this game's deck."""
    cards = read_cards(_text(value, "cards"))
    for card in cards:
        if card not in variant.game.deck:
            raise IllegalError(f"{card.code}: {variant.game.name} has no {card.corner}s")
    return cards


def _seats(value: object, variant: Variant, waived: bool) -> tuple[SeatScript, ...]:
    if not isinstance(value, list) or not value:
        most = ("six", "seven", "eight", "nine")[variant.rules.seats - 6]
        raise MalformedError(f'"seats" must be a list of one to {most} seats')
    seats: dict[int, SeatScript] = {}
    known = ("seat", "bets", *family_of(variant.game).seat_fields, "turned_away")
    for each in value:
        entry = _object(each, "a seat")
        if "seat" not in entry:
            raise MalformedError('a seat needs its number, like "seat": 1')
        number = _whole(entry["seat"], "a seat", variant.rules.seat_numbers)
        with about(f"Seat {number}"):
            if "cards" in entry and "cards" not in known:
                raise MalformedError(f"a seat gets no cards in {variant.game.name}")
            _fields(entry, "a seat", known)
            _check_no_stray_name(entry, "a seat", known, variant.game)
            if number in seats:
                raise IllegalError("it is listed twice")
            seats[number] = _seat(number, entry, variant, waived)
    return tuple(seats[number] for number in sorted(seats))


def _seat(number: int, entry: Mapping[str, Any], variant: Variant, waived: bool) -> SeatScript:
    bets = _bets(entry.get("bets", {}), variant)
    if not bets:
        raise IllegalError("it has no main bet")
    if faults := (impossible_bets if waived else bad_bets)(variant, bets):
        raise IllegalError(next(iter(faults.values())))
    turned_away = _bets(entry["turned_away"], variant) if "turned_away" in entry else None
    if turned_away is not None and not bad_bets(variant, turned_away):
        raise IllegalError("turned_away must include a bet that breaks a limit")
    # A comma parts two plays, unless it stands between the digits of an amount.
    words = re.sub(r",(?!\d)", " ", _text(entry.get("plays", ""), "plays"))
    written = [] if words.strip().lower() == "none" else re.sub(r":\s+", ":", words).split()
    plays = family_of(variant.game).read_plays(written)
    return SeatScript(number, bets, read_hand(entry.get("cards", ""), variant), plays, turned_away)


def _offered(game: Game) -> tuple[str, ...]:
    return (*game.main_bets, *game.wagers)


def check_on_the_felt(variant: Variant, key: str) -> None:
    """Refuse a wager of the game that this table's house options rule out."""
    if wager := variant.game.ruled_out.get(key):
        tables = variant.game.paytables[wager.rule]
        raise IllegalError(
            f"{key} is offered only where {tables.chosen_by} is {either(tables.tables)}, "
            f"and here it is {variant.rules.written(tables.chosen_by)}"
        )


def _bets(value: object, variant: Variant) -> Bets:
    offered = _offered(variant.game)
    bets = {}
    for wager, amount in _object(value, "bets").items():
        check_on_the_felt(variant, wager)
        if wager not in offered:
            refusal = unknown(f"a wager in {variant.game.name}", wager, offered)
            hint = f". {NOT_LISTED}" * variant.game.takes_side_bets
            raise MalformedError(f"{refusal}{hint}")
        with about(wager):
            bets[wager] = read_amount(amount)
    return bets


def _meters(value: object, variant: Variant) -> Meters | None:
    given = _object(value, "meters")
    if not given:
        return None
    if not variant.meters:
        raise IllegalError(f"{variant.game.name} has no meters")
    names = [each.key for each in variant.meters]
    amounts = {}
    for name, amount in given.items():
        if name not in names:
            raise unknown("a meter", name, names)
        with about(f"Meter {name}"):
            amounts[name] = read_number(amount)
            if amounts[name] < 0 and not variant.meter(name).is_reserve:
                has_reserve = any(each.is_reserve for each in variant.meters)
                raise IllegalError(
                    "only the reserve can be below zero"
                    if has_reserve
                    else "it cannot be below zero"
                )
    return seeds(variant.meters) | amounts


def _shoe(value: object) -> ShoeNote:
    with about("Shoe"):
        entry = _fields(value, "shoe", [each.name for each in fields(ShoeNote)])
        counts = range(_MOST_CARDS + 1)
        return ShoeNote(
            shuffle=_flag(entry, "shuffle"),
            cut_card=_whole(entry["cut_card"], "a count", counts) if "cut_card" in entry else None,
            discards=_whole(entry.get("discards", 0), "a count", counts),
            continuous=_flag(entry, "continuous"),
            last_round=_flag(entry, "last_round"),
            burn_card=_burn_card(entry["burn_card"]) if "burn_card" in entry else "",
            dice=_dice(entry["dice"]) if "dice" in entry else "",
        )


def _burn_card(value: object) -> str:
    if (card := read_card(str(value))) == JOKER:
        raise IllegalError("the joker cannot be the card that is turned up")
    return card.code


def _dice(value: object) -> str:
    faces = re.findall(r"[^\s,+\[\]]+", str(value))
    if len(faces) != 3:
        raise MalformedError(f'dice must be three numbers, like "2 5 6", not {quoted(value)}')
    return " ".join(str(_whole(face, "a die", range(1, 7))) for face in faces)


def _late_bettor(value: object, script: Script) -> int:
    with about("late_bettor"):
        late = _whole(value, "a seat", script.variant.rules.seat_numbers)
        if not (bet := script.variant.game.jackpot):
            raise IllegalError("this table has no jackpot to bet on late")
        playing = {seat.seat for seat in script.seats if bet.key in seat.bets}
        if late not in playing or len(playing) < 2:
            raise IllegalError(
                f"seat {late} and one other seat must have {with_article(bet.name)} wager"
            )
    return late


def _focus(value: object, script: Script) -> int:
    with about("focus"):
        focus = _whole(value, "a seat", range(script.variant.rules.seats + 1))
        if focus and all(seat.seat != focus for seat in script.seats):
            raise IllegalError(f"nobody is at seat {focus}")
    return focus


def _check_copies(script: Script) -> None:
    decks = script.variant.rules.decks
    seen = Counter[Any]()
    middle = "Cards" if script.variant.game.table_hands else "Dealer"
    hands = [(middle, script.dealer), *((f"Seat {s.seat}", s.cards) for s in script.seats)]
    for holder, cards in hands:
        for card in cards:
            seen[card] += 1
            if seen[card] > decks:
                raise IllegalError(
                    f"{holder}: {card.code} is dealt {seen[card]} times in this round, "
                    f"but the shoe holds only {decks}"
                )
