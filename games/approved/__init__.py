"""The approved games, one TOML file each."""

import tomllib
from collections.abc import Mapping
from dataclasses import replace
from importlib.resources import files
from typing import Any

from games.cards import RANKS
from games.errors import unknown
from games.game import ApprovedTables, Bar, Decided, Game, Reading, Wager
from games.house_rules import HouseRules
from games.paytable import Line, Paytable, Unit, read_odds

_OFF_THE_FELT = "-"


def _wagers(entries: list[dict[str, Any]]) -> dict[str, Wager]:
    wagers = {}
    for entry in entries:
        has_toke = entry.pop("toke", False)
        wager = Wager(**{"rule": entry["key"], **entry, "decided": Decided(entry["decided"])})
        wagers[wager.key] = wager
        if has_toke:
            key = f"{wager.key}_toke"
            wagers[key] = replace(wager, key=key, name=f"{wager.name} toke", toke_on=wager.key)
    return wagers


def _tables(key: str, entry: Mapping[str, Any]) -> ApprovedTables:
    unit = Unit(entry.get("unit", "odds"))
    inferred = entry.get("inferred", {})
    tables = {}
    for table, pays in entry["tables"].items():
        lines = {
            line: Line(line, name, read_odds(str(pay)), unit, inferred.get(table) == line)
            for (line, name), pay in zip(entry["lines"].items(), pays, strict=True)
            if pay != _OFF_THE_FELT
        }
        tables[table] = Paytable(key, entry["name"], table, lines)
    return ApprovedTables(
        entry.get("chosen_by", ""),
        tables,
        entry.get("fewest_decks", {}),
        entry.get("with_wager", ""),
    )


def _game(data: dict[str, Any], shared: Mapping[str, Any]) -> Game:
    groups = [shared[name] for name in data.get("shares", [])]

    def gathered(part: str) -> list[Any]:
        return [*data.get(part, []), *(each for group in groups for each in group.get(part, []))]

    fixed = data.get("fixed", {})
    return Game(
        key=data["key"],
        name=data["name"],
        title=data["title"],
        summary=data["summary"],
        approved=data["approved"],
        family=data["family"],
        ranks=data.get("ranks", RANKS),
        decks=tuple(data["decks"]),
        shuffle_every_round=data.get("shuffle_every_round", False),
        continuous_shuffler=data.get("continuous_shuffler", False),
        defaults=HouseRules(**data.get("defaults", {}), **fixed),
        options=tuple(gathered("options")),
        fixed=fixed,
        bars=tuple(Bar(**bar) for bar in gathered("bars")),
        wagers=_wagers(data["wagers"]),
        paytables={key: _tables(key, entry) for key, entry in data["paytables"].items()},
        rules=tuple(gathered("rules")),
        order=tuple(data["order"]),
        readings=tuple(Reading(**reading) for reading in gathered("readings")),
        examples=tuple(data["examples"]),
    )


def _load() -> dict[str, Game]:
    documents = {
        file.name: tomllib.loads(file.read_text("utf-8"))
        for file in files(__name__).iterdir()
        if file.name.endswith(".toml")
    }
    shared = documents.pop("shared.toml")
    in_order = sorted(documents.values(), key=lambda data: data["listed"])
    return {data["key"]: _game(data, shared) for data in in_order}


GAMES: Mapping[str, Game] = _load()


def find_game(key: object) -> Game:
    name = str(key).strip().lower()
    if name not in GAMES:
        raise unknown("a game", key, GAMES)
    return GAMES[name]
