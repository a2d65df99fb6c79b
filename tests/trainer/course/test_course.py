"""The course on the site, taken by simulated trainees."""

import re
from contextlib import suppress
from datetime import timedelta
from random import Random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from benchmarks.candidates import Slipper
from benchmarks.learners import Learner
from games.core.errors import RefusedError
from games.engine.judge import marks
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.course import Part
from games.training.course.length import reading_ms
from games.training.drills import expected
from games.training.exams import assessed_skills_of
from tests.games.own_tables import bet, table
from tests.trainer.assessing import assign, attempt, blind_to, client_of
from tests.trainer.course.reading import check_it_was_short_and_varied, words_on
from tests.trainer.practice.test_practice import deal, opened
from trainer.accounts.models import Person
from trainer.assessments import standing
from trainer.assessments.models import Attempt, OwnTable
from trainer.course.outlook import forecast_for
from trainer.course.tables import CourseTable, find_table
from trainer.practice.learned import grant
from trainer.practice.records import memories, review
from trainer.tables.models import Mark, Sitting
from trainer.variants import drafts

GAME = "bet-the-set"
BASIC_SKILLS = {"totals", "soft_totals", "long_totals", "stacks", "win", "loss", "push", "bust", "blackjack_3_2", "dealer_draws", "soft_17", "insurance", "peek", "most_insurance", "dealer_blackjack", "double", "signals", "split_21"}  # fmt: skip


@pytest.fixture
def me(trainee):
    return client_of(trainee)


@pytest.fixture
def learner(trainee):
    return Learner(trainee, find_table(GAME))


def lesson(learner, key):
    return learner.table.course.lesson(key)


def already_knows(learner, lessons):
    grant(learner.person.pk, [c for each in lessons for c in each.credits.values()], timezone.now())


def outlook(learner):
    return forecast_for(learner.person, learner.progress)


def published(instructor, variant, name="Pit"):
    return drafts.publish(drafts.start(name, variant, instructor).pk, instructor)


@pytest.mark.parametrize("game", [game for game in GAMES if game != "blackjack"])
def test_a_faultless_trainee_meets_every_skill_in_two_hours_at_par(me, trainee, game):
    learner, minutes = Learner(trainee, find_table(game)), 0
    course, proofs = learner.table.course, assessed_skills_of(learner.table.variant)
    pages = ""
    for each in course.lessons:
        if each.is_mock:
            assert {proof.skill for proof in proofs} <= set(memories(trainee.pk, game))
            assert outlook(learner).outlook == "close"
        assert learner.progress.next is each
        pages += (page := words_on(me.get(f"/course/{game}/lessons/{each.key}/")))
        assert each.title in page
        sitting = learner.take(each)
        minutes += (sitting.dealing_ms + reading_ms(course, each)) / 60_000
        if not each.is_mock:
            check_it_was_short_and_varied(sitting)
    assert [p for p in proofs if course.topics[p.skill].name not in pages] == []
    assert minutes <= 120
    assert not Attempt.objects.exists()
    assert "Likely to pass" in me.get(f"/course/{game}/").text
    assert "You have finished this course" in me.get("/").text


def test_a_designed_side_bet_gets_its_lessons_and_its_name_stays_text(me, trainee, instructor):
    own = bet("<i>Royal</i>", "player", ("K & Q", 25, "ranks KQ, suited"), ("Suited", "5:2", "suited"))  # fmt: skip
    version = published(instructor, table(own, totals_called="none"))
    learner = Learner(trainee, find_table(version.key))
    [side] = learner.progress.left(Part.SIDE_BETS)
    pages = [me.get(f"/course/{version.key}/{more}").text for more in ("", f"lessons/{side.key}/")]
    assert "&lt;i&gt;Royal&lt;/i&gt;" in pages[0]
    assert "&lt;i&gt;Royal&lt;/i&gt;: K &amp; Q" in pages[1]
    assert 'pays <span translate="no">5 to 2</span>' in pages[1]
    for each in (side, lesson(learner, "totals"), lesson(learner, "round")):
        pages.append(me.get(f"/tables/{learner.take(each).pk}/summary/").text)
        assert "Lesson done" in pages[-1]
    assert not any("<i>Royal" in page for page in pages)
    OwnTable.objects.create(game_key="blackjack", variant=version.of)
    assert "Pit course" in client_of(instructor).get("/?training").text


