"""A room's own jackpot on a shared bank: publishing, linking, republishing and its signs."""

import json
from decimal import Decimal

import pytest
from django.conf import settings
from django.urls import reverse

from games.core.errors import IllegalError
from games.files.variants.file import read_file
from games.rules.house_rules import HouseRules
from tests.games.files.test_jackpot_files import FILE
from tests.games.own_jackpots import TIES, table_of
from tests.staged import script, seat, staged
from tests.trainer.assessing import client_of
from tests.trainer.jackpots.test_jackpots import press
from trainer.jackpots import ledger, linking
from trainer.jackpots.models import Bank, Entry
from trainer.jackpots.reconcile import reconcile
from trainer.practice.models import SavedHand
from trainer.tables.models import Mark, Sitting
from trainer.tables.sittings import sit_down
from trainer.tables.table import Table
from trainer.variants import drafts

SEVENS = FILE.replace("Two sevens = $125 when player ranks 77\n", "")
RATE, METER_NAME = "bet.1.meter.1.rate", "bet.1.meter.1.name"


def publish(instructor, name, text=SEVENS):
    read = read_file(text, settings.WAGER_CAP)
    draft = drafts.start_from_cells(read.variant.game.key, read.cells | {"name": name}, instructor)
    version = drafts.publish(draft.pk, instructor)
    return version, linking.follow(draft.pk)


def republish(instructor, version, changed, **more):
    version.of.refresh_from_db()
    cells = version.of.cells
    assert changed.keys() <= cells.keys()
    form = cells | changed | {"base": json.dumps(cells), "then": "publish", **more}
    return client_of(instructor).post(f"/variants/{version.of_id}/", form, follow=True).text


def bank_sat_at(trainee, version):
    client_of(trainee).post("/practice/", {"game": version.key, "level": "guided", "players": 1})
    return Sitting.objects.latest("pk").bank


def test_two_tables_share_a_bank_only_while_they_are_linked(instructor, trainee):
    (first, bank), (second, its_own) = publish(instructor, "Pit 1"), publish(instructor, "Pit 2")
    assert [bank_sat_at(trainee, each) for each in (first, second)] == [bank, its_own]
    staff, tables = client_of(instructor), f"/meters/{bank.pk}/tables/"
    assert 'aria-label="Link Pit 2"' in staff.get(f"/meters/{bank.pk}/").text
    staff.post(tables, {"link": second.of_id})
    assert bank_sat_at(trainee, second) == bank
    assert "Linked tables: Pit 1, Pit 2." in staff.get("/meters/").text
    staff.post(tables, {"unlink": second.of_id})
    assert bank_sat_at(trainee, second).name == "Pit 2 (2)"
    assert its_own.entries.count() == 1


@pytest.mark.parametrize(("was", "now"), [("stake = 5", "stake = 1"), ("= 20%", "= 21%")])
def test_a_table_with_other_figures_cannot_join(instructor, trainee, was, now):
    (_, bank), (other, _) = (
        publish(instructor, "A"),
        publish(instructor, "B", SEVENS.replace(was, now)),
    )
    page = client_of(instructor).post(
        f"/meters/{bank.pk}/tables/", {"link": other.of_id}, follow=True
    )
    assert "B does not have this bank" in page.text
    for wrong in (bank, ledger.private_bank(HouseRules())):
        with pytest.raises(IllegalError, match="stake and meters"):
            sit_down(trainee, other.variant, "guided", 1, bank=wrong)


def test_other_meters_are_explained_before_saving_and_the_old_ledger_stays(instructor, trainee):
    (version, bank), (other, _) = publish(instructor, "Pit 1"), publish(instructor, "Pit 2")
    linking.link(other.of_id, bank, instructor)
    ledger.adjust(bank.pk, "top", Decimal("2345.60"), instructor, "Carried over", "key")
    entries = list(Entry.objects.filter(bank=bank).values())

    asked = republish(instructor, version, {RATE: "25%"}, review="1")
    for words in ("will leave the bank", "$12,345.60", "25%", "These tables stay on it: Pit 2."):
        assert words in asked
    assert (version.of.versions.count(), bank_sat_at(trainee, version)) == (1, bank)

    republish(instructor, version, {})
    new = bank_sat_at(trainee, version)
    assert (new.meters["top"], new.rates["top"]) == (10000, 25)
    assert bank_sat_at(trainee, other) == bank
    assert list(Entry.objects.filter(bank=bank).values()) == entries
    assert reconcile().mismatches == []


def test_a_renamed_meter_stays_on_its_bank(instructor, trainee):
    version, bank = publish(instructor, "Pit 1")
    assert "will leave" not in republish(instructor, version, {METER_NAME: "<b>Big"}, review="1")
    assert bank_sat_at(trainee, version) == bank
    assert "<dt>&lt;b&gt;Big<" in client_of(trainee).get(f"/meters/{bank.pk}/wall/").text


