"""One room's manager tries every route in ROUTES, and must learn nothing of another room's people.

A new route must be in ROUTES, so it is swept too. Whatever its address needs counts as one room's
own, unless `things_of_the_company` gives it.
"""

import zipfile
from datetime import timedelta
from decimal import Decimal
from io import BytesIO
from types import SimpleNamespace

import pytest
from asgiref.sync import async_to_sync
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from games.engine.judge.actions import read_action
from games.jackpots.meters import Meters
from tests.staged import staged
from tests.trainer.assessing import age, assign, client_of, end_at_once
from tests.trainer.company import hire
from tests.trainer.practice.test_practice import opened
from tests.trainer.site.test_access import ROUND, ROUTES, things_of, things_of_the_company
from tests.trainer.sockets import open_socket
from trainer.accounts.models import CardRoom, Person, SetUpLink, TrainingClass
from trainer.assessments import assigning, standing
from trainer.assessments.auditions import record_audition
from trainer.assessments.grading import sign
from trainer.assessments.models import Assignment, Attempt, OwnTable
from trainer.jackpots import ledger
from trainer.jackpots.models import Hold
from trainer.reports.exports import _EXPORTS, TYPES

# Each is in every name, username, ID, license number and shift of its room's people.
OURS, THEIRS = "inzide", "outzide"
GAME = "bet-the-set"


def staff_a_room(mark, name, bank):
    room, today = CardRoom.objects.create(name=name), timezone.localdate()
    OwnTable.objects.create(room=room, game_key=GAME)
    group = TrainingClass.objects.create(name=f"Class of {name}")

    def person(job, **fields):
        named = dict.fromkeys(["last_name", "employee_id", "license_number"], f"{mark}-{job}")
        return hire(f"{mark}-{job}", room, shift=mark, **named, **fields)

    manager = person("manager", manages=[room], is_trainee=False)
    teacher = person("teacher", is_instructor=True, is_trainee=False)
    group.instructors.add(teacher)
    dealer, ready, expiring, unsigned, failed = dealers = [
        person(job, training_class=group, license_expires=today + timedelta(days=days))
        for job, days in [("a", -1), ("b", 300), ("c", 3), ("d", 3), ("e", 3)]
    ]
    test = assign(group, most_attempts=1)
    sign(end_at_once(standing.start(test, ready)), manager)
    sign(old := end_at_once(standing.start(test, expiring)), manager)
    age(old, 355)
    end_at_once(standing.start(test, unsigned))
    end_at_once(standing.start(test, failed), payouts=10)
    record_audition(ready, GAME, {"Pitch": True}, teacher)
    client_of(manager).post(f"/people/{dealer.pk}/link/")
    ids = things_of(dealer, group, teacher)
    table, _ = opened(staged(ready, ROUND))
    table.act(table.sitting.turn, read_action("floor", "0-main-0", ""))  # a mistake
    ledger.adjust(bank, "star", Decimal(1), teacher, "A test", mark)
    with transaction.atomic():
        ledger.post(ledger.locked(bank), "contribution", mark, Meters(Decimal(1)), dealer, "")
    pending = {"meter": "spade", "seats": [1], "each": 5, "since": timezone.now()}
    Hold.objects.create(bank_id=bank, sitting_id=ids["sitting"], **pending)
    return SimpleNamespace(room=room, manager=manager, dealers=dealers, ids=ids)


@pytest.fixture
def rooms(db):
    chief = hire("chief", CardRoom.objects.create(name="Office"), is_manager=True)
    shared = things_of_the_company(chief)
    theirs = staff_a_room(THEIRS, "South", shared["bank"])
    ours = staff_a_room(OURS, "North", shared["bank"])
    # Work that has people from both rooms: a class's test, and a course for a list.
    mixed, pair = TrainingClass.objects.create(name="Mixed"), [ours.dealers[4], theirs.dealers[4]]
    mixed.members.set(pair)
    mixed.instructors.add(Person.objects.get(username=f"{THEIRS}-teacher"))
    both = [assign(mixed, table="toss-one"), *assigning.assign(pair, "blackjack", chief).made]
    end_at_once(standing.start(both[0], Person.objects.get(pk=pair[1].pk)))
    Assignment.objects.update(due=timezone.localdate() - timedelta(days=2))
    Person.objects.filter(pk=ours.manager.pk).update(is_instructor=True)
    return SimpleNamespace(
        chief=chief, ours=ours, theirs=theirs, shared=shared, mixed=mixed, both=both
    )


