"""The list of every game, read from one TOML file each."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from games.core.cards import RANKS
from games.core.errors import unknown
from games.core.money import HALF_DOLLAR
from games.rules.approval_files import game_files, shared_groups
from games.rules.card_scopes import CardScope
from games.rules.game import (
    ONE_MAIN_BET,
    ApprovedTables,
    BarredOptions,
    Decided,
    Game,
    RuleInterpretation,
    Wager,
)
from games.rules.house_rules import OPTIONS, HouseRules
from games.rules.meter import Meter, MeterTerms
from games.rules.passages import read_passage
from games.rules.paytable import Line, Paytable, Unit, read_odds
from games.rules.read_conditions import read_when

_OFF_THE_FELT = "-"


def _wagers(letter: str, entries: list[dict[str, Any]]) -> dict[str, Wager]:
    wagers = {}
    for entry in entries:
        rules = tuple(map(read_passage, entry.get("rules", ())))
        read = {
            "decided": Decided(entry["decided"]),
            "rules": rules,
            "stake": Decimal(entry.get("stake", 0)),
        }
        fields = {"rule": entry["key"], "letter": letter, **entry, **read}
        has_toke = fields.pop("toke", False)
        wager = Wager(**fields)
        wagers[wager.key] = wager
        if has_toke:
            key = f"{wager.key}_toke"
            wagers[key] = replace(wager, key=key, name=f"{wager.name} toke", toke_on=wager.key)
    return wagers


def _meter(key: str, entry: Mapping[str, Any]) -> MeterTerms:
    """A meter whose seed and rate are each a number, or the key of the option that sets it."""
    figures = [entry.get("seed", 0), entry["rate"]]
    seed, rate = (Decimal(0 if each in OPTIONS else str(each)) for each in figures)
    seed_option, rate_option = (each if each in OPTIONS else "" for each in figures)
    funded_by, is_reserve = entry.get("funded_by", ""), entry.get("is_reserve", False)
    meter = Meter(key, entry["name"], seed, rate, funded_by, is_reserve)
    return MeterTerms(meter, seed_option, rate_option, entry.get("rate_less", ""))


def _pay(written: object, unit: Unit, meters: Mapping[str, MeterTerms]) -> dict[str, Any]:
    """The fields of a line that its pay sets. A share is written as "10% of top"."""
    percent, is_share, meter = str(written).partition("% of ")
    if not is_share:
        return {"pay": read_odds(percent), "unit": unit}
    title = meters[meter].meter.title
    return {
        "pay": read_odds(percent) / 100,
        "unit": Unit.SHARE,
        "meter": meter,
        "meter_title": title,
    }


def _tables(key: str, entry: Mapping[str, Any], meters: Mapping[str, MeterTerms]) -> ApprovedTables:
    unit, inferred = Unit(entry.get("unit", "odds")), entry.get("inferred", {})
    cards = CardScope(entry["cards"]) if "cards" in entry else None
    named = {}
    for line, text in entry["lines"].items():
        name, _, when = text.partition(" when ")
        named[line] = name, read_when(when, cards) if cards else ()
    tables = {}
    for table, pays in entry["tables"].items():
        lines = {
            line: Line(
                line,
                name,
                inferred=inferred.get(table) == line,
                when=when,
                **_pay(pay, unit, meters),
            )
            for (line, (name, when)), pay in zip(named.items(), pays, strict=True)
            if pay != _OFF_THE_FELT
        }
        tables[table] = Paytable(key, entry["name"], table, lines, cards)
    return ApprovedTables(
        entry.get("chosen_by", ""),
        tables,
        entry.get("fewest_decks", {}),
        entry.get("with_wager", ""),
        says=entry["says"] if cards and "with_wager" not in entry else entry.get("says", {}),
        rules={line: read_passage(rule) for line, rule in entry["rules"].items()},
        contains=entry.get("contains", {}),
        plain=entry.get("plain", {}),
        near_misses=tuple(read_when(each, cards) for each in entry.get("near_misses", ()) if cards),
        least_bet=Decimal(entry.get("least_bet", 0)),
        terms=entry.get("terms", ""),
        instead={
            choice: {line: read_when(when, cards) for line, when in whens.items() if cards}
            for choice, whens in entry.get("instead", {}).items()
        },
    )


def _game(data: dict[str, Any], shared: Mapping[str, Any]) -> Game:
    wagers = data.get("wagers", [])
    groups = [*wagers, *(shared[name] for name in data.get("shares", []))]

    def gathered(part: str) -> list[Any]:
        return [*data.get(part, []), *(each for group in groups for each in group.get(part, []))]

    fixed, options = data.get("fixed", {}), tuple(gathered("options"))
    own = [OPTIONS[key] for key in options if key not in HouseRules().options]
    first_choices = {option.key: next(iter(option.choices)) for option in own}
    meters = {key: _meter(key, entry) for key, entry in data.get("meters", {}).items()}
    return Game(
        key=data["key"],
        name=data["name"],
        title=data["title"],
        summary=data["summary"],
        approved=data.get("approved"),
        family=data["family"],
        ranks=data.get("ranks", RANKS),
        decks=tuple(data["decks"]),
        shuffle_every_round=data.get("shuffle_every_round", False),
        continuous_shuffler=data.get("continuous_shuffler", False),
        defaults=HouseRules().with_values(first_choices | data.get("defaults", {}) | fixed),
        options=options,
        fixed=fixed,
        bars=tuple(BarredOptions(**bar) for bar in gathered("bars")),
        wagers=_wagers(data["key"], wagers),
        paytables={
            key: _tables(key, entry, meters) for key, entry in data.get("paytables", {}).items()
        },
        rules=tuple(map(read_passage, gathered("rules"))),
        order=tuple(map(read_passage, data["order"])),
        readings=tuple(RuleInterpretation(**reading) for reading in gathered("readings")),
        examples=tuple(data["examples"]),
        takes_side_bets=data.get("takes_side_bets", False),
        standard_rules=data.get("standard_rules", False),
        has_joker=data.get("has_joker", False),
        first_cards=data.get("first_cards", 2),
        bet_unit=Decimal(str(data.get("bet_unit", HALF_DOLLAR))),
        main_bets=data.get("main_bets", ONE_MAIN_BET),
        table_hands=tuple(data.get("table_hands", ())),
        rounds_after_cut_card=data.get("rounds_after_cut_card", 0),
        meters=tuple(meters.values()),
        jackpot_cards=tuple(map(CardScope, data.get("jackpot_cards", ()))),
    )


def read_games() -> dict[str, Game]:
    """Every family's games, by key, in the order that pages list them."""
    shared, listed = shared_groups(), []
    for name, data in game_files().items():
        try:
            listed.append((data["listed"], _game(data, shared)))
        except KeyError as error:
            raise ValueError(f"In games/{name}.toml, {error} is missing or unknown.") from error
    return {game.key: game for _, game in sorted(listed, key=lambda each: each[0])}


GAMES = read_games()


def find_game(key: object) -> Game:
    name = str(key).strip().lower()
    if name not in GAMES:
        raise unknown("a game", key, GAMES)
    return GAMES[name]