def test_the_home_page_does_not_lead_on_into_a_retired_table(me, trainee, instructor):
    version = published(instructor, Variant.approved(GAMES["sp21"]))
    learner = Learner(trainee, find_table(version.key))
    learner.take(lesson(learner, "three-to-two"))
    assert "Pit course" in me.get("/").text
    version.of.retired = True
    version.of.save()
    assert "SP21 course" in me.get("/").text


def test_a_lesson_works_one_hand_and_then_shows_nothing(me, trainee):
    for _ in range(2):
        going = me.post(f"/course/{GAME}/lessons/three-to-two/")
    table, clock = opened(Sitting.objects.get())
    page = me.get(going.url).text
    assert ">Example<" in page
    pay = f"{expected(table.dealing).amount:.2f}".removesuffix(".00")
    assert f'data-number="{pay}"' in page
    deal(table, clock, 1)
    assert memories(trainee.pk, GAME) == {}
    page = me.get(going.url).text
    assert "Now it is your turn" in page
    assert not re.search('>Example<|data-number|class="hint|worked-out', page)
    assert "We saved your place" in me.get("/").text
    deal(table, clock, 3)
    assert memories(trainee.pk, GAME)["blackjack_3_2"].mastery(clock.now) == "mastered"


@pytest.mark.parametrize(
    ("how", "left"),
    [
        ({"pace": 1.5}, ""),
        ({"candidate": Slipper(0.05, Random(1))}, ""),
        ({"pace": 9}, ""),
        ({"hints": 1, "pace": 3}, "One thing to work on"),
        ({"candidate": blind_to("push"), "pace": 1.5}, "One thing to work on Pushes"),
    ],
    ids=["steady", "slips", "slow", "leans on hints", "blind spot"],
)
def test_a_lesson_lets_only_a_sound_trainee_go(me, trainee, how, left):
    learner = Learner(trainee, find_table(GAME), **how)
    sitting = learner.take(lesson(learner, "even-money"))
    page = words_on(me.get(f"/tables/{sitting.pk}/summary/"))
    assert ("Lesson done" in page, "Time for a short break" in page) == (not left, bool(left))
    assert left in page
    assert bool(learner.progress.owed(lesson(learner, "even-money"))) == bool(left)
    assert sitting.rounds_dealt <= 12


def test_a_second_go_dwells_on_what_is_left(learner):
    learner.candidate, learner.pace = blind_to("push"), 1.5
    learner.take(lesson(learner, "even-money"))
    assert learner.progress.owed(lesson(learner, "even-money")) == ["push"]
    again = Learner(learner.person, learner.table).take(lesson(learner, "even-money"))
    asked = [proof for proof, _ in again.plan["run"]["answers"]]
    assert (again.plan["worked"], asked) == ("push", ["push", "push"])
    assert not learner.progress.owed(lesson(learner, "even-money"))


