"""Forms for the questions that a manager is asked about a file, or may answer in its preview."""

from dataclasses import dataclass
from typing import Any

from django import forms

from games.files.code_pages import ENCODINGS
from trainer.rosters.cells import Row
from trainer.rosters.columns import Survey, letter
from trainer.rosters.dates import ORDERS
from trainer.rosters.headings import LABELS, candidates
from trainer.rosters.vocabulary import AT_WORK

_ROWS_SHOWN, _ROWS_OFFERED = 5, 15
_HELP = {"full_name": "Use this if one column has the whole name."}


class AnswersForm(forms.Form):
    """Reads a manager's posted answers about a file's encoding, sheet, columns, dates and names.

    Each question posts its own fields. The reader checks the answers against the file.
    """

    encoding = forms.ChoiceField(required=False, choices=list(ENCODINGS.items()))
    sheet = forms.CharField(required=False, max_length=100)
    header_row = forms.IntegerField(required=False, min_value=0, max_value=10_000_000)
    date_order = forms.ChoiceField(required=False, choices=[(each, each) for each in ORDERS])
    family_name_first = forms.NullBooleanField(required=False)

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.fields |= {name: forms.CharField(required=False, max_length=100) for name in LABELS}

    @property
    def answers(self) -> dict[str, Any]:
        said = self.cleaned_data
        answers = {name: said[name] for name in ("encoding", "sheet", "date_order") if said[name]}
        if said["family_name_first"] is not None:
            answers["family_name_first"] = said["family_name_first"]
        if said["header_row"] is not None:
            answers["header_row"] = said["header_row"]
            answers["columns"] = {
                name: said[name] for name in LABELS if name in self.data or name not in AT_WORK
            }
        return answers


@dataclass(frozen=True)
class Column:
    """One of the file's columns, as the question shows it."""

    letter: str
    heading: str
    label: str  # of the field that it is read as


class ColumnsForm(forms.Form):
    """Shows the question of which column is which, beside the file's first rows."""

    def __init__(self, survey: Survey, *, has_rooms: bool = True) -> None:
        super().__init__()
        self.sheet, rows = survey.sheet, survey.first_rows[:_ROWS_SHOWN]
        labels = {column: LABELS[name] for name, column in survey.chosen.items()}
        shown = {
            at: Column(letter(at), heading, labels.get(at, ""))
            for at, heading in enumerate(survey.header.cells)
            if heading or at in labels or any(row.at(at) for row in survey.first_rows)
        }
        self.columns = list(shown.values())
        self.rows = [(row.number, [(row.at(at), at in labels) for at in shown]) for row in rows]
        choices = [
            (_answer(at), f"{each.letter}: {(each.heading or _first(rows, at))[:40]}")
            for at, each in shown.items()
        ]
        for name, label in LABELS.items():
            self.fields[name] = forms.ChoiceField(
                label=label[0].upper() + label[1:],
                choices=[("", "None"), *choices],
                initial=_answer(survey.chosen[name]) if name in survey.chosen else "",
                required=False,
                help_text=_HELP.get(name, ""),
            )
        if not (has_rooms or "room" in survey.chosen or "room" in candidates(survey.header)):
            del self.fields["room"]
        offered = [
            (row.number, f"Row {row.number}: {', '.join(row.filled)[:40]}")
            for at, row in enumerate(survey.top)
            if at < _ROWS_OFFERED or row.number == survey.header.number
        ]
        self.fields["header_row"] = forms.ChoiceField(
            label="Headings",
            choices=[(0, "The file has no headings"), *offered],
            initial=survey.header.number,
            required=False,
        )


def _answer(column: int) -> str:
    return f"column {letter(column)}"


def _first(rows: list[Row], column: int) -> str:
    return next(filter(None, (row.at(column) for row in rows)), "")
