"""A manager's answers about a roster file's columns, given now or for an earlier file like it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from trainer.rosters.cells import MOST_COLUMNS, Row
from trainer.rosters.vocabulary import AT_WORK, key, meaning

# The field that each heading of a file stood for, or "" if none. A heading that names a room,
# shift or license is still read under "", since an earlier release offered no such choice. One
# that a manager has chosen to leave out is None.
Layout = Mapping[str, str | None]


@dataclass(frozen=True)
class Answers:
    """What a manager has said about a file's header row and columns, and the remembered layouts."""

    header_row: int | None = None  # 0 if the file has no header
    columns: Mapping[str, str] = field(default_factory=dict)  # a heading, a letter or "" a field
    remembered: Sequence[Layout] = ()  # the latest first

    def fit(self, header: Row) -> bool:
        """Whether the answers name this row's headings, whatever those headings mean."""
        if self.columns:
            named = {key(each) for each in self.columns.values() if each}
            return len(named) > 1 and named <= set(map(key, header.filled))
        return self.layout_for(header) is not None

    def layout_for(self, header: Row) -> Layout | None:
        """The remembered layout that best fits this header, if any does.

        Of those whose chosen headings are all here, it is the one that differs least.
        """
        if not self.remembered or not header.filled:
            return None
        here = set(heading_keys(header))
        fitting = [
            layout
            for layout in self.remembered
            if all(heading in here for heading, chosen in layout.items() if chosen)
        ]
        return min(fitting, key=lambda layout: len(here ^ set(layout)), default=None)


def heading_keys(header: Row) -> list[str]:
    """A unique key for each column: its heading, with a number to tell repeats apart.

    A blank heading repeats the one before it, as under a merged heading.
    """
    keys, seen, heading = [], Counter[str](), ""
    for column in range(len(header.cells[:MOST_COLUMNS])):
        seen[heading := key(header.at(column)) or heading] += 1
        keys.append(f"{heading} {seen[heading]}")
    return keys


def layout_of(header: Row, columns: Mapping[str, int]) -> Layout:
    """The layout to remember for this header: the field that each heading stood for.

    It is empty if the IDs have no heading, since there is then nothing to know the next file by.
    """
    if not key(header.at(columns["employee_id"])):
        return {}
    meanings = enumerate(map(meaning, header.cells))
    fields: dict[int, str | None] = {
        column: None for column, meant in meanings if meant and meant.field in AT_WORK
    }
    fields |= {column: name for name, column in columns.items()}
    return {heading: fields.get(at, "") for at, heading in enumerate(heading_keys(header))}