@pytest.mark.parametrize(
    ("how", "left"),
    [
        ({}, []),
        ({"pace": 6}, []),
        ({"candidate": Slipper(0.04, Random(3))}, []),
        ({"candidate": blind_to("blackjack_3_2")}, ["three-to-two"]),
        ({"candidate": blind_to("dealing")}, ["round"]),
    ],
    ids=["working dealer", "slow", "slips", "cannot pay 3:2", "cannot deal"],
)
def test_a_working_dealer_tests_out_of_just_what_they_know(me, trainee, how, left):
    assert "I already deal" in me.get("/course/sp21/").text
    assert "Reading stacks" in me.get("/course/sp21/test-out/").text
    me.post("/course/sp21/test-out/")
    learner = Learner(trainee, find_table("sp21"), **how)
    sitting = learner.deal(Sitting.objects.get())
    assert [each.key for each in learner.progress.left(Part.BASICS)] == left
    assert Mark.objects.exclude(mistake="").exists() == ("candidate" in how)
    assert how or sitting.dealing_ms <= 5 * 60_000
    page = me.get(f"/tables/{sitting.pk}/summary/").text
    assert ("You tested out" in page) == (not left)
    onward = f"/course/sp21/lessons/{[*left, 'always-wins'][0]}/"
    assert f'class="button big" href="{onward}"' in page
    assert "I already deal" not in me.get("/course/sp21/").text
    assert left or me.get("/course/sp21/test-out/").url == onward


def test_any_lesson_is_open_and_can_be_tested_out_of_alone(me, trainee):
    me.post("/course/sp21/test-out/", {"lesson": "bet-stax-3"})
    learner = Learner(trainee, find_table("sp21"))
    learner.deal(Sitting.objects.get())
    assert (learner.progress.done, learner.progress.owed(lesson(learner, "bet-stax-3"))) == (1, [])
    for asked in ({"lesson": "bet-stax-3"}, {"lesson": "mock"}, {"part": "nonsense"}):
        assert "nothing left there" in me.post("/course/sp21/test-out/", asked, follow=True).text
    for path in (
        "nonsense/",
        "variant-9/",
        "variant-x/",
        f"variant-{10**30}/",
        "sp21/lessons/parlay/",
    ):
        assert me.get(f"/course/{path}").status_code == 404


def asked_in(me, rounds, **posted):
    me.post("/practice/start/", {"game": "sp21", **posted})
    table, clock = opened()
    deal(table, clock, rounds)
    given = Mark.objects.filter(round__sitting=table.sitting)
    return list(given.values_list("skill", flat=True))


def test_practice_begins_with_the_basics_for_someone_who_skips_the_course(me):
    asked = asked_in(me, 40, mode="next")
    assert asked[0] in ("totals", "soft_totals", "long_totals")
    assert {"stacks", "win"} <= set(asked) <= BASIC_SKILLS


@pytest.mark.parametrize("posted", [{"drill": "pay"}, {"drill": "table"}, {"mode": "spot"}, {"mode": "next"}])  # fmt: skip
def test_drills_keep_to_what_lessons_have_taught_until_the_basics_are_done(me, trainee, posted):
    learner = Learner(trainee, find_table("sp21"))
    already_knows(learner, [lesson(learner, "even-money")])
    met = {"win", "loss", "push", "bust", "order", "shoe"}
    assert set(asked_in(me, 8, **posted)) <= met
    assert "only about skills that you have seen" in me.get("/practice/?game=sp21").text
    assert "bonus_21.six_cards" in asked_in(me, 1, skill="bonus_21.six_cards")
    already_knows(learner, learner.progress.left(Part.BASICS))
    assert set(asked_in(me, 8, **posted)) - met - {"bonus_21.six_cards"}


def test_the_forecast_names_what_stands_in_the_way(me, learner):
    *lessons, mock = learner.table.course.lessons
    assert outlook(learner).to_learn == 27
    assert "Your next step is the lesson Card values" in words_on(me.get(f"/course/{GAME}/"))
    already_knows(learner, lessons)
    learner.candidate = blind_to("parlay")
    page = me.get(f"/tables/{learner.take(mock).pk}/summary/").text
    assert "You passed 26 of 27 skills" in page
    assert f"/course/{GAME}/lessons/parlay/" in page
    assert (outlook(learner).outlook, outlook(learner).shaky) == ("not_yet", ["parlay"])
    assert learner.progress.next is mock
    Learner(learner.person, learner.table).take(lesson(learner, "parlay"))
    assert outlook(learner).shaky == []


