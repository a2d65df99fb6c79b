"""A family that is written wholly inside tests/ gets every page and kind of sitting."""

import pytest

from benchmarks.learners import Learner
from games import Variant, read_action
from games.engine.jobs.tasks import Work
from games.engine.judge.actions import Verb
from games.engine.registry import family_of
from tests.staged import staged
from tests.trainer.assessing import assign, attempt, blind_to, client_of
from tests.trainer.practice.test_practice import deal, opened
from trainer.assessments.qualifying import Qualifications
from trainer.course.tables import find_table
from trainer.tables.felt.controls import controls_for
from trainer.tables.models import Mark, Sitting
from trainer.variants import drafts

pytestmark = pytest.mark.usefixtures("toy_game")
GAME = "last-digit"
SEVEN = {"game": GAME, "board": "9C 8D", "seats": [{"seat": 2, "bets": {"main": 20}}]}


@pytest.fixture
def me(trainee):
    return client_of(trainee)


@pytest.mark.parametrize("mode", ["honest", "rich", "weak"])
def test_it_is_dealt_in_free_practice(me, mode):
    assert "Last Digit" in me.get("/practice/").text
    sat = me.post("/", {"game": GAME, "level": "guided", "players": 3, "mode": mode}, follow=True)
    assert "5 to 9 wins" in sat.text
    assert "Insurance" not in sat.text
    table, clock = opened()
    deal(table, clock, 8)
    assert table.score.payouts == table.score.payouts_right >= 24
    assert me.get(f"/rounds/{table.sitting.rounds.first().pk}/").status_code == 200


def test_it_gets_a_drill_for_its_own_skill(me):
    assert "Calling the digit" in me.get(f"/practice/?game={GAME}").text
    me.post("/practice/start/", {"game": GAME, "drill": "total"})
    deal(*opened(), 3)
    assert list(Mark.objects.values_list("skill", "mistake")) == [("last_digit", "")] * 3


def test_its_course_can_be_finished(me, trainee):
    learner = Learner(trainee, find_table(GAME))
    assert [each.title for each in learner.table.course.lessons][:3] == [
        "The last digit",
        "Reading stacks",
        "Paying less commission",
    ]
    for lesson in learner.table.course.lessons:
        assert me.get(f"/course/{GAME}/lessons/{lesson.key}/").status_code == 200
        assert me.get(f"/tables/{learner.take(lesson).pk}/summary/").status_code == 200
    assert "You have finished this course" in me.get("/").text


def test_its_test_fails_a_poor_dealer_and_makes_a_good_one_ready(group, trainee, manager):
    assignment = assign(group, table=GAME)
    assert not attempt(assignment, trainee, blind_to("twins.pair")).passed
    assert attempt(assignment, trainee, signer=manager).passed
    assert Qualifications([trainee]).of(trainee.pk, GAME).state == "ready"
    for narrowed in ("", f"?game={GAME}"):
        grid = client_of(manager).get(f"/reports/{narrowed}")
        assert "<b>Last Digit</b>" in grid.text


def test_its_own_mistake_is_stored_and_reported(group, trainee, manager):
    table, _ = opened(staged(trainee, SEVEN))
    for words in ("close", "deal", "deal", "turn", "call 7", "pay 20", "sweep"):
        verb, _, entry = words.partition(" ")
        place = "2-main-0" if verb == "pay" else "0-main-0"
        table.act(table.sitting.turn, read_action(verb, place, entry))
    reports = client_of(manager)
    assert "Forgot the commission" in reports.get(f"/reports/people/{trainee.pk}/").text
    # Its payouts have never been counted, so there is no honest estimate of their cost.
    assert not list(reports.get(f"/reports/people/{trainee.pk}/").context["costs"])
    behind = reports.get(f"/reports/people/{trainee.pk}/rounds/?mistake=forgot_toy_commission")
    assert "Forgot the commission" in behind.context["words"]


def test_its_rules_pages_and_its_editor_show_its_own_option(toy_game, instructor):
    staff = client_of(instructor)
    draft = drafts.start("Pit", Variant.approved(toy_game), instructor)
    for path in (f"/rules/{GAME}/", f"/variants/{draft.pk}/"):
        assert "Commission" in staff.get(path).text
    assert 'multiples of <span translate="no">$1</span>.' in staff.get(f"/rules/{GAME}/").text
    printed = f"/rules/versions/{drafts.publish(draft.pk, instructor).pk}"
    for path in (f"{printed}/chart/", f"{printed}/rack-card/", f"/hands/?game={GAME}"):
        assert "Twins" in staff.get(path).text
    assert "from the approval letter" not in staff.get(f"{printed}/chart/").text


def test_table_work_that_needs_hands_at_the_seats_is_left_out(me):
    page = me.get(f"/practice/work/?game={GAME}").text
    assert Work.BUY_IN.label in page
    assert Work.IRREGULARITY.label not in page
    for path in ("/practice/work/lessons/irregularity/", "/practice/start/"):
        refused = me.post(path, {"game": GAME, "drill": "irregularity"}, follow=True)
        assert "Last Digit has no such" in refused.text
    assert not Sitting.objects.exists()


def test_a_game_that_calls_no_total_still_has_the_button_that_answers_a_stack(
    toy_game, monkeypatch
):
    monkeypatch.setattr(family_of(toy_game), "controls", lambda game: {Verb.DEAL})
    assert [control.verb for control in controls_for(toy_game)[1]] == ["deal", "call"]
