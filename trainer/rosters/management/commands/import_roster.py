"""The `import_roster` command."""

import json
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import transaction

from games.core.errors import RefusedError, either, quoted
from games.core.names import without_controls
from games.files.code_pages import ENCODINGS
from trainer.accounts.shifts import known_spelling
from trainer.common.database import migrate
from trainer.rosters.cells import LARGEST_FILE
from trainer.rosters.columns import ColumnsInDoubtError, Survey, letter
from trainer.rosters.dates import ORDERS, DatesInDoubtError
from trainer.rosters.headings import LABELS
from trainer.rosters.importing import carry_out, plan_import
from trainer.rosters.places import Choices, Places
from trainer.rosters.reader import BadRow, Roster, read_roster

_PLACES = ("room", "shift")


class Command(BaseCommand):
    """Adds and updates people from a roster file: all of them, or none."""

    help = "Add and update people from a CSV, xlsx, xls or ods roster: all of them, or none."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="only read the file")
        parser.add_argument("--json", action="store_true", help="print the people as JSON")
        parser.add_argument("--sheet", default="", help="if several sheets have a roster")
        parser.add_argument("--encoding", choices=ENCODINGS, help="if the file is not Unicode")
        parser.add_argument(
            "--column",
            action="append",
            default=[],
            type=_column,
            metavar="FIELD=HEADING",
            help=f"which column is {either(LABELS)}: its heading, its letter, or nothing for none",
        )
        parser.add_argument(
            "--header-row", type=int, metavar="N", help="the row of the headings, or 0 for none"
        )
        parser.add_argument(
            "--date-order", choices=ORDERS, help="whether 3/4/27 has the month or the day first"
        )
        parser.add_argument(
            "--family-name-first",
            action="store_true",
            help="in a column of whole names, take the first word as the last name",
        )
        for field in _PLACES:
            parser.add_argument(
                f"--{field}",
                action="append",
                default=[],
                type=_same_as,
                metavar="NAME=OURS",
                help=f"take a new {field} name in the file for another, or for itself to add it",
            )

    def handle(self, *args: Any, **options: Any) -> None:
        roster = _read(options["file"], options)
        for note in roster.notes:
            self.stderr.write(note, self.style.WARNING)
        self._refuse(roster.bad_rows)
        people = [
            {name: entry.values[name] for name in LABELS if name in entry.values}
            for entry in roster.entries
        ]
        if options["dry_run"]:
            lines = ["\t".join(person.values()) for person in people]
            report = "\n".join([*lines, f"Read {len(people):,}. Nothing was imported."])
        else:
            migrate()
            with transaction.atomic():
                choices = {field: dict(options[field]) for field in _PLACES}
                plan = plan_import(roster.entries, None, choices)
                _check_choices(choices, plan.places)
                self._refuse(plan.bad_rows)
                carry_out(plan, None)
            for note in _notes(plan.places):
                self.stderr.write(note, self.style.WARNING)
            report = f"Imported the roster: {plan.summary}."
            if plan.new:
                report += " Print their set-up slips from People, under Classes."
        self.stdout.write(json.dumps(people, indent=2) if options["json"] else report)

    def _refuse(self, bad_rows: list[BadRow]) -> None:
        for bad in bad_rows:
            self.stderr.write(f"Row {bad.row}: {bad.cause}.")
        if bad_rows:
            raise CommandError("Nothing was imported. Fix those rows and try again.")


def _column(text: str) -> tuple[str, str]:
    name, equals, heading = (part.strip() for part in text.partition("="))
    if not equals or name not in LABELS:
        raise ArgumentTypeError(f"write FIELD=HEADING, where FIELD is {either(LABELS)}")
    return name, heading


def _same_as(text: str) -> tuple[str, str]:
    name, equals, ours = (part.strip() for part in text.partition("="))
    if not equals or not ours:
        raise ArgumentTypeError('write NAME=OURS, as in "Nights=Graveyard"')
    return name, ours


def _check_choices(choices: Choices, places: Places) -> None:
    for names in (places.rooms, places.shifts):
        for name, ours in choices[names.field].items():
            there = [*names.known, *(names.counts if name else ())]
            if known_spelling(ours, there) not in there:
                raise CommandError(
                    f"Nothing was imported, because there is no {names.field} named {quoted(ours)}."
                )


def _notes(places: Places) -> Iterator[str]:
    for names in (places.rooms, places.shifts):
        for each in names.unknown:
            name, people = quoted(each.name), f"{each.people:,}"
            if each.taken_as != each.name:
                yield f"The {names.field} {name} was taken to be {quoted(each.taken_as)}."
            elif names is places.rooms and each.name == places.naming:
                yield f"The site's room had no name, and is now named {name}."
            else:
                yield f"The {names.field} {name} is new. People in it: {people}."


def _read(path: Path, options: dict[str, Any]) -> Roster:
    try:
        with path.open("rb") as file:
            return read_roster(
                file.read(LARGEST_FILE + 1),
                encoding=options["encoding"] or "",
                sheet=options["sheet"],
                header_row=options["header_row"],
                columns=dict(options["column"]),
                date_order=options["date_order"] or "",
                family_name_first=options["family_name_first"],
            )
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}.") from None
    except ColumnsInDoubtError as doubt:
        raise CommandError(f"{path} cannot be read: {doubt}.\n{_question(doubt.survey)}") from None
    except DatesInDoubtError as doubt:
        raise CommandError(
            f"{path} cannot be read: {doubt}.\n"
            "If its dates have the day first, add --date-order dmy. If not, correct that row."
        ) from None
    except RefusedError as refusal:
        raise CommandError(f"{path} cannot be read: {refusal}.") from None


def _question(survey: Survey) -> str:
    lines = ["Say which column is which, as in --column employee_id=A --column full_name=B."]
    for column, heading in enumerate(survey.header.cells[:30]):
        cells = ", ".join(row.at(column)[:30] for row in survey.first_rows[:3])
        line = f"  {letter(column)}  {heading[:40] or '(no heading)'}: {cells}"
        lines.append(without_controls(line))
    return "\n".join(lines)
