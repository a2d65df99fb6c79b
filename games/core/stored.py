"""The mixin that turns a record into JSON data and back, using cattrs.

A field is stored under its own name, in the way that the hooks below give for its type. A field
that differs says so where it is declared, with `Annotated[..., override(...)]`.
"""

from collections.abc import Callable, Mapping
from dataclasses import is_dataclass
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction
from functools import cache
from typing import Any, Self, get_args, get_origin

from cattrs import Converter
from cattrs.cols import (
    is_namedtuple,
    namedtuple_dict_structure_factory,
    namedtuple_dict_unstructure_factory,
    namedtuple_unstructure_factory,
)
from cattrs.fns import identity
from cattrs.gen import make_dict_structure_fn, make_dict_unstructure_fn

from games.core.cards import Card, Cards, read_card, read_cards, write_cards
from games.core.chips import Stack, read_mix, write_mix
from games.core.money import plain

_SCALARS = (str, int, float, bool)


class Omit(Enum):
    """Which fields a record leaves out when it is written."""

    NOTHING = auto()
    DEFAULTS = auto()
    EMPTY = auto()  # those whose data is empty, zero or false


class Stored:
    """A dataclass or named tuple that is stored as a JSON object.

    A named tuple cannot take a mixin, so its fields go in a base class.
    """

    __slots__ = ()
    # These have no annotations, or cattrs would take them for a named tuple's fields.
    omits = Omit.NOTHING
    refuses_unknown_keys = False

    def to_data(self) -> dict[str, Any]:
        kind: type = type(self)
        data = _writer(kind)(self)
        return {k: v for k, v in data.items() if v} if self.omits is Omit.EMPTY else data

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        kind: type = cls
        record: Self = _reader(kind)(data, kind)
        return record


def _as_it_is(value: Any, kind: Any) -> Any:
    return value


converter = Converter(
    # A reader's own refusal must reach the caller, and not be wrapped in a group of errors.
    detailed_validation=False,
    unstruct_collection_overrides={tuple: list},
    structure_fallback_factory=lambda kind: _as_it_is,
)


def store_as(kind: Any, write: Callable[[Any], Any], read: Callable[[Any], Any]) -> None:
    """Say how every field of this type is stored. Call it before any such record is used."""
    if get_origin(kind):
        converter.register_unstructure_hook_func(lambda each: each == kind, write)
        converter.register_structure_hook_func(lambda each: each == kind, lambda v, _: read(v))
    else:
        converter.register_unstructure_hook(kind, write)
        converter.register_structure_hook(kind, lambda value, _: read(value))


@cache
def _writer(kind: Any) -> Callable[[Any], dict[str, Any]]:
    omit = kind.omits is Omit.DEFAULTS
    if is_namedtuple(kind):
        return namedtuple_dict_unstructure_factory(kind, converter, omit)
    return make_dict_unstructure_fn(kind, converter, _cattrs_omit_if_default=omit)


@cache
def _reader(kind: Any) -> Callable[[Any, Any], Any]:
    strict = kind.refuses_unknown_keys
    if is_namedtuple(kind):
        return namedtuple_dict_structure_factory(kind, converter, False, strict)
    return make_dict_structure_fn(kind, converter, _cattrs_forbid_extra_keys=strict)


def _is_json(kind: Any) -> bool:
    """Whether a value of this type is JSON data already, so that its items need no visit."""
    if get_origin(kind) in (list, dict):
        return all(map(_is_json, get_args(kind)))
    return kind is Any or kind in _SCALARS


def _copier(kind: Any) -> Callable[[Any], Any]:
    return get_origin(kind) or identity


def _copying_reader(kind: Any) -> Callable[[Any, Any], Any]:
    copy = _copier(kind)
    return lambda value, _: copy(value)


def _read_scalar(value: Any, kind: Any) -> Any:
    """Read a stored string, number or boolean.

    The value is not coerced, unless its type is a subclass such as an enum.
    """
    return value if kind in _SCALARS else kind(value)


def _is_a_row(kind: Any) -> bool:
    return is_namedtuple(kind) and all(map(_is_json, kind.__annotations__.values()))


def _is_stored(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, Stored)


def _read_stored(value: Any, kind: type[Stored]) -> Stored:
    """Read a field that is itself a `Stored` record.

    A subclass's own `from_data` may have read the field already.
    """
    return value if isinstance(value, kind) else kind.from_data(value)


# Where two of these hooks fit a type, the later one is used.
# An outside program's plan may hold dataclasses of its own, which it converts for itself.
converter.register_unstructure_hook_func(is_dataclass, identity)
converter.register_structure_hook_func(is_dataclass, _as_it_is)
converter.register_unstructure_hook_factory(_is_json, _copier)
converter.register_structure_hook_factory(_is_json, _copying_reader)
for _kind in _SCALARS:
    converter.register_structure_hook(_kind, _read_scalar)
# A named tuple is a list. An earlier release's list may lack the last fields, which have defaults.
converter.register_unstructure_hook_factory(
    is_namedtuple, lambda kind: namedtuple_unstructure_factory(kind, converter, list)
)
converter.register_unstructure_hook_func(_is_a_row, list)
converter.register_structure_hook_func(_is_a_row, lambda row, kind: kind(*row))
converter.register_unstructure_hook_func(_is_stored, lambda record: record.to_data())
converter.register_structure_hook_func(_is_stored, _read_stored)

store_as(Decimal, lambda value: plain(value) if isinstance(value, Decimal) else value, Decimal)
store_as(Fraction, str, Fraction)
store_as(Card, lambda card: card.code, read_card)
store_as(Cards, write_cards, read_cards)
store_as(list[Card], write_cards, lambda text: list(read_cards(text)))
store_as(Stack, write_mix, read_mix)