def test_the_wall_posts_only_what_every_linked_table_pays(instructor):
    _, bank = publish(instructor, "Pit 1")
    other, _ = publish(instructor, "Pit 2", SEVENS.replace("$1000", "$750"))
    linking.link(other.of_id, bank, instructor)
    wall = client_of(instructor).get(f"/meters/{bank.pk}/wall/").text
    assert "Three suited · Three of a color pays 10%" in wall
    assert "One seven" in wall
    assert "Three sevens" not in wall
    assert (
        "the wall leaves out Three sevens." in client_of(instructor).get(f"/meters/{bank.pk}/").text
    )


def test_a_rooms_meter_is_adjusted_down_to_its_seed_and_reconciled(instructor):
    _, bank = publish(instructor, "Pit 1")
    form = {"key": "once", "meter": "top", "change": "-0.01", "reason": "Audit"}
    page = client_of(instructor).post(f"/meters/{bank.pk}/adjust/", form)
    assert "Sevens jackpot cannot go below its $10,000 seed" in page.text
    Bank.objects.filter(pk=bank.pk).update(other_meters={"top": "10000.000001"})
    assert [each[2:] for each in reconcile().mismatches] == [("top", "10000", "10000.000001")]


def test_two_winners_in_a_round_and_another_table_at_once_each_get_their_share(instructor, trainee):
    version, bank = publish(instructor, "Pit 1")
    ledger.adjust(bank.pk, "top", Decimal(2000), instructor, "Carried over", "key")
    colored = [seat(at, "7H 7D", "stand", sevens=5) for at in (1, 2)]
    one, other = (
        Table(
            staged(trainee, script("blackjack", "7D KC", *seats), "unaided", bank, version.variant)
        )
        for seats in (colored, colored[:1])
    )
    press(one, "pending")
    press(other, "agree")
    press(Table(Sitting.objects.get(pk=one.sitting.pk)), "end_round")
    press(other, "end_round")
    # 10% of $12,000; 10% of the $10,800 left, topped up by $280; then 10% of the seed.
    entries = bank.entries.filter(kind__in=["award", "reseed"]).order_by("pk")
    assert [each.meters["top"] for each in entries] == [-1080, 280, -1200, -1000, 1000]
    assert Bank.objects.get(pk=bank.pk).meters["top"] == 10003
    assert not Mark.objects.exclude(mistake="").exists()


def test_a_jackpot_with_no_meter_has_a_terminal_and_no_shared_bank(instructor, trainee):
    rows = SEVENS.partition("[meter")[0].splitlines()
    version, bank = publish(instructor, "Pit 1", "\n".join(r for r in rows if " of top" not in r))
    assert bank is None
    assert not bank_sat_at(trainee, version).shared
    page = client_of(trainee).get(f"/tables/{Sitting.objects.get().pk}/").text
    assert 'data-sensor="sevens"' in page


def test_a_table_whose_meter_has_another_key_links_and_pays_from_the_same_money(
    instructor, trainee
):
    _, bank = publish(instructor, "Pit 1")
    renamed = SEVENS.replace("top", "big").replace("Three sevens", "Any three")
    other, _ = publish(instructor, "Pit 2", renamed)
    linking.link(other.of_id, bank, instructor)
    ledger.adjust(bank.pk, "top", Decimal(2000), instructor, "Carried over", "key")
    assert "will leave" not in republish(instructor, other, {METER_NAME: "Big"}, review="1")
    posted = linking.posted_lines(bank)
    assert (len(posted), linking.unposted_lines(bank, posted)) == (4, [])

    page, sitting = deal_a_staged_hand(instructor, trainee, other)
    assert "it is paid from the live meters of" in page
    press(Table(sitting), "end_round")
    assert dict(Bank.objects.get(pk=bank.pk).meters) == {"top": 10801}
    assert bank.entries.get(kind="award").note == "Red sevens, round 1, seat 1"


def test_a_staged_hand_that_gives_its_meters_stays_off_the_bank(instructor, trainee):
    version, _ = publish(instructor, "Pit 1")
    page, sitting = deal_a_staged_hand(instructor, trainee, version, meters={"top": "20000"})
    assert "live meters" not in page
    assert (sitting.bank.shared, sitting.bank.meters["top"]) == (False, 20000)


def deal_a_staged_hand(instructor, trainee, version, **more):
    """The instructor's preview of a hand that wins 10%, and a trainee's sitting at that hand."""
    hand = script("blackjack", "7D KC", seat(1, "7H 7D", "stand", sevens=5)) | more
    form = {"game": version.key, "script": json.dumps(hand), "title": "Red sevens"}
    preview = client_of(instructor).post(reverse("hands"), form).text
    client_of(instructor).post(reverse("hands"), form | {"save": ""})
    client_of(trainee).post(reverse("deal-hand", args=[SavedHand.objects.get().pk]))
    return preview, Sitting.objects.get()


def test_a_rooms_jackpot_is_not_called_standard_at_baccarat(trainee):
    sitting = sit_down(trainee, table_of("baccarat", TIES), "guided", 1)
    assert sitting.flag == sitting.variant.flag == "Not the standard pays"
