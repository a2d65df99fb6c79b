"""Keeps a released name importable from the module that it has left."""

import sys
from importlib import import_module


def moved(old: str, new: str, *names: str) -> None:
    """Looked up only when asked for, so the layers hold, and mypy keeps our own code off them."""
    module = vars(sys.modules[old])
    homes = module.setdefault("_homes", {})
    homes |= dict.fromkeys(names, new)

    def find(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {old!r} has no attribute {name!r}")
        return getattr(import_module(homes[name]), name)

    module["__getattr__"] = find
