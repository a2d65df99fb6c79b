"""Loading the TOML files that describe each game, as plain dictionaries."""

from importlib.resources import files
from typing import Any

from games.rules.family_folders import PACKAGES, from_every_family, read_data


def game_files() -> dict[str, dict[str, Any]]:
    """Each file in a family's `games` folder, by its name, with the family's key added."""
    return {
        name: {**read_data(package, f"games/{name}"), "family": family}
        for family, package in PACKAGES.items()
        for file in sorted(each.name for each in files(package).joinpath("games").iterdir())
        if (name := file.removesuffix(".toml")) != file
    }


def shared_groups() -> dict[str, Any]:
    """The groups of options, rules and readings that a game can name in `shares`."""
    return from_every_family("shared")


def documents() -> dict[str, dict[str, Any]]:
    """Every game's file, with the shared groups under the name "shared"."""
    return {**game_files(), "shared": shared_groups()}
