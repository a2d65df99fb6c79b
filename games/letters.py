"""The data files of games/approved, as written."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def documents() -> dict[str, dict[str, Any]]:
    found = sorted(files("games").joinpath("approved").iterdir(), key=lambda file: file.name)
    return {
        file.name.removesuffix(".toml"): tomllib.loads(file.read_text("utf-8"))
        for file in found
        if file.name.endswith(".toml")
    }