@pytest.mark.parametrize(
    ("how", "words"),
    [({"pace": 1.7}, "you are not fast enough yet"), ({"candidate": Slipper(0.15, Random(0))}, "You did not pass")],
)  # fmt: skip
def test_the_forecast_holds_a_slow_or_careless_dealer_to_the_marks(me, trainee, how, words):
    learner = Learner(trainee, find_table(GAME), **how)
    *lessons, mock = learner.table.course.lessons
    already_knows(learner, lessons)
    learner.take(mock)
    assert words in (page := me.get(f"/course/{GAME}/").text)
    assert "<b>Not yet</b>" in page


def test_a_passed_mock_is_good_for_a_month_at_its_own_table(learner, instructor):
    sitting = learner.take(lesson(learner, "mock"))
    assert (outlook(learner).outlook, learner.progress.next) == ("likely", None)
    other = published(instructor, Variant.approved(GAMES[GAME], {"blackjack_pays": "6:5"}))
    elsewhere = outlook(Learner(learner.person, CourseTable.of_version(other)))
    assert [each.key for each in elsewhere.unlearned] == ["six-to-five"]
    Sitting.objects.filter(pk=sitting.pk).update(ended=timezone.now() - timedelta(days=31))
    assert outlook(learner).outlook == "close"


def test_a_mock_spends_no_attempt_and_closes_the_book_until_it_is_left(me, trainee, group):
    work = assign(group)
    table = me.post(f"/course/{GAME}/lessons/mock/").url
    for path in (f"/course/{GAME}/lessons/totals/", f"/course/{GAME}/test-out/", "/glossary/"):
        assert (me.get(path).status_code, me.post(path).status_code) == (403, 403)
    assert "closed until your Bet the Set practice test" in me.get(f"/course/{GAME}/").text
    assert "does not use one of your tries" in me.post(f"{table}leave/").text
    assert "You stopped early" in me.post(f"{table}leave/", {"sure": ""}, follow=True).text
    assert standing.standing_of(work, trainee).words == "Not started, 3 tries left"
    assert me.get("/glossary/").status_code == 200


def test_a_mock_shows_no_miss_until_it_ends(me, learner):
    *lessons, _ = learner.table.course.lessons
    already_knows(learner, lessons)
    me.post(f"/course/{GAME}/lessons/mock/")
    (table, _), blind = opened(), blind_to("parlay")

    def pages():
        shown = (me.get(path).text for path in ("/", f"/course/{GAME}/", f"/practice/?game={GAME}"))
        return [re.sub(r'(csrfmiddlewaretoken" value|CSRFToken)[^>]*', "", each) for each in shown]

    before = pages()
    while not table.sitting.purpose.plan.paper.failed:
        for action in blind(table.dealing):
            with suppress(RefusedError):
                table.act(table.sitting.turn, action)
                break
    assert pages() == before
    me.post(f"/tables/{table.sitting.pk}/leave/", {"sure": ""})
    assert outlook(learner).shaky == ["parlay"]
    assert "You did not pass your last practice test" in me.get("/").text


def test_a_failed_mock_shows_until_another_is_passed(me, learner):
    mock = lesson(learner, "mock")
    learner.take(mock)
    assert "You have finished this course" in me.get("/").text
    Learner(learner.person, learner.table, candidate=blind_to("even_money")).take(mock)
    learner.take(learner.table.course.teaching("even_money"))
    for path in ("/", f"/course/{GAME}/"):
        page = words_on(me.get(path))
        assert "You did not pass your last" in page
        assert not re.search("You have finished this course|You have learned every skill", page)
    assert "Practice test Take it again" in page
    assert "You have done 12 of 13 lessons" in page
    assert outlook(learner).outlook == "not_yet"
    learner.take(mock)
    assert "You have finished this course" in me.get("/").text
    assert outlook(learner).outlook == "likely"


def test_a_real_pass_stands_for_the_course(learner, group):
    attempt(assign(group), learner.person)
    assert learner.progress.next is None