def read(response):
    async def streamed():
        return b"".join([piece async for piece in response.streaming_content])

    body = async_to_sync(streamed)() if response.streaming else response.content
    if body.startswith(b"PK"):
        with zipfile.ZipFile(BytesIO(body)) as workbook:
            body = b"".join(map(workbook.read, workbook.namelist()))
    return body.decode().lower()


def addresses(ids):
    """Each route's name, what it needs and its address. A list stands for each of its items."""
    for name, (_, *needs) in ROUTES.items():
        choices = [[]]
        for need in needs:
            options = ids[need] if isinstance(ids[need], list) else [ids[need]]
            choices = [[*chosen, option] for chosen in choices for option in options]
        if name != "sign-out":
            yield from ((name, set(needs), reverse(name, args=args)) for args in choices)


def naming(theirs):
    """Parameters that point at the other room, under each name that a page reads."""
    people = [each.pk for each in theirs.dealers]
    attempts = Attempt.objects.filter(sitting__trainee__in=people).values_list("pk", flat=True)
    group = theirs.ids["group"]
    return [
        {"room": theirs.room.pk},
        {"group": group, "training_class": group},
        {"people": people, "person": people[0], "attempts": list(attempts), "table": GAME},
    ]


def stored_about(theirs):
    people = Person.objects.filter(room=theirs.room)
    return [
        list(people.values()),
        list(SetUpLink.objects.filter(person__in=people).values()),
        list(Attempt.objects.filter(sitting__trainee__in=people).order_by("pk").values()),
        [list(standing.assignments_of(each).values()) for each in people],
    ]


def test_no_page_or_export_names_anyone_from_the_other_room(rooms):
    ours, client = rooms.ours, client_of(rooms.ours.manager)
    ids = rooms.shared | ours.ids | {"export": list(_EXPORTS), "csv": list(TYPES)}
    ids["assignment"] = [ids["assignment"], *(each.pk for each in rooms.both)]
    ids["group"] = [ids["group"], rooms.mixed.pk]
    leaks, showing_ours = [], set()
    for name, _, path in addresses(ids):
        page = read(client.get(path, follow=True))
        pages = [page]
        if f"{OURS}-" in page.replace(f"{OURS}-manager", ""):
            showing_ours.add(name)
            pages += [read(client.get(path, each, follow=True)) for each in naming(rooms.theirs)]
        leaks += [path for each in pages if THEIRS in each]
    assert leaks == []
    lists = {"people", "classes", "audit", "readiness", "to-sign", "floor", "export", "bank"}
    assert showing_ours >= {*lists, "assignment"}
    for path in ("/people/", "/audit/", "/floor/", "/reports/export/mistakes.xlsx"):
        assert THEIRS in read(client_of(rooms.chief).get(path)), "the sweep can see a name"


def test_whatever_is_the_other_rooms_is_refused_and_no_post_changes_it(rooms):
    theirs, client = rooms.theirs, client_of(rooms.ours.manager)
    before, wrong = stored_about(theirs), []
    # The other room's person, by way of work that both rooms have.
    through_ours = {"assignment": rooms.both[0].pk, "owner": theirs.dealers[4].pk}
    tries = [
        *addresses(rooms.shared | theirs.ids),
        *(
            each
            for each in addresses(rooms.shared | theirs.ids | through_ours)
            if "owner" in each[1]
        ),
    ]
    posted = {"reason": "A test", "game": GAME, "kind": "course", "due": "2099-01-01"}
    for name, needs, path in tries:
        is_theirs = needs & theirs.ids.keys()
        if is_theirs and client.get(path).status_code not in (403, 404, 405):
            wrong.append(("opens", path))
        if not is_theirs and "owner" in ROUTES[name][0]:
            continue  # a page for one's own practice
        for pointing in [{}] if is_theirs else naming(theirs):
            with transaction.atomic():
                response = client.post(path, posted | pointing, follow=not is_theirs)
                if is_theirs and response.status_code not in (403, 404, 405):
                    wrong.append(("takes a post", path))
                if not is_theirs and (THEIRS in read(response) or stored_about(theirs) != before):
                    wrong.append(("names or changes them", path, pointing))
                transaction.set_rollback(True)
    assert wrong == []


@pytest.mark.django_db(transaction=True)
async def test_only_a_table_in_their_own_room_can_be_watched(rooms):
    for room, allowed in ((rooms.ours, True), (rooms.theirs, False)):
        socket = await open_socket(f"/ws/floor/{room.ids['sitting']}/", rooms.ours.manager)
        first = await socket.receive_output(timeout=10)
        assert (first["type"] == "websocket.send") == allowed
        await socket.disconnect()
