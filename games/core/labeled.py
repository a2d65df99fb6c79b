"""An enum whose members are stored by key and shown by label."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Self


class LabeledEnum(StrEnum):
    """A stored key with the words that people see."""

    label: str

    def __new__(cls, key: str, label: str = "") -> Self:
        member = str.__new__(cls, key)
        member._value_ = key
        member.label = label
        return member

    @classmethod
    def lookup(cls, key: str) -> Self | None:
        """The member with this key, if there is one."""
        try:
            return cls(key)
        except ValueError:
            return None

    @classmethod
    def _declared_in(cls, labels: Mapping[str, str], key: object) -> Self | None:
        """The member for a key that a data file declares, or None if `labels` lacks the key.

        Looping over the enum leaves such a member out.
        """
        if not isinstance(key, str) or key not in labels:
            return None
        member = str.__new__(cls, key)
        member._name_, member._value_, member.label = key.upper(), key, labels[key]
        # As Flag does for a combination, so that the same key gives the same member.
        cls._value2member_map_[key] = member
        return member