def test_an_instructor_sees_where_each_person_is_and_what_holds_the_class_up(me, learner, group):
    due = timezone.localdate() + timedelta(days=3)
    work = assign(group, kind="course", table=GAME, due=due, rounds="1", players="")
    assert re.search(rf"Bet the Set course</h3>\s*<p>This is due on {due:%b} {due.day}\.", me.get("/").text)  # fmt: skip
    assert me.post(f"/assignments/{work.pk}/start/").url == f"/course/{GAME}/"
    others = [Person.objects.create(username=n, training_class=group) for n in ("second", "third")]
    for person in others:
        stuck = Learner(person, learner.table, blind_to("blackjack_3_2"), pace=3)
        already_knows(stuck, learner.table.course.lessons[:3])
        stuck.take(lesson(learner, "three-to-two"))
    learner.take(lesson(learner, "totals"))
    staff = client_of(group.instructors.get())
    page = staff.get(f"/assignments/{work.pk}/")
    assert "The class is stuck on “Blackjack pays 3 to 2”.</strong> 2 people" in page.text
    where = [(w.person, w.progress.next.key, w.tries) for w in page.context["class"].people]
    assert where == [(learner.person, "stacks", 0), *((p, "three-to-two", 1) for p in others)]
    staff.post(f"/assignments/{work.pk}/edit/", {"due": due + timedelta(days=1)})
    work.refresh_from_db()
    assert work.due == due + timedelta(days=1)
    already_knows(learner, learner.table.course.lessons)
    assert standing.standing_of(work, learner.person).words == "Done"


def queries(client, path):
    with CaptureQueriesContext(connection) as made:
        assert client.get(path).status_code == 200
    return len(made)


def test_the_course_and_class_pages_take_a_fixed_number_of_queries(me, learner, group):
    work, staff = assign(group, kind="course", table=GAME), client_of(group.instructors.get())
    pages = [(me, f"/course/{GAME}/"), (me, "/course/sp21/"), (staff, f"/assignments/{work.pk}/")]
    for client, path in pages:
        client.get(path)
    before = [queries(*page) for page in pages]
    for number, each in enumerate(learner.table.course.lessons[1:4]):
        learner.take(each)
        person = Person.objects.create(username=f"p{number}", training_class=group)
        Learner(person, learner.table).take(each)
        me.post(f"/course/{GAME}/lessons/mock/")
        me.post(f"/tables/{Sitting.objects.first().pk}/leave/", {"sure": ""})
    assert [queries(*page) for page in pages] == before
    assert before[0] == before[1]


def test_a_lesson_links_each_word_to_the_glossary_once(me):
    page, glossary = me.get("/course/sp21/lessons/insurance/").text, me.get("/glossary/").text
    linked = re.findall(r'href="/glossary/#([\w-]+)"', page)
    assert {"up-card", "hole-card", "peek", "insurance"} <= set(linked)
    assert len(linked) == len(set(linked))
    assert all(f'id="{each}"' in glossary for each in linked)
    assert "/glossary/#rescue" in me.get("/rules/sp21/").text


def test_basics_mastered_in_practice_at_one_game_open_up_the_next(me, trainee):
    timed = [(marks.Mark(marks.Kind.PROCEDURE, skill), 60_000) for skill in BASIC_SKILLS]
    for _ in range(3):
        assert "only about skills that you have seen" in me.get("/practice/?game=sp21").text
        review(trainee.pk, "lucky-lucky", timed, timezone.now())
    assert "only about skills that you have seen" not in me.get("/practice/?game=sp21").text


def test_the_course_page_knows_of_a_real_pass(me, group, trainee):
    assert "Would you pass" in me.get(f"/course/{GAME}/").text
    assert attempt(assign(group), trainee).passed
    page = me.get(f"/course/{GAME}/").text
    assert ("You passed the test on" in page, "Would you pass" in page) == (True, False)
    assert "Would you pass" in me.get("/course/sp21/").text
