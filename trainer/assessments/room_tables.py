"""Choosing the rules of a room's table, and the names under which a trainee meets the tables."""

from trainer.accounts.models import Person
from trainer.assessments.models import OwnTable

NO_APPROVAL = {
    "approval_reference": "",
    "approval_date": None,
    "approval_by": None,
    "approval_version": None,
}


def choose_rules(table: OwnTable, variant: int | None, any_approved: bool = False) -> None:
    """Give the table a variant's rules, or with None the standard ones. The caller saves it."""
    if variant and not table.approval_version_id:
        # A statement about the standard rules names no version, so it could never lapse.
        for name, empty in NO_APPROVAL.items():
            setattr(table, name, empty)
    table.variant_id, table.any_approved = variant, any_approved


def names_of_tables(person: Person) -> dict[str, str]:
    """What the staff call the person's tables, by table key. It is empty for a table with no name.

    Where two of their rooms have the same rules, the home room's name is used.
    """
    by_key: dict[str, list[OwnTable]] = {}
    for table in OwnTable.chosen_for(person):
        by_key.setdefault(table.table_key, []).append(table)
    return {
        key: " / ".join(each.name for each in same if each.name and each.room_id == same[0].room_id)
        for key, same in by_key.items()
    }
