"""A room's own bet in the rule book, the reports and the record of who is ready."""

import csv
import io
from html import escape

import pytest
from asgiref.sync import async_to_sync

from games.files.variants.cells import cells_of
from tests.games.own_tables import BUST, bet, table
from tests.reading import as_read
from tests.trainer.assessing import assign, attempt, blind_to, client_of, finish
from tests.trainer.assessments.test_readiness import set_room
from trainer.assessments import catch_up
from trainer.assessments.qualifying import Qualifications
from trainer.variants import drafts

NAME, TOP = "=Roy<b>al", "K & Q <i>"
ROYAL = bet(NAME, "player", (TOP, 25, "ranks KQ, suited"), ("Suited", "5:2", "suited"))._replace(
    key="royal"
)
FLAG = "No approval on file"


def publish(manager, variant, draft=None):
    if draft:
        draft.refresh_from_db()
        drafts.save(draft.pk, draft.cells, {**cells_of(variant), "name": "Pit"}, manager)
    return drafts.publish((draft or drafts.start("Pit", variant, manager)).pk, manager)


@pytest.fixture
def pit(manager):
    return publish(manager, table(ROYAL, limits={"royal": (2, 25)}))


def state(trainee):
    return Qualifications([trainee.pk]).of(trainee.pk, "blackjack").state


def test_the_rule_book(pit, trainee):
    pages = client_of(trainee)
    rules, rack, chart = (
        pages.get(f"/rules/versions/{pit.pk}/{page}") for page in ("", "rack-card/", "chart/")
    )
    for page in (rules, rack, chart):
        assert escape(TOP) in page.text
        assert FLAG in page.text
        assert not any(words in page.text for words in (NAME, "Not an approved", "was approved"))
    assert f"({escape(NAME)} is $2 to $25)" in as_read(rules.text)
    assert "Suited: the cards are all one suit." in rules.text
    assert "25 to 1" in rules.context["examples"][0].words
    assert ">62.50<" in chart.text  # $25 at 5 to 2
    assert ">2,500<" not in chart.text  # the table's $100 is over this bet's limit


def test_a_pass_counts_once_the_room_names_the_table(pit, group, trainee, manager):
    passed = attempt(assign(group, table=pit.key), trainee, signer=manager)
    assert state(trainee) == "no_letter"
    set_room(manager, blackjack=pit.of_id)
    assert state(trainee) == "ready"
    record = client_of(manager).get(f"/records/{passed.pk}/").text
    assert escape(f"{NAME}: {TOP}") in record
    assert FLAG in record
    publish(manager, table(ROYAL, BUST, limits={"royal": (2, 25)}), pit.of)
    assert state(trainee) == "changed"
    assert "Bust: On a ten" in client_of(manager).get(f"/records/{passed.pk}/").text
    finish(catch_up.start(trainee, "blackjack"))
    assert state(trainee) == "ready"


def test_a_pass_at_plain_blackjack_is_not_one_at_the_rooms_table(pit, group, trainee, manager):
    attempt(assign(group, table="blackjack"), trainee, signer=manager)
    assert state(trainee) == "ready"
    set_room(manager, blackjack=pit.of_id)
    assert state(trainee) == "elsewhere"


def test_naming_a_table_does_not_excuse_a_changed_pay(group, trainee, manager):
    version = publish(manager, table("bet_the_set", ROYAL).with_pays({"bet_the_set": {"pair": 8}}))
    set_room(manager, blackjack=version.of_id)
    attempt(assign(group, table=version.key), trainee, signer=manager)
    assert state(trainee) == "unapproved"


def test_a_blind_spot_is_named_and_costed_in_every_report(pit, group, trainee, manager):
    failed = attempt(assign(group, table=pit.key), trainee, blind_to("royal.k_q_i"))
    assert not failed.passed
    pages, person = client_of(manager), f"/reports/people/{trainee.pk}/"
    for address in (
        f"/tables/{failed.sitting_id}/summary/",
        "/reports/skills/?game=blackjack",
        person,
        f"{person}rounds/?skill=royal.k_q_i",
    ):
        page = pages.get(address).text
        assert escape(f"{NAME}: {TOP}") in page, address
        assert FLAG in page, address
        assert not any(words in page for words in (NAME, "Not an approved")), address
    [(_, name, cost, _)] = pages.get(person).context["costs"]
    # Always $1 over, on a hand of 288 in 97,032, bet in 675 hands of 1,000.
    assert (name, float(cost.overpaid)) == ("Pit", pytest.approx(675 * 288 / 97032))
    response = pages.get("/reports/export/mistakes.csv")

    async def whole():
        return b"".join([piece async for piece in response.streaming_content])

    sent = async_to_sync(whole)().decode("utf-8-sig")
    rows = {(row["Skill"], row["Approved paytable"]) for row in csv.DictReader(io.StringIO(sent))}
    assert rows == {(f"'{NAME}: {TOP}", "none on file")}


def test_worked_examples_name_the_rooms_own_chips(manager):
    version = publish(manager, table(chip_5="yellow"))
    page = client_of(manager).get(f"/rules/versions/{version.pk}/").text
    assert "Each yellow pays $7.50" in as_read(page)
