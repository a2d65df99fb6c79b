"""Starting, pacing and ending a live class, and what its answers feed."""

import re
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from django_htmx.http import HTMX_STOP_POLLING

from games.core.errors import IllegalError
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import expected
from games.training.drills.one_answer import OneAnswerJudge
from games.training.live_class.questions import askable
from tests.reading import as_read
from tests.staged import script, seat
from tests.trainer.assessing import client_of
from tests.trainer.live.classes import (
    BLACKJACK,
    SUITED_21,
    classmates,
    fresh,
    give,
    press,
    saved,
    start_class,
)
from tests.trainer.practice.test_practice import opened
from tests.trainer.qr_reader import read_qr
from trainer.accounts.models import Person, TrainingClass
from trainer.assessments.models import Assignment, Attempt
from trainer.assessments.standing import people_on
from trainer.assessments.targeted import assign_targeted
from trainer.live import answering, pace, sources
from trainer.live.history import copy_answers
from trainer.live.models import Answer, LiveClass
from trainer.live.weakest import assign_weakest
from trainer.practice.models import Learned
from trainer.tables.models import Sitting
from trainer.variants import drafts

LUCKY = Variant.approved(GAMES["lucky-lucky"])
HTMX = {"headers": {"HX-Request": "true"}}


def start(instructor, group, **asked):
    form = {"training_class": group.pk, "table": "lucky-lucky", **asked}
    return client_of(instructor).post("/live/", form)


def topics():
    return sorted(LiveClass.objects.get(ended=None).topics.values_list("skill", flat=True))


def ask_and_reveal(live, answers=()):
    press(live, pace.ask_next)
    for person, *said in answers:
        give(live, person, *said)
    press(live, pace.reveal)


def test_a_lesson_skills_or_saved_hands_become_the_topics(group, instructor):
    hand = saved(BLACKJACK, instructor)
    everything = {"lesson": "even-money", "skills": ["toke", "totals"], "hands": [hand.pk]}
    for source, wanted in (
        ("lesson", ["bust", "loss", "push", "win"]),
        ("skills", ["toke", "totals"]),
        ("hands", ["blackjack_3_2"]),
    ):
        assert start(instructor, group, source=source, **everything).status_code == 302
        assert topics() == wanted
        pace.end(LiveClass.objects.get(ended=None))


@pytest.mark.parametrize(
    ("asked", "error"),
    [
        ({"source": "skills"}, "Check at least one skill"),
        ({"source": "skills", "skills": "match.loses"}, "not one of the available choices"),
        ({"source": "hands"}, "Check at least one saved hand"),
        ({"source": "misses"}, "missed nothing at this game"),
        ({"source": "lesson", "skills": "toke"}, "Choose a lesson"),
    ],
)
def test_a_source_with_nothing_to_ask_says_so(group, instructor, asked, error):
    assert error in start(instructor, group, **asked).text
    assert not LiveClass.objects.exists()


def test_an_instructor_cannot_start_another_instructors_class(group, instructor):
    other = TrainingClass.objects.create(name="Other")
    assert start(instructor, other, source="skills", skills="toke").status_code == 200
    assert not LiveClass.objects.exists()


def test_what_the_class_misses_most_goes_by_how_many_of_its_own_people_missed_it(group, instructor):
    first, second = classmates(group, 2)
    live = start_class(group, SUITED_21, BLACKJACK, BLACKJACK, BLACKJACK)
    ask_and_reveal(live, [(first, "take"), (second, "take")])
    for _ in range(3):
        ask_and_reveal(live, [(first, "take"), (second, "pay", "15")])
    assert sources.missed_most(group, LUCKY) == ["lucky_lucky.suited_21", "blackjack_3_2"]
    assert sources.missed_most(group, Variant.approved(GAMES["sp21"])) == []
    Person.objects.filter(pk=first.pk).update(training_class=None)
    assert sources.missed_most(group, LUCKY) == ["lucky_lucky.suited_21"]
    Sitting.objects.update(acted=timezone.now() - timedelta(days=31))
    assert sources.missed_most(group, LUCKY) == []


def test_a_double_click_or_a_stale_screen_moves_the_class_once(group, instructor):
    for _ in range(2):
        start(instructor, group, source="skills", skills=["win", "loss"])
    live, teacher = LiveClass.objects.get(), client_of(instructor)
    for move, number, reached in (
        ("next", 0, (1, False)),
        ("next", 1, (1, False)),  # not before the reveal
        ("reveal", 1, (1, True)),
        ("another", 1, (2, False)),
        ("reveal", 1, (2, False)),
        ("next", 1, (2, False)),
    ):
        for _ in range(2):
            teacher.post(f"/live/{live.pk}/move/", {move: number})
        assert (fresh(live).number, fresh(live).revealed) == reached
    assert len({each.skill for each in live.questions.all()}) == 1


