"""What the rooms say about a table, for any page that shows one: its name and its approval.

Each tag reads the database once for a page, however many tables the page lists.
"""

from django import template

from trainer.accounts.access import signed_in
from trainer.assessments.models import OwnTable
from trainer.assessments.own_tables import OwnTables
from trainer.assessments.room_tables import names_of_tables
from trainer.variants.models import Version

register = template.Library()


@register.simple_tag(takes_context=True)
def table_name(context: template.RequestContext, key: str, usual: str) -> str:
    """What the reader's rooms call the table with this key, or else its usual name."""
    kept = vars(context.request)
    if "table_names" not in kept:
        kept["table_names"] = names_of_tables(signed_in(context.request))
    return str(kept["table_names"].get(key) or usual)


@register.inclusion_tag("rooms/stated_approvals.html", takes_context=True)
def stated_approvals(
    context: template.RequestContext, version: Version | None, **look: bool
) -> dict[str, object]:
    """Each room's statement that it holds an approval for this version's pays."""
    if not version:
        return {}
    kept = vars(context.request)
    if "stated_tables" not in kept:
        kept["stated_tables"] = _stated()
    tables = [table for table, versions in kept["stated_tables"] if version.pk in versions]
    return {"tables": tables, **look}


def _stated() -> list[tuple[OwnTable, set[int | None]]]:
    """The tables whose statement stands, each with the versions that are known to have its pays."""
    if not OwnTable.objects.exclude(approval_reference="").exists():
        return []
    tables = OwnTables()
    return [
        (table, {newest.pk, table.approval_version_id})
        for table in tables.listed
        if tables.is_stated(table) and (newest := tables.rules_of(table).version)
    ]
