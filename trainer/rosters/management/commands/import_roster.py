"""The `import_roster` command."""

import json
from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import transaction

from games.core.errors import RefusedError, either
from games.core.names import without_controls
from games.files.code_pages import ENCODINGS
from trainer.common.database import migrate
from trainer.rosters.cells import LARGEST_FILE
from trainer.rosters.columns import ColumnsInDoubtError, Survey, letter
from trainer.rosters.headings import LABELS
from trainer.rosters.importing import carry_out, plan_import
from trainer.rosters.reader import BadRow, Roster, read_roster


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
                plan = plan_import(roster.entries)
                self._refuse(plan.bad_rows)
                carry_out(plan, None)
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


def _read(path: Path, options: dict[str, Any]) -> Roster:
    try:
        with path.open("rb") as file:
            return read_roster(
                file.read(LARGEST_FILE + 1),
                encoding=options["encoding"] or "",
                sheet=options["sheet"],
                header_row=options["header_row"],
                columns=dict(options["column"]),
            )
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}.") from None
    except ColumnsInDoubtError as doubt:
        raise CommandError(f"{path} cannot be read: {doubt}.\n{_question(doubt.survey)}") from None
    except RefusedError as refusal:
        raise CommandError(f"{path} cannot be read: {refusal}.") from None


def _question(survey: Survey) -> str:
    lines = ["Say which column is which, as in --column employee_id=A --column full_name=B."]
    for column, heading in enumerate(survey.header.cells[:30]):
        cells = ", ".join(row.at(column)[:30] for row in survey.first_rows[:3])
        line = f"  {letter(column)}  {heading[:40] or '(no heading)'}: {cells}"
        lines.append(without_controls(line))
    return "\n".join(lines)
