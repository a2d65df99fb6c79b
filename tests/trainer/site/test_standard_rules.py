"""A game that we know only from its standard rules says so, and is never called approved."""

import re
from html import unescape

import pytest
from asgiref.sync import async_to_sync

from tests.trainer.assessing import assign, client_of, end_at_once
from tests.trainer.rooms.test_tables import APPROVAL, add, page_of
from trainer.accounts.models import CardRoom
from trainer.assessments import standing
from trainer.assessments.grading import sign
from trainer.assessments.models import OwnTable
from trainer.variants import drafts

SENTENCE = "Standard rules. Check them against your room's approved rules."
STATEMENT = "stated that it holds its own approval for Pit: reference <A-1>"
# Each of these is about the room's own approval, or says that there is none.
TRUE_TO_SAY = re.compile(
    r"your room.s approved rules|room’s own approval|its own approval|room holds an approval"
    r"|(Record|Date of) the approval|the number on the letter|no approval on file covers"
    r"|Approved paytable,|Approval (date )?stated by the room|Passed, not approved"
)
CLAIM = re.compile(r".{0,60}(approv|\bletters?\b).{0,60}", re.IGNORECASE)
SEVEN_PUSHES = {"rule.banker_pays": "seven_pushes"}


async def _streamed(response):
    return b"".join([piece async for piece in response.streaming_content]).decode()


def text_of(response):
    assert response.status_code == 200
    return async_to_sync(_streamed)(response) if response.streaming else response.text


def words_of(response):
    html = text_of(response)
    spoken = re.findall(r'(?:placeholder|title|aria-label)="([^"]*)"', html)
    return " ".join(unescape(" ".join([re.sub(r"<[^>]*>", " ", html), *spoken])).split())


def publish(author, name="Pit", game="baccarat", **cells):
    return drafts.publish(drafts.start_from_cells(game, {"name": name, **cells}, author).pk, author)


@pytest.fixture
def office(manager):
    manager.is_instructor = True
    manager.save()
    return client_of(manager)


def signed_pass(group, trainee, manager, rules):
    assignment = assign(group, table=rules)
    made = end_at_once(standing.start(assignment, trainee))
    sign(made, manager)
    return made


@pytest.mark.parametrize(
    ("game", "cells", "flag"),
    [
        ("baccarat", None, SENTENCE),
        ("baccarat", SEVEN_PUSHES, SENTENCE),
        ("baccarat", {"pay.tie.tie": "9", "rule.commission_to": "0.05"}, "Not the standard pays"),
        ("pai-gow", None, SENTENCE),
        ("pai-gow", {"pay.envy.royal": "75", "rule.way_low_low": "ace"}, "Not the standard pays"),
    ],
)
def test_every_page_about_the_table_says_what_we_know(
    office, manager, group, trainee, game, cells, flag
):
    version = cells and publish(manager, game=game, **cells)
    rules, room = version.key if version else game, CardRoom.main()
    add(office, room, rules, "Pit")
    made = signed_pass(group, trainee, manager, rules)
    staffs = [
        f"/rooms/{room.pk}/",
        page_of(OwnTable.objects.get()),
        f"/assignments/{made.assignment_id}/",
        f"/records/{made.pk}/",
        f"/reports/people/{trainee.pk}/",
        f"/reports/skills/?game={game}",
    ]
    theirs = [
        f"/practice/?game={rules}",
        f"/course/{rules}/",
        f"/rules/tables/{made.sitting_id}/",
        f"/tables/{made.sitting_id}/summary/",
        "/history/",
    ]
    if version:
        theirs += [f"/rules/versions/{version.pk}/{page}" for page in ("", "rack-card/", "chart/")]
        staffs += [
            "/variants/",
            f"/variants/{version.of_id}/",
            f"/variants/versions/{version.pk}/export/",
        ]
    else:
        theirs += ["/rules/", f"/rules/{game}/"]
    lists = [
        "/reports/",
        "/reports/tonight/",
        *(f"/reports/export/{name}.csv?game={game}" for name in ("readiness", "sittings")),
    ]
    dealer = client_of(trainee)
    pages = {path: words_of(dealer.get(path)) for path in theirs}
    pages |= {path: words_of(office.get(path)) for path in (*staffs, *lists, "/today/")}
    says = [*theirs, *staffs, *lists * (cells is None)]
    assert [path for path in says if flag not in pages[path]] == []
    claims = {path: CLAIM.search(TRUE_TO_SAY.sub("", words)) for path, words in pages.items()}
    assert {path: claim[0] for path, claim in claims.items() if claim} == {}


def test_a_room_records_its_own_approval_of_the_standard_rules(office, manager, group, trainee):
    add(office, CardRoom.main(), "baccarat", "Pit")
    made, table = signed_pass(group, trainee, manager, "baccarat"), OwnTable.objects.get()
    office.post(page_of(table), APPROVAL)
    for path in (
        "/rules/baccarat/",
        "/practice/?game=baccarat",
        "/course/baccarat/",
        f"/records/{made.pk}/",
    ):
        words = words_of(office.get(path))
        assert STATEMENT in words, path
        assert "We have not checked this." in words
        assert SENTENCE in words
    assert "manager recorded it." in words_of(office.get(page_of(table)))
    other = office.get("/practice/?game=baccarat&banker_pays=seven_pushes")
    assert STATEMENT not in words_of(other)


def test_the_statement_lapses_when_banker_is_paid_another_way(office, manager):
    only_tie = {
        f"offer.{key}": "no" for key in ("dragon_player", "dragon_banker", "dragon_7", "panda_8")
    }
    version = publish(manager, **only_tie)
    add(office, CardRoom.main(), version.key, "Pit")
    page = page_of(OwnTable.objects.get())
    office.post(page, APPROVAL)
    assert STATEMENT in words_of(office.get(page))
    drafts.save(version.of_id, version.cells, version.cells | SEVEN_PUSHES, manager)
    drafts.publish(version.of_id, manager)
    assert "statement of approval has lapsed" in words_of(office.get(page))