def test_two_screens_that_read_the_class_together_move_it_once(group, trainee):
    live = start_class(group, SUITED_21, BLACKJACK)
    for screen in (fresh(live), fresh(live)):
        pace.ask_next(screen, 0)
    assert live.questions.count() == 1
    as_the_phone_read_it = fresh(live)
    press(live, pace.reveal)
    with pytest.raises(IllegalError, match="did not count"):
        answering.answer(as_the_phone_read_it, answering.join(live, trainee), 1, "pay", "50")


def test_skills_come_round_in_turn_with_near_misses_and_saved_hands_run_out(group):
    lines = ["lucky_lucky.19", "lucky_lucky.21"]
    live = pace.start(group, "Lines", sources.skill_topics(lines, LUCKY, None))
    LiveClass.objects.update(seed="fixed")
    for _ in range(24):
        ask_and_reveal(live)
    asked = [each.skill for each in live.questions.all()]
    winners = [skill for skill in asked if skill != "lucky_lucky.loses"]
    assert winners == (lines * 12)[: len(winners)]
    assert 12 <= len(winners) < 24
    pace.end(live)
    live = start_class(group, BLACKJACK)
    for _ in range(2):
        ask_and_reveal(live)
    assert fresh(live).number == 1


def test_answers_feed_the_schedule_after_the_reveal_and_never_the_record(group, trainee):
    live = start_class(group, SUITED_21, BLACKJACK, BLACKJACK)
    ask_and_reveal(live, [(trainee, "pay", "15")])
    press(live, pace.ask_next)
    give(live, trainee, "pay", "15")
    client = client_of(trainee)
    copy_answers(fresh(live))
    records = trainee.skill_records.values_list("skill", "rounds", "wrong", "slow")
    assert list(records.all()) == [("lucky_lucky.suited_21", 1, 1, 0)]
    for _ in range(2):
        pace.end(live)
    assert sorted(records.all()) == [("blackjack_3_2", 1, 0, 0), ("lucky_lucky.suited_21", 1, 1, 0)]
    [sitting] = trainee.sittings.all()
    assert (sitting.winners_right, sitting.winners, sitting.underpaid) == (1, 2, 35)
    assert sitting.ended
    assert (Attempt.objects.count(), Learned.objects.count()) == (0, 0)
    assert "You got 1 of 2 right" in client.get(f"/live/{live.pk}/").text
    assert "Live class: Saved hands" in client.get("/history/").text


def test_a_copy_that_a_restart_interrupted_is_made_later(group, instructor, trainee):
    live = start_class(group, SUITED_21, BLACKJACK)
    press(live, pace.ask_next)
    give(live, trainee, "pay", "50")
    LiveClass.objects.update(revealed=True)
    ask_and_reveal(live, [(trainee, "pay", "15")])
    assert list(Answer.objects.values_list("round__number", flat=True)) == [1, 2]


@pytest.mark.parametrize("game", ["sp21", "toss-one"])
def test_each_kind_of_question_can_be_replayed_and_dealt_again_at_a_table(group, trainee, game):
    variant, client = Variant.approved(GAMES[game]), client_of(trainee)
    kinds = {"stax.star", "super_bonus.envy", "double", "kicker", "totals", "soft_17", "stacks"}
    skills = [str(each.key) for each in askable(variant) if each.key in kinds]
    live = pace.start(group, "Kinds", sources.skill_topics(skills, variant, None))
    for _ in skills:
        press(live, pace.ask_next)
        verb = expected(OneAnswerJudge(fresh(live).question.script)).verb.value
        give(live, trainee, *{"call": ("call", "3"), "deal": ("stand",)}.get(verb, ("pay", "0.25")))
        press(live, pace.reveal)
    sitting = trainee.sittings.get()
    assert sitting.rounds.still_wrong().count() == len(skills)
    for stored in sitting.rounds.all():
        assert client.get(f"/rounds/{stored.pk}/").status_code == 200
    assert client.get(f"/tables/{sitting.pk}/summary/").status_code == 200
    again = client.post("/practice/mistakes/", {"sitting": sitting.pk})
    table, _ = opened(trainee.sittings.get(ended=None))
    while not table.sitting.ended:
        assert 'data-drill=""' not in client.get(again["Location"]).text
        table.act(table.sitting.turn, expected(table.dealing))
    assert not sitting.rounds.still_wrong().exists()


def test_only_the_instructors_screen_has_names_and_neither_has_answers_early(group, instructor):
    first, second, gone = classmates(group, 3)
    live, teacher = start_class(group, SUITED_21), client_of(instructor)
    press(live, pace.ask_next)
    for person, amount in ((first, "15"), (second, "50"), (gone, "55")):
        give(live, person, "pay", amount)
    pace.set_removed(live.participants.get(person=gone), True)

    def screens():
        return [as_read(teacher.get(f"/live/{live.pk}/{p}/").text) for p in ("projector", "teach")]

    assert not re.search(r"\$50|\$15|Suited 21</small>", "".join(screens()))
    press(live, pace.reveal)
    projector, own = screens()
    assert "<b>2 of 2</b> answered" in projector
    assert "That is the pay for “Any 21”" in projector
    assert not re.search(r"Number\d|\$55", projector)
    assert re.search(r"Pay \$15.*Number0.*Pay \$50.*Number1.*Not joined.*Test Trainee", own, re.S)
    pace.end(live)
    assert not re.search(r"Number\d", screens()[0])


