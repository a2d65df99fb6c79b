"""The folders that hold families of games, and the data files in them.

Only data is read here. A family's code is imported when the engine first asks for it.
"""

import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from importlib.resources import files
from pkgutil import iter_modules
from typing import Any

_BUILT_IN = "games.families"


def family_key(package: str) -> str:
    """The name that `Game.family` holds, which is the folder's, with hyphens for underscores."""
    return package.rpartition(".")[2].replace("_", "-")


# Each family's Python package, by its key.
PACKAGES = {
    family_key(folder.name): f"{_BUILT_IN}.{folder.name}"
    for folder in iter_modules([str(files(_BUILT_IN))])
    if folder.ispkg
}


@cache
def read_data(package: str, name: str) -> dict[str, Any]:
    """The contents of a package's TOML file, which are empty if it has no such file."""
    file = files(package).joinpath(f"{name}.toml")
    return tomllib.loads(file.read_text("utf-8")) if file.is_file() else {}


def from_every_family(name: str, table: str = "") -> dict[str, Any]:
    """The entries of every family's data file of this name, or those of one table in it.

    All games share these keys, so two families may use the same one only if they agree on it.
    """
    entries: dict[str, Any] = {}
    for package in ("games.rules", *PACKAGES.values()):
        document = read_data(package, name)
        for key, entry in (document.get(table, {}) if table else document).items():
            if entries.setdefault(key, entry) != entry:
                raise ValueError(f"In {package}, {name}.toml defines {key!r}, which is taken.")
    return entries


def merged(documents: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    """These documents as one. Tables are joined, and any other value replaces an earlier one."""
    whole: dict[str, Any] = {}
    for document in documents:
        for key, value in document.items():
            is_table = isinstance(value, Mapping) and isinstance(whole.get(key), Mapping)
            whole[key] = merged([whole[key], value]) if is_table else value
    return whole
