"""Every route and socket, as each kind of person."""

from types import SimpleNamespace

import pytest
from channels.db import database_sync_to_async as sync
from django.db import transaction
from django.test import Client
from django.urls import get_resolver, reverse
from django.utils import timezone

from games.core.errors import IllegalError
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import expected
from tests.staged import script, seat, staged
from tests.trainer.assessing import assign
from tests.trainer.live.classes import start_class
from tests.trainer.practice.test_practice import deal, opened
from tests.trainer.retraining.cases import a_case
from tests.trainer.sockets import open_socket
from trainer.accounts.models import Person, TrainingClass
from trainer.assessments import standing
from trainer.assessments.models import Assignment, Attempt
from trainer.jackpots.ledger import shared_banks
from trainer.practice.models import SavedHand
from trainer.site import routing
from trainer.tables.models import Sitting
from trainer.variants import drafts

ROUND = script("lucky-lucky", "9C 8D", seat(1, "AS KD"))
EVERYONE = {"outsider", "owner", "classmate", "instructor", "other_instructor", "manager"}
SIGNED_IN = EVERYONE - {"outsider"}
INSTRUCTORS = {"instructor", "other_instructor"}
STAFF = INSTRUCTORS | {"manager"}
THEIR_STAFF = {"instructor", "manager"}
THEIRS = THEIR_STAFF | {"owner"}

# Who may use each route, and what its address needs.
ROUTES = {
    **dict.fromkeys(["sign-in", "sign-out", "health", "manifest"], (EVERYONE,)),
    "set-up": (EVERYONE, "token"),
    **dict.fromkeys(["home", "history", "practice", "start-practice", "my-mistakes", "rulebook", "banks"], (SIGNED_IN,)),
    **dict.fromkeys(["courses", "glossary", "more", "warm-up", "weekly-goal"], (SIGNED_IN,)),
    **dict.fromkeys(["rules", "course", "test-out", "course-speed"], (SIGNED_IN, "game")),
    **dict.fromkeys(["table-work", "start-shift"], (SIGNED_IN,)),
    "work-lesson": (SIGNED_IN, "work"),
    "customs": (STAFF,),
    "lesson": (SIGNED_IN, "game", "lesson"),
    **dict.fromkeys(["version-rules", "rack-card", "payout-chart"], (SIGNED_IN, "version")),
    "wall": (SIGNED_IN, "bank"),
    "deal-hand": (SIGNED_IN, "hand"),
    **dict.fromkeys(["table", "leave", "table-rules"], ({"owner"}, "sitting")),
    "deal-again": ({"owner"}, "round"),
    "start-work": ({"owner", "classmate"}, "assignment"),
    "start-assignment": ({"owner", "classmate"}, "assignment"),
    "summary": (THEIRS, "sitting"),
    "replay": (THEIRS, "round"),
    "record": (THEIRS, "attempt"),
    **dict.fromkeys(["person-report", "rounds-behind"], (THEIRS, "owner")),
    "watch": (THEIR_STAFF, "sitting"),
    "end-attempt": (THEIR_STAFF, "attempt"),
    **dict.fromkeys(["release-person", "audition"], (THEIR_STAFF, "owner")),
    **dict.fromkeys(["assignment", "edit-assignment", "withdraw-assignment", "release-class"], (THEIR_STAFF, "assignment")),
    **dict.fromkeys(["another-attempt", "allow-retake"], (THEIR_STAFF, "assignment", "owner")),
    "start-retraining": ({"owner"}, "case"),
    "retraining-record": (THEIRS, "case"),
    **dict.fromkeys(["assign-retraining", "another-check", "cancel-retraining"], (THEIR_STAFF, "case")),
    **dict.fromkeys(["suspend-ready", "lift-suspension", "sign-retraining"], ({"manager"}, "case")),
    "catch-up": (SIGNED_IN, "game"),
    "retraining": (SIGNED_IN,),
    "case": (THEIRS, "case"),
    **dict.fromkeys(["new-case", "recurring-mistakes"], (STAFF,)),
    **dict.fromkeys(["edit-case", "delete-case", "save-case-hand"], (THEIR_STAFF, "case")),
    **dict.fromkeys(["readiness", "heat-map", "floor", "assignments", "to-sign"], (STAFF,)),
    "export": (STAFF, "export", "csv"),
    **dict.fromkeys(["tonight", "today"], (STAFF,)),
    **dict.fromkeys(["today-section", "today-waiting"], (STAFF, "need")),
    "bank": (STAFF, "bank"),
    **dict.fromkeys(["variants", "import-variant", "hands"], (INSTRUCTORS,)),
    **dict.fromkeys(["variant", "variant-figures", "copy-variant", "retire-variant", "export-draft"], (INSTRUCTORS, "draft")),
    "export-version": (INSTRUCTORS, "version"),
    "delete-hand": (INSTRUCTORS, "hand"),
    **dict.fromkeys(["change-bank", "adjust-meter", "link-table"], (INSTRUCTORS, "bank")),
    "release-jackpot": (INSTRUCTORS, "bank", "bank"),
    **dict.fromkeys(["people", "people-slips", "classes", "audit", "import-roster", "confirm-roster", "room"], ({"manager"},)),
    **dict.fromkeys(["person", "new-link"], ({"manager"}, "owner")),
    **dict.fromkeys(["class", "class-slips"], ({"manager"}, "group")),
    **dict.fromkeys(["assign", "retests"], (STAFF,)),
    "assign-targeted": (STAFF,),
    **dict.fromkeys(["rooms", "add-room"], ({"manager"},)),
    **dict.fromkeys(["card-room", "remove-room", "room-settings", "room-plan"], ({"manager"}, "room")),
    "room-table": ({"manager"}, "room", "own_table"),
    "live": (SIGNED_IN,),
    **dict.fromkeys(["live-phone", "live-follow"], ({"owner", "classmate", "instructor"}, "live")),
    **dict.fromkeys(["live-teach", "live-projector", "live-move", "live-assign"], ({"instructor"}, "live")),
    **dict.fromkeys(["sign-off", "revoke"], ({"manager"}, "attempt")),
}  # fmt: skip
SOCKETS = {
    "/ws/tables/{sitting}/": {"owner"},
    "/ws/meters/{bank}/": SIGNED_IN,
    "/ws/floor/": STAFF,
    "/ws/floor/{sitting}/": THEIR_STAFF,
    "/ws/live/{live}/": {"owner", "classmate"},
    "/ws/live/{live}/staff/": {"instructor"},
}


