"""Works out which column is which, from the manager's answers or else the headings and cells."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from openpyxl.utils import column_index_from_string, get_column_letter

from games.core.errors import MalformedError, either, quoted, unknown
from trainer.rosters import headings, names
from trainer.rosters.answers import Answers, Layout, heading_keys
from trainer.rosters.cells import Row, Table, widest
from trainer.rosters.headings import LABELS
from trainer.rosters.vocabulary import AT_WORK, key

_ROWS_JUDGED = 200
_HALVES = {"first_name", "last_name"}


@dataclass
class Survey:
    """A table's first rows, and the column that was chosen for each field."""

    header: Row
    top: list[Row]
    sheet: str
    chosen: dict[str, int] = field(default_factory=dict)

    @cached_property
    def header_rows(self) -> list[Row]:
        """The row or two that make up the header, as the file has them.

        A heading that its own row lacks came from the row above.
        """
        rows = [row for row in self.top if 0 <= self.header.number - row.number <= 1]
        return rows[-1:] if rows and set(self.header.filled) <= set(rows[-1].filled) else rows

    @property
    def first_rows(self) -> list[Row]:
        return [row for row in self.top if row.number > self.header.number]

    @property
    def has_one_name_column(self) -> bool:
        return headings.NAMES & self.chosen.keys() == {"full_name"}

    def title(self, column: int) -> str:
        heading = self.header.at(column)
        return quoted(heading) if heading else f"column {letter(column)}"


class ColumnsInDoubtError(MalformedError):
    """The columns cannot be told apart without asking. `survey` holds what was found."""

    survey: Survey


def letter(column: int) -> str:
    return get_column_letter(column + 1)


def columns(header: Row) -> dict[str, int]:
    """The column of each field, chosen by the headings alone."""
    return survey(Table(header, [], can_slip=False), Answers(), []).chosen


def survey(table: Table, answers: Answers, notes: list[str]) -> Survey:
    header = table.header.widened(widest([table.header, *table.top]))
    layout = {} if answers.columns else answers.layout_for(header) or {}

    def surveyed(by: Layout) -> Survey:
        made = Survey(header, table.top, table.sheet)
        try:
            _Chooser(made, table.rows, notes).choose(answers.columns, by)
        except MalformedError as cause:
            doubt = ColumnsInDoubtError(str(cause))
            doubt.survey = made
            raise doubt from None
        return made

    # An earlier file that was only partly alike has a say only when the headings leave a doubt.
    if layout and layout.keys() != set(heading_keys(header)):
        with suppress(ColumnsInDoubtError):
            return surveyed({})
    return surveyed(layout)