def test_a_screen_is_sent_only_the_parts_that_it_lacks(group, instructor, trainee):
    live, teacher = start_class(group, SUITED_21), client_of(instructor)
    path = f"/live/{live.pk}/projector/"
    has = {"has": re.findall(r'name="has" value="(\w+)"', teacher.get(path).text)}
    assert teacher.get(path, has, **HTMX).text == ""
    answering.join(live, trainee)
    assert re.findall(r'id="([\w-]+)"', teacher.get(path, has, **HTMX).text) == ["projector-count"]


def test_the_code_leads_a_phone_to_the_class_through_signing_in(
    group, instructor, client, settings
):
    settings.SITE_FOR_PHONES, live = "http://192.168.1.20:8000", start_class(group, SUITED_21)
    page = client_of(instructor).get(f"/live/{live.pk}/projector/", headers={"Host": "localhost"})
    code = re.search(r'class="code">(<svg.*?</svg>)', page.text)[1]
    assert read_qr(code) == f"http://192.168.1.20:8000/live/{live.pk}/"
    assert client.get(f"/live/{live.pk}/")["Location"] == f"/sign-in/?next=/live/{live.pk}/"


def test_the_end_assigns_the_weakest_skills_once_to_those_who_took_part(group, instructor):
    first, second, gone = classmates(group, 3)
    win = script("lucky-lucky", "9C 8D", seat(1, "KS KD", "stand"))
    live, teacher = start_class(group, BLACKJACK, SUITED_21, win), client_of(instructor)
    ask_and_reveal(live, [(first, "pay", "15"), (second, "pay", "10")])
    ask_and_reveal(live, [(first, "take"), (second, "take")])
    ask_and_reveal(live, [(first, "pay", "10"), (gone, "take")])
    pace.set_removed(live.participants.get(person=gone), True)
    teacher.post(f"/live/{live.pk}/move/", {"end": "yes"})
    weakest = teacher.get(f"/live/{live.pk}/teach/").context["weakest"]
    assert [(each.skill, each.rate.right, each.rate.out_of) for each in weakest] == [
        ("lucky_lucky.suited_21", 0, 2),
        ("blackjack_3_2", 1, 2),
    ]
    for _ in range(2):
        teacher.post(f"/live/{live.pk}/assign/")
    work = Assignment.objects.get()
    assert set(people_on(work)) == {first, second}
    assert {each.key for each in work.targets} == {"lucky_lucky.suited_21", "blackjack_3_2"}


def test_home_invites_only_this_class_and_a_forgotten_class_makes_way(group, trainee, outsider):
    def invited(person):
        return "Join the class" in client_of(person).get("/").text

    live = start_class(group, SUITED_21)
    assert (invited(trainee), invited(outsider)) == (True, False)
    LiveClass.objects.update(moved=timezone.now() - timedelta(hours=13))
    assert not invited(trainee)
    assert start_class(group, BLACKJACK) != live
    assert fresh(live).ended


def test_live_answers_change_no_score_in_the_reports(group, instructor, trainee):
    ask_and_reveal(start_class(group, SUITED_21), [(trainee, "pay", "15")])
    page = client_of(instructor).get(reverse("person-report", args=[trainee.pk])).text
    assert not re.search(r"\$35|Suited 21", page)
    assert "0 of 1" not in client_of(instructor).get("/reports/skills/?game=lucky-lucky").text


def test_a_hand_with_standard_rules_is_not_named_for_a_variant_that_has_them_too(group, instructor):
    drafts.publish(drafts.start("Night pit", LUCKY, instructor).pk, instructor)
    assert start_class(group, BLACKJACK).topics.get().version is None


def test_a_saved_hand_is_assigned_under_the_name_of_its_own_table(group, instructor, trainee):
    hand = saved(BLACKJACK | {"rules": {"soft17": "stand"}}, instructor)
    version = drafts.publish(drafts.start("Night pit", hand.variant, instructor).pk, instructor)
    assert assign_targeted([trainee], "sp21", instructor, hands=[hand]).made[0].version == version


def test_a_missed_stax_hand_is_assigned_as_naming_it(group, instructor, trainee):
    hand = script("sp21", "9C 8D", seat(1, "AS KD", stax=5), skill="stax.blackjack", focus=1)
    ask_and_reveal(live := start_class(group, hand), [(trainee, "pay", "50")])
    assign_weakest(live, instructor)
    assert [each.key for each in Assignment.objects.get().targets] == ["stax.blackjack:naming"]


def test_an_ended_page_stops_waiting_for_the_next_class(group, trainee):
    pace.end(live := start_class(group, BLACKJACK))
    assert client_of(trainee).get(f"/live/{live.pk}/next/").status_code == 204
    LiveClass.objects.update(ended=timezone.now() - timedelta(minutes=21))
    assert client_of(trainee).get(f"/live/{live.pk}/next/").status_code == HTMX_STOP_POLLING