@pytest.fixture
def site(db, trainee, instructor, manager):
    group, other = (TrainingClass.objects.create(name=name) for name in ("Ours", "Theirs"))
    people = {
        "outsider": None,
        "owner": trainee,
        "classmate": Person.objects.create(username="classmate"),
        "instructor": instructor,
        "other_instructor": Person.objects.create(username="other", is_instructor=True),
        "manager": manager,
    }
    group.members.add(trainee, people["classmate"])
    group.instructors.add(instructor)
    other.instructors.add(people["other_instructor"])
    shared = things_of_the_company(instructor)
    return SimpleNamespace(people=people, ids=shared | things_of(trainee, group, instructor))


def things_of_the_company(instructor):
    """What an address may need that belongs to no room."""
    variant = Variant.approved(GAMES["lucky-lucky"])
    draft = drafts.start("Pit", variant, instructor)
    hand = SavedHand.objects.create(
        title="Hand",
        game_key="lucky-lucky",
        variant_data=variant.to_data(),
        script_data=ROUND,
        author=instructor,
    )
    return {
        "bank": shared_banks()[0].pk,
        "draft": draft.pk,
        "version": drafts.publish(draft.pk, instructor).pk,
        "hand": hand.pk,
        "token": "unused",
        "game": "sp21",
        "lesson": "bet-match",
        "work": "fill",
        "export": "readiness",
        "csv": "csv",
        "need": "sign",
    }


def things_of(trainee, group, instructor):
    """What an address may need that belongs to this trainee, their class or their room."""
    sitting, data = staged(trainee, ROUND), Variant.approved(GAMES["lucky-lucky"]).to_data()
    deal(*opened(sitting), 1)
    marks = dict.fromkeys(
        ["rounds", "players", "most_attempts", "pass_payout", "pass_procedure", "pass_pace"], 1
    )
    assignment = Assignment.objects.create(
        training_class=group,
        kind="assessment",
        game_key="lucky-lucky",
        variant_data=data,
        due="2030-01-01",
        author=instructor,
        **marks,
    )
    things = {
        "owner": trainee,
        "group": group,
        "live": start_class(group, ROUND),
        "sitting": sitting,
        "round": sitting.rounds.first(),
        "case": a_case(trainee, instructor),
        "room": trainee.room,
        "own_table": trainee.room.tables.create(game_key="sp21"),
        "assignment": assignment,
        "attempt": Attempt.objects.create(assignment=assignment, sitting=sitting, passed=True),
    }
    return {name: each.pk for name, each in things.items()}


def test_no_route_or_socket_is_left_out():
    assert {name for name in get_resolver().reverse_dict if isinstance(name, str)} == set(ROUTES)
    assert len(routing.sockets) == len(SOCKETS) + 1  # and the one that refuses the rest