class _Chooser:
    def __init__(self, made: Survey, rows: list[Row], notes: list[str]) -> None:
        self.made, self.header, self.chosen = made, made.header, made.chosen
        self.rows, self.notes = rows, notes

    def choose(self, said: Mapping[str, str], layout: Layout) -> None:
        self._take_answers({name: answer for name, answer in said.items() if answer})
        known = self._take_layout(layout)
        settled = {*self.chosen.values(), *known}
        taken = settled - {column for column, name in known.items() if name == ""}
        told = {*said, *self.chosen, *(_HALVES if said.get("full_name") else ())}
        ties = [
            self._take_best(name, found, taken if name in AT_WORK else settled)
            for name, found in headings.candidates(self.header).items()
            if name not in told
        ]
        if tie := next(filter(None, ties), ""):
            raise MalformedError(tie)
        if not headings.is_enough(self.chosen):
            if not said:
                raise headings.no_header(self.header)
            lacking = "name" if "employee_id" in self.chosen else "employee ID"
            raise MalformedError(f"no column is chosen for the {lacking}")
        if "full_name" in self.chosen and "full_name" not in told:
            self._settle_full_name(settled)

    def _take_answers(self, said: Mapping[str, str]) -> None:
        for name, answer in said.items():
            if name not in LABELS:
                raise unknown("something that a column can hold", name, LABELS)
            self.chosen[name] = self._column_called(answer)
        for column in set(self.chosen.values()):
            if len(uses := [LABELS[name] for name, at in self.chosen.items() if at == column]) > 1:
                raise MalformedError(
                    f"{self.made.title(column)} cannot be both the {uses[0]} and the {uses[1]}"
                )

    def _column_called(self, answer: str) -> int:
        """The column that an answer names, by its heading or else by its letter.

        "column C" is always a letter.
        """
        cells = self.header.cells
        lettered = re.fullmatch(r"(column )?([A-Z]{1,2})", answer.strip(), re.IGNORECASE)
        headed = [at for at, cell in enumerate(cells) if key(cell) and key(cell) == key(answer)]
        if lettered and (lettered[1] or not headed):
            headed = [at for at in [column_index_from_string(lettered[2]) - 1] if at < len(cells)]
        if len(headed) > 1:
            letters = either(map(letter, headed[:10]))
            raise MalformedError(
                f"{quoted(answer)} is the heading of several columns. Give {letters}"
            )
        if not headed:
            there = either(map(self.made.title, range(len(cells[:20]))))
            raise MalformedError(f"it has no column {quoted(answer)}. Use {there}")
        return headed[0]

    def _take_layout(self, layout: Layout) -> dict[int, str | None]:
        """Choose columns by a remembered layout, and return those it settles, used or not."""
        keys = heading_keys(self.header)
        known = {at: layout[each] for at, each in enumerate(keys) if each in layout}
        self.chosen |= {name: at for at, name in known.items() if name}
        if layout:
            self.notes.append("The columns are read as they were chosen for an earlier file.")
        return known

    def _take_best(self, name: str, found: list[tuple[int, int]], settled: set[int]) -> str:
        """Choose the best column for a field, or return the reason if two could serve."""
        found = [each for each in found if each[1] not in settled]
        if name == "employee_id" or name in AT_WORK:
            found = [each for each in found if self._has_cells(each[1])] or found
        if not found:
            return ""
        tied = [column for vagueness, column in found if vagueness == found[0][0]]
        first, *others = [column for column in tied if self._has_cells(column)] or tied
        rivals = [
            other
            for other in others
            if not self.rows or any(row.at(other) != row.at(first) for row in self.rows)
        ]
        if not rivals or (name == "full_name" and set(rivals) <= set(self._spread_of(first))):
            self.chosen[name] = first
            return ""
        if name == "full_name" and headings.candidates(self.header).keys() >= _HALVES:
            return ""  # neither is needed
        return (
            f"in row {self.header.number}, both {self.made.title(first)} and "
            f"{self.made.title(rivals[0])} could be the {LABELS[name]}"
        )

    def _has_cells(self, column: int) -> bool:
        return any(row.at(column) for row in self.rows)

    def _cells(self, column: int) -> list[str]:
        return [row.at(column) for row in self.rows[:_ROWS_JUDGED]]

    def _spread_of(self, column: int) -> list[int]:
        """The next column or two, if they share this column's heading or have none."""
        spread: list[int] = []
        for at in range(column + 1, min(column + 3, len(self.header.cells))):
            if self.header.at(at) not in ("", self.header.at(column)):
                break
            spread.append(at)
        return spread

    def _settle_full_name(self, settled: set[int]) -> None:
        """Decide whether a column headed Name holds the whole name, or only half of it."""
        halves = _HALVES & self.chosen.keys()
        if len(halves) == 2:
            del self.chosen["full_name"]
        elif halves:
            self._settle_beside(*halves)
        else:
            self._settle_spread(settled)

    def _settle_beside(self, half: str) -> None:
        whole = self.chosen["full_name"]
        pairs = zip(self._cells(whole), self._cells(self.chosen[half]), strict=True)
        within = [names.includes(name, part) for name, part in pairs if name and part]
        if "full" in key(self.header.at(whole)) or 2 * sum(within) >= len(within) > 0:
            return
        if any(within):
            raise MalformedError(
                f"{self.made.title(whole)} has the {LABELS[half]} in some rows and not in others"
            )
        [other] = _HALVES - {half}  # as in "Name, Surname"
        self.chosen[other] = self.chosen.pop("full_name")

    def _settle_spread(self, settled: set[int]) -> None:
        whole = self.chosen["full_name"]
        heading, given = self.header.at(whole), list(filter(None, self._cells(whole)))
        spread = [
            column
            for column in self._spread_of(whole)
            if column not in settled
            and self._cells(column) != self._cells(whole)
            and 2 * sum(map(names.could_be_one, self._cells(column))) >= len(given) > 0
        ]
        if not spread or 2 * sum("," in each.rstrip(",") for each in given) > len(given):
            return  # "Last, First" is whole already
        last_first = re.search("(last|sur|family).*(first|given)", key(heading))
        single_words = 2 * sum(" " not in each for each in given) >= len(given)
        merged = self.header.at(spread[0]) == heading
        if len(spread) > 1 or not (merged or single_words or last_first):
            raise MalformedError(f"column {letter(spread[0])} may hold the rest of the name")
        del self.chosen["full_name"]
        first, last = (spread[0], whole) if last_first else (whole, spread[0])
        self.chosen |= {"first_name": first, "last_name": last}
        self.notes.append(
            f"{quoted(heading)} is over more than one column. Column {letter(first)} is taken as "
            f"the first name, and {letter(last)} as the last name."
        )
