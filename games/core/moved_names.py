"""The import hook that keeps released names working after they move.

Each top-level package lists its moves in its own _compat.py. Nothing is imported until an outside
program asks for an old name, so the layers hold, and mypy keeps our own code off those names.
"""

import sys
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType, ModuleType
from typing import Any, NamedTuple


class Built(NamedTuple):
    """A released value that cannot be made until it is asked for."""

    make: Callable[[], object]


class Moved:
    """Where one released module went, and any of its names that went somewhere else.

    `to` is the module's own name if it stayed, and is empty if it is gone. A name's value is its
    new name in that module, or "another.module:name", or a `Built`, or the thing itself.
    """

    def __init__(self, to: str = "", /, **names: object) -> None:
        self.to, self.names = to, names

    def place_of(self, name: str) -> tuple[str, str]:
        """The module that holds this name now, and what it is called there."""
        module, _, new = str(self.names.get(name, name)).rpartition(":")
        return module or self.to, new

    def find(self, old_module: str, name: str) -> object:
        """What this name means now. Raises AttributeError if the old module never had it."""
        value = self.names.get(name, name)
        if not isinstance(value, str):
            return value.make() if isinstance(value, Built) else value
        module, new = self.place_of(name)
        if module and (module, new) != (old_module, name):
            return getattr(import_module(module), new)
        raise AttributeError(f"module {old_module!r} has no attribute {name!r}")


_MOVES: dict[str, Moved] = {}
# The values that have been set aside through each old name, with the latest last.
_REPLACED: dict[tuple[str, str], list[object]] = defaultdict(list)


def _old_attribute(old_module: str, name: str) -> object:
    if name.startswith("__"):
        raise AttributeError(name)
    moved = _MOVES[old_module]
    if name not in moved.names and f"{old_module}.{name}" in _MOVES:
        return import_module(f"{old_module}.{name}")
    return moved.find(old_module, name)


class _OldModule(ModuleType):
    """Stands in for a module that has moved. Setting a name here sets it where it now lives."""

    def __getattr__(self, name: str) -> object:
        return self.__dir__() if name == "__all__" else _old_attribute(self.__name__, name)

    def __dir__(self) -> list[str]:
        moved = _MOVES[self.__name__]
        there = vars(import_module(moved.to)) if moved.to else ()
        return sorted(name for name in {*there, *moved.names} if not name.startswith("_"))

    def _holder(self, name: str) -> tuple[ModuleType, str] | None:
        moved = _MOVES[self.__name__]
        is_own = name.startswith("__") or f"{self.__name__}.{name}" in _MOVES
        if is_own or not isinstance(moved.names.get(name, name), str):
            return None
        module, new = moved.place_of(name)
        return (import_module(module), new) if module else None

    def __setattr__(self, name: str, value: object) -> None:
        holder, new = self._holder(name) or (self, name)
        if new in vars(holder):
            _REPLACED[self.__name__, name].append(vars(holder)[new])
        vars(holder)[new] = value

    def __delattr__(self, name: str) -> None:
        # A test's patch sees no such name in this stand-in, so it deletes the name to undo itself.
        holder, new = self._holder(name) or (self, name)
        if earlier := _REPLACED[self.__name__, name]:
            vars(holder)[new] = earlier.pop()
        else:
            del vars(holder)[new]


class _OldModuleLoader(Loader):
    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _OldModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        if to := _MOVES[module.__name__].to:
            module.__doc__ = import_module(to).__doc__

    def get_code(self, name: str) -> CodeType:
        """What `python -m` runs when it is given the old name."""
        run = f"import runpy; runpy.run_module({_MOVES[name].to!r}, {{}}, '__main__', True)"
        return compile(run, name, "exec")


class _StayingModuleLoader(SourceFileLoader):
    """Loads a module as usual, and has it answer for the names that have left it."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(_old_attribute, module.__name__)
        super().exec_module(module)


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: Any = None
    ) -> ModuleSpec | None:
        if name not in _MOVES:
            return None
        if _MOVES[name].to != name:
            is_package = any(each.startswith(f"{name}.") for each in _MOVES)
            return ModuleSpec(name, _OldModuleLoader(), is_package=is_package)
        spec = PathFinder.find_spec(name, path)
        if spec and spec.origin:
            spec.loader = _StayingModuleLoader(name, spec.origin)
        return spec


def serve(package: str, moves: Mapping[str, Moved]) -> None:
    """Serve one top-level package's old names from now on."""
    if not _MOVES:
        sys.meta_path.insert(0, _Finder())
    _MOVES.update({package: Moved(package), **moves})
    vars(sys.modules[package])["__getattr__"] = partial(_old_attribute, package)


def moved(old: str, new: str, *names: str) -> None:
    """Keep these names importable from the module `old`, which is already loaded.

    This was released as `games.moved.moved`. Our own moves go in a _compat.py.
    """
    _MOVES.setdefault(old, Moved(old)).names |= {name: f"{new}:{name}" for name in names}
    vars(sys.modules[old])["__getattr__"] = partial(_old_attribute, old)
