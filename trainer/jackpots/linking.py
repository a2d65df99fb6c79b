"""Which shared bank each published table plays on, and what republishing does to that."""

from collections.abc import Iterable, Iterator

from django.db import transaction
from django.db.models import QuerySet

from games.core.errors import IllegalError, all_of
from games.core.money import dollars, plain
from games.jackpots.meters import share
from games.rules.house_rules import HouseRules
from games.rules.paytable import Line
from games.rules.variant import Variant
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.accounts.names import is_taken
from trainer.jackpots import ledger
from trainer.jackpots.models import Bank, Link
from trainer.jackpots.terms import STAX_GAME, Terms, has_stax
from trainer.variants.models import HouseVariant, Version

_LONGEST_STEM = 54  # of a bank's name, which leaves room to number it


def _needs_a_link(variant: Variant) -> bool:
    return bool(variant.meters) and not has_stax(variant)


def banks_for(variant: Variant, version: Version | None) -> list[Bank]:
    """The shared banks that a trainee can choose at this table."""
    if has_stax(variant):
        return ledger.shared_banks()
    bank = Bank.objects.filter(links__table=version.of_id).first() if version else None
    if version and _needs_a_link(variant) and not (bank and bank.fits(variant)):
        bank = follow(version.of_id)
    return [bank] if bank and bank.fits(variant) else []


@transaction.atomic
def follow(table: int) -> Bank | None:
    """Bring a table's link up to date with its newest version, and return its bank, if any.

    The table stays on a bank that still fits it. Otherwise it gets a new one.
    """
    version = HouseVariant.objects.select_for_update().get(pk=table).latest
    if not version or not _needs_a_link(version.variant):
        Link.objects.filter(table=table).delete()
        return None
    bank = Bank.objects.filter(links__table=table).first()
    if not bank or not bank.fits(version.variant):
        return _open_for(version, version.author)
    # The figures are the same, but a meter may have a new name. Signs go by the bank's order.
    table_here = bank.adapt(version.variant)
    named = tuple(table_here.meter(each.key) for each in bank.terms.meters)
    bank.own_terms = Terms(bank.terms.stake, named).to_data()
    bank.save(update_fields=["own_terms"])
    return bank


def _open_for(version: Version, person: Person) -> Bank:
    stem = name = version.name[:_LONGEST_STEM].strip()
    ledger.shared_banks()  # so that the first STAX bank has its name before a table can take it
    number = 1
    while is_taken(name, Bank.objects.filter(shared=True)):
        number += 1
        name = f"{stem} ({number})"
    bank = ledger.open_bank(name, HouseRules(), person, terms=Terms.of(version.variant))
    Link.objects.update_or_create(table_id=version.of_id, defaults={"bank": bank})
    return bank


def tables_on(bank: Bank) -> QuerySet[Version]:
    """The published tables that are linked to this bank."""
    return Version.objects.current().filter(of__link__bank=bank)


def could_join(bank: Bank) -> list[Version]:
    """The other published tables that have this bank's stake and meters."""
    others = Version.objects.current().exclude(of__link__bank=bank)
    return [] if bank.is_stax else [each for each in others if bank.fits(each.variant)]


def posted_lines(bank: Bank) -> list[Line]:
    """The lines that the bank's own signs post, which are those that all its tables pay alike."""
    if bank.is_stax:
        return list(Variant.approved(STAX_GAME).jackpot_lines.values())
    first, *others = _lines_at_each_table(bank) or [[]]
    return [line for line in first if all(_is_among(line, lines) for lines in others)]


def unposted_lines(bank: Bank, posted: list[Line]) -> list[str]:
    """The names of the lines that are not `posted`, because the tables do not all pay them."""
    tables = _lines_at_each_table(bank)
    return [*{line.name: 1 for lines in tables for line in lines if not _is_among(line, posted)}]


def _lines_at_each_table(bank: Bank) -> list[list[Line]]:
    return [list(bank.adapt(each.variant).jackpot_lines.values()) for each in tables_on(bank)]


def _is_among(line: Line, others: Iterable[Line]) -> bool:
    """Whether one of these pays the same, under the same name or for the same conditions."""
    return any(
        (each.pay, each.meter) == (line.pay, line.meter)
        and (each.name == line.name or set(each.when) == set(line.when))
        for each in others
    )


def _locked_version(table: int) -> Version:
    draft = HouseVariant.objects.select_for_update().filter(pk=table, retired=False).first()
    if not draft or not draft.latest:
        raise IllegalError("that table is not published")
    return draft.latest


@transaction.atomic
def link(table: int, bank: Bank, person: Person) -> Version:
    """Move a published table to this bank. The bank that it leaves keeps its money and ledger."""
    version = _locked_version(table)
    if bank.is_stax or not bank.fits(version.variant):
        raise IllegalError(f"{version.name} does not have this bank's stake and meters")
    Link.objects.update_or_create(table_id=table, defaults={"bank": bank})
    audit(person, AuditEntry.Kind.METERS, f"{bank}: linked the table {version.name}.")
    return version


@transaction.atomic
def unlink(table: int, bank: Bank, person: Person) -> Bank:
    """Move a table from this bank to a new one of its own, which starts at its seeds."""
    version = _locked_version(table)
    if not bank.links.filter(table=table).exists():
        raise IllegalError(f"{version.name} is not linked to this bank")
    audit(person, AuditEntry.Kind.METERS, f"{bank}: unlinked the table {version.name}.")
    return _open_for(version, person)


def what_publishing_does(table: int, variant: Variant) -> list[str]:
    """What would become of the table's bank if it were published as `variant`, in sentences.

    There are none if the table has no bank yet, or would stay on it.
    """
    bank = Bank.objects.filter(links__table=table).first()
    return list(_on_leaving(bank, table, variant)) if bank and not bank.fits(variant) else []


def _on_leaving(bank: Bank, table: int, variant: Variant) -> Iterator[str]:
    if variant.meters:
        yield f"This table will leave the bank “{bank}”, because its stake or its meters changed."
        starts = [
            f"the {each.title} at {dollars(each.seed)}, taking {plain(each.rate)}% of each bet"
            for each in variant.meters
        ]
        yield f"It will get a new bank that starts with {'; and '.join(starts)}."
    else:
        yield f"This table will leave the bank “{bank}”, because it will have no meters."
    amounts = bank.meters
    kept = [f"{dollars(share(amounts[m.key]))} on the {m.title}" for m in bank.terms.meters]
    yield f"“{bank}” keeps {all_of(kept)}, and every entry in its ledger."
    if staying := [each.name for each in tables_on(bank).exclude(of=table)]:
        yield f"These tables stay on it: {', '.join(staying)}."
    yield "Anyone who is dealing at this table now stays on the old bank until they leave."
