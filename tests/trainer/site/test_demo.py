"""The demo company: what it shows, and that removing it takes nothing else."""

from io import StringIO

import pytest
from django.apps import apps
from django.core.management import call_command

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.trainer.assessing import assign, client_of, end_at_once
from tests.trainer.assessments.test_readiness import publish
from tests.trainer.jackpots.test_jackpots import reconciled
from tests.trainer.retraining.doing import skip_next
from trainer.accounts.models import CardRoom, Person
from trainer.assessments import standing
from trainer.assessments.grading import sign
from trainer.assessments.models import Attempt, OwnTable
from trainer.assessments.qualifying import Qualifications
from trainer.jackpots import ledger
from trainer.jackpots.models import Bank, Entry
from trainer.precomputed.refreshing import refresh
from trainer.retraining import directing
from trainer.retraining.models import Case
from trainer.site import demo
from trainer.tables.models import Sitting
from trainer.tables.scores import scores_by
from trainer.tables.sittings import sit_down
from trainer.today.listing import Listing
from trainer.today.models import Kind
from trainer.variants.models import Version

pytestmark = pytest.mark.django_db(transaction=True)


def run(*flags):
    call_command("demo", *flags, stdout=(printed := StringIO()))
    return printed.getvalue()


def every_row():
    refresh()
    models = apps.get_models(include_auto_created=True)
    # These are worked out again whenever the rooms change, and so get new keys.
    derived = ("precomputed", "today")
    return {
        model._meta.label: rows.count() if model._meta.app_label in derived else list(rows)
        for model in models
        for rows in [model._base_manager.order_by("pk").values_list()]
    }


@pytest.mark.sqlite_only
def test_it_fills_each_part_of_today_once_and_is_removed_whole(group, trainee, manager):
    OwnTable.objects.create(game_key="bet-the-set", variant=publish(manager))
    sign(end_at_once(standing.start(assign(group), trainee)), manager)
    ledger.shared_banks()
    run("--remove")
    before = every_row()

    run()
    with_the_demo = every_row()
    assert "(already there)" in run()
    assert every_row() == with_the_demo
    simulated = Person.objects.filter(is_simulated=True)
    assert all(str(each).startswith("Simulated") for each in simulated)
    assert not any(each.has_usable_password() for each in simulated)
    assert {each.room.name for each in simulated} == {demo.NORTH, demo.SOUTH}
    for person in simulated.filter(training_class__name=demo.CLASS):
        assert len(set(person.sittings.values_list("game_key"))) == 7
        assert Entry.objects.filter(person=person, kind="contribution").exists()
    scores = scores_by(Sitting.objects.all(), "trainee__last_name")
    assert scores["expert"].payout.percent > scores["beginner"].payout.percent + 5
    assert reconciled()["mismatches"] == 0
    listing = Listing(manager)
    for kind in Kind:
        assert any(each.person.is_simulated for each in listing.some(kind, False, slice(9))), kind
    assert client_of(simulated.get(last_name="south manager")).get("/today/").status_code == 200
    before["sessions.Session"] = every_row()["sessions.Session"]

    # Someone who tries the demo may well take its case further.
    directing.assign(case := Case.objects.get(), manager, and_suspend=True)
    skip_next(case)

    assert run("--remove") == "Nothing of the demo is left.\n"
    after = every_row()
    assert [name for name in before if before[name] != after[name]] == []


@pytest.fixture
def small(monkeypatch):
    """The demo with only its staff and its newcomer, which takes no dealing."""
    monkeypatch.setattr(demo, "TRAINEES", {})
    monkeypatch.setattr(demo, "_DEALERS", {"newcomer": demo.Skill(0, 0, ())})


def test_on_an_empty_site_the_first_real_account_is_still_to_be_made(small):
    run()
    assert Person.objects.nobody_yet()
    assert not Person.objects.create(username="first").room.is_simulated
    run("--remove")
    assert (Person.objects.count(), CardRoom.objects.count()) == (1, 1)


def test_what_real_records_depend_on_is_kept_and_named(small, group, trainee, manager):
    run()
    version = Version.objects.get(name=demo.SIX_TO_FIVE)
    OwnTable.objects.create(game_key=demo.MAIN_GAME, variant=version.of)
    made = end_at_once(standing.start(assign(group, table=version.key), trainee))
    sign(made, Person.objects.get(username="simulated-manager"))
    bank = ledger.open_bank(demo.BANK, version.variant.rules, simulated=True)
    sit_down(trainee, Variant.approved(GAMES["sp21"]), "unaided", 1, bank=bank)

    printed = run("--remove")
    assert all(each in printed for each in (demo.SIX_TO_FIVE, demo.BANK, "Simulated manager"))
    assert Qualifications([trainee.pk]).of(trainee.pk, demo.MAIN_GAME).state == "ready"
    assert Attempt.objects.get().signed_by.is_active is False
    assert Bank.objects.get(pk=bank.pk).entries.exists()
    assert [str(each) for each in Person.objects.filter(is_simulated=True)] == ["Simulated manager"]
    assert not Version.objects.filter(name=demo.VARIANT).exists()
