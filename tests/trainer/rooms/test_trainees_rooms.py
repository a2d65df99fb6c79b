"""What a trainee meets follows their own rooms."""

import pytest

from tests.trainer.assessing import assign, client_of
from tests.trainer.assessments.test_readiness import GAME, publish
from trainer.accounts.models import CardRoom, Person
from trainer.assessments import standing
from trainer.assessments.models import OwnTable
from trainer.course.next_step import next_step
from trainer.practice.models import RoomCustoms
from trainer.site.my_tables import my_tables
from trainer.tables.models import Sitting


@pytest.fixture
def southerner(trainee, south):
    Person.objects.filter(pk=trainee.pk).update(room=south)
    trainee.refresh_from_db()
    return trainee


def test_their_tables_are_those_of_their_rooms_under_the_rooms_names(
    southerner, north, south, manager
):
    high, low = (publish(manager, name=name) for name in ("Rules A", "Rules B"))
    OwnTable.objects.create(room=north, game_key="sp21", name="North corner")
    OwnTable.objects.create(room=north, game_key=GAME, variant=high, name="North pit")
    OwnTable.objects.create(room=south, game_key=GAME, variant=high, name="High <limit>")
    OwnTable.objects.create(room=south, game_key=GAME, variant=low, name="Low limit")
    client, keys = client_of(southerner), [f"variant-{high.pk}", f"variant-{low.pk}"]
    assert my_tables(southerner) == keys
    assert next_step(southerner, []).table.key == keys[0]
    for path in ("/course/", "/practice/", "/practice/work/", f"/course/{GAME}/"):
        page = client.get(path).text
        assert "High &lt;limit&gt;" in page, path
        assert "Low limit" in page, path
        assert "North" not in page, path
    assert not client.get(f"/course/{keys[1]}/").context["rooms_own"]
    southerner.other_rooms.add(north)
    assert my_tables(southerner) == [*keys, "sp21"]
    page = client.get("/course/").text
    assert "North corner" in page
    assert "North pit" not in page


def test_a_practice_test_has_their_home_rooms_passing_score(southerner, south):
    CardRoom.objects.filter(pk=south.pk).update(pass_payout=99)
    client_of(southerner).post(f"/course/{GAME}/lessons/mock/")
    assert Sitting.objects.get().purpose.plan.marks.payout == 99


def test_table_work_and_the_jackpot_cap_follow_their_home_room(
    group, southerner, south, django_assert_num_queries
):
    RoomCustoms.objects.create(data={"most_at_once": "9000", "call_buy_ins_from": "200"})
    own = {"cap_at_once": True, "call_buy_ins_from": "777"}
    CardRoom.objects.filter(pk=south.pk).update(customs=own)
    client = client_of(southerner)
    assert "$777" in client.get("/practice/work/lessons/buy_in/").text
    client.post("/practice/start/", {"mode": "drill", "drill": "buy_in"})
    drill = Sitting.objects.get()
    assert drill.rounds.get().script.job.customs.call_buy_ins_from == 777
    kind = drill.purpose
    with django_assert_num_queries(1):
        assert kind.jackpot_cap == 9000
    test = standing.start(assign(group, table_work="on"), southerner, part="table_work")
    assert test.purpose.plan.customs.call_buy_ins_from == 777