def lets_in(person, path, method):
    """None where the route does not take the method. Whatever the request did is undone."""
    with transaction.atomic():
        client = Client()
        if person:
            client.force_login(person)
        response = getattr(client, method)(path, {"game": "sp21"})
        transaction.set_rollback(True)
    turned_away = response.status_code in (403, 404) or "/sign-in/?next=" in response.get(
        "Location", ""
    )
    return None if response.status_code == 405 else not turned_away


@pytest.mark.sqlite_only
def test_each_route_lets_in_only_those_it_should(site):
    wrong = []
    for name, (allowed, *needs) in ROUTES.items():
        path = reverse(name, args=[site.ids[each] for each in needs])
        for who, person in site.people.items():
            got, posted = (lets_in(person, path, method) for method in ("get", "post"))
            if (who in allowed) != bool(got or (got is None and posted)) or (
                posted and who not in allowed
            ):
                wrong.append((name, who, got, posted))
    assert wrong == []


def test_lists_hold_only_those_whom_the_reader_may_see(site, client):
    for who in STAFF:
        client.force_login(site.people[who])
        for path in ("/reports/", "/reports/skills/", "/floor/"):
            assert ("Test Trainee" in client.get(path).text) == (who in THEIR_STAFF), (who, path)


@pytest.mark.django_db(transaction=True)
async def test_each_socket_lets_in_only_those_it_should(site):
    for path, allowed in SOCKETS.items():
        for who, person in site.people.items():
            socket = await open_socket(path.format(**site.ids), person)
            first = await socket.receive_output(timeout=10)
            assert (first["type"] == "websocket.send") == (who in allowed), (path, who)
            await socket.disconnect()


@pytest.mark.django_db(transaction=True)
async def test_a_watcher_sees_the_table_move_and_cannot_move_it(site):
    pk = site.ids["sitting"]
    table = await open_socket(f"/ws/tables/{pk}/", site.people["owner"])
    watcher = await open_socket(f"/ws/floor/{pk}/", site.people["instructor"])
    await table.receive()
    await watcher.receive()
    turn = int(watcher.turn("turn"))
    await watcher.send_json_to({"turn": turn, "verb": "floor"})
    assert await table.act("floor") == "done"
    while int(watcher.turn("turn")) == turn:
        await watcher.receive()
    assert "was not needed" in watcher.page
    assert int(watcher.turn("turn")) == turn + 1
    await sync(lambda: TrainingClass.objects.get(name="Ours").instructors.clear())()
    await table.act("floor")
    while (last := await watcher.receive_output(timeout=10))["type"] == "websocket.send":
        assert f'data-turn="{turn + 1}"' in last["text"]
    assert last["code"] == 4401
    for socket in (table, watcher):
        await socket.disconnect()


# These give no pay away, or hide what would while the book is closed.
OPEN_DURING_A_TEST = {
    "sign-in", "sign-out", "health", "manifest", "home", "history", "practice", "banks", "bank",
    "change-bank", "adjust-meter", "more", "weekly-goal",
    "courses", "course", "table-work", "wall", "leave", "record", "person-report", "rounds-behind",
    "readiness", "tonight", "heat-map", "floor", "to-sign", "export", "customs", "variants", "import-variant",
    "assignments", "assignment", "edit-assignment", "withdraw-assignment", "end-attempt", "audition",
    "people", "person", "classes", "class", "class-slips", "audit", "import-roster", "room", "revoke",
    "rooms", "add-room", "card-room", "remove-room", "room-settings", "room-table",
    "assign-targeted",
    "assign", "retests", "room-plan", "today", "today-section", "today-waiting",
}  # fmt: skip


def test_every_page_is_closed_during_a_test_unless_it_is_listed_as_safe(site, client):
    owner = site.people["owner"]
    Person.objects.filter(pk=owner.pk).update(is_instructor=True, is_manager=True)
    Sitting.objects.filter(pk=site.ids["sitting"]).update(ended=timezone.now())
    practice, _ = opened(staged(owner, ROUND))
    owner.refresh_from_db()
    standing.start(assign(owner.training_class), owner)
    client.force_login(owner)
    paths = {n: reverse(n, args=[site.ids[e] for e in needs]) for n, (_, *needs) in ROUTES.items()}
    shown = {name for name, path in paths.items() if client.get(path).status_code == 200}
    assert shown - OPEN_DURING_A_TEST == set()
    assert client.get("/reports/export/mistakes.csv").status_code == 403
    starts = ("home", "practice", "warm-up", "start-practice", "my-mistakes", "start-shift")
    for name in (*starts, "deal-again", "deal-hand"):
        assert client.post(paths[name], {"game": "sp21"}).status_code == 403, name
    with pytest.raises(IllegalError, match="closed until your test ends"):
        practice.act(0, expected(practice.dealing))
