"""Assignments of chosen skills or saved hands: assigning them, and working through them."""

from contextlib import suppress

import pytest
from django.urls import reverse

from benchmarks.candidates import wrong_answers
from games.core.errors import RefusedError
from games.engine.judge.actions import Action, Verb
from games.engine.scripts import read_script, write_script
from games.files.variants.cells import cells_of
from games.training.drills import expected
from tests.games.own_tables import BUST, ROYAL, bet
from tests.games.own_tables import table as table_with
from tests.staged import script, seat
from tests.trainer import assessing
from tests.trainer.assessing import client_of, end_at_once, finish
from tests.trainer.practice.test_practice import opened
from trainer.assessments import standing
from trainer.assessments.assigning import assign, days_from_now
from trainer.assessments.grading import sign
from trainer.assessments.models import Assignment
from trainer.assessments.qualifying import Qualifications
from trainer.assessments.targeted import assign_targeted
from trainer.practice.models import SavedHand
from trainer.practice.records import memories
from trainer.tables.models import Sitting
from trainer.tables.sittings import leave, start_over
from trainer.variants import drafts

pytestmark = pytest.mark.django_db
GAME = "bet-the-set"
PAIR, LOSES = "bet_the_set.pair", "bet_the_set.loses"
A_PAIR = script(GAME, "TH 9D", seat(1, "TS TD", "stand", bet_the_set=5))


def saved(author, data=A_PAIR, title="Two tens"):
    hand = read_script(data)
    return SavedHand.objects.create(
        title=title,
        game_key=hand.variant.game.key,
        variant_data=hand.variant.to_data(),
        script_data=write_script(hand) | {"id": title},
        author=author,
    )


@pytest.fixture
def give(group, trainee, instructor):
    def made(*skills, table=GAME, **more):
        return assign_targeted([trainee], table, instructor, skills=skills, **more).made[0]

    return made


def sit(work, trainee):
    return opened(standing.start(work, trainee))[0]


def answer(table):
    """Finish the open question, with the right answer to whatever is left of it."""
    number = table.round.stored.number
    while table.round.stored.number == number and not table.sitting.ended:
        table.act(table.sitting.turn, expected(table.dealing))


def slip(table):
    """Give a wrong answer, and stay at its correction."""
    for action in wrong_answers(table.dealing):
        with suppress(RefusedError):
            table.act(table.sitting.turn, action)
            break
    assert table.round.mistakes


def streaks(work, trainee):
    return [goal.right for goal in standing.standing_of(work, trainee).goals.each]


def test_it_ends_by_itself_once_each_skill_is_right_three_times_running(give, trainee):
    work = give(PAIR, LOSES)
    sitting = finish(standing.start(work, trainee)).sitting
    asked = [each.script.skill for each in sitting.rounds.all()]
    assert sorted(asked) == [LOSES] * 3 + [PAIR] * 3
    assert asked[0::2] == [asked[0]] * 3
    assert standing.standing_of(work, trainee).words == "Done"
    assert (
        "You finished this practice"
        in client_of(trainee).get(f"/tables/{sitting.pk}/", follow=True).text
    )
    with pytest.raises(RefusedError, match="nothing left"):
        standing.start(work, trainee)


def test_the_same_set_is_not_assigned_twice_but_another_is(give, trainee, instructor):
    assign([trainee], GAME, instructor, practice_due=days_from_now(1))
    work = give(PAIR, LOSES)
    again = assign_targeted([trainee], GAME, instructor, skills=[LOSES, PAIR, PAIR], in_a_row=2)
    assert (again.made, [each.why for each in again.skipped]) == (
        [],
        ["They already have these skills to practice."],
    )
    assert give(PAIR) != work
    finish(standing.start(work, trainee))
    assert give(PAIR, LOSES) != work
    assert Assignment.objects.count() == 4


def test_a_saved_hand_is_asked_bet_by_bet_and_outlasts_its_removal(give, trainee, instructor):
    hand = saved(instructor)
    work = give(hands=[hand], in_a_row=2)
    hand.delete()
    sitting = finish(standing.start(Assignment.objects.get(), trainee)).sitting
    paid = sitting.rounds.values_list("actions__place", "actions__verb")
    assert sorted(paid) == [("1-bet_the_set-0", "pay")] * 2 + [("1-main-0", "pay")] * 2
    assert standing.standing_of(work, trainee).is_done


def test_hands_keep_their_own_rules_whatever_the_table(give, trainee, instructor):
    blackjack = script(GAME, "TH 9D", seat(1, "AS KD", "", main=10))
    hands = [
        saved(instructor, blackjack | {"rules": {"blackjack_pays": pays}}, pays)
        for pays in ("3:2", "6:5")
    ]
    made = assign_targeted([trainee], GAME, instructor, skills=[PAIR], hands=hands).made
    assert [work.kind for work in made] == ["skills", "hands", "hands"]
    assert [expected(sit(work, trainee).dealing).amount for work in made[1:]] == [15, 12]
    assert not assign_targeted([trainee], GAME, instructor, hands=hands[:1]).made


def test_a_jackpot_hand_has_its_own_meter_every_time(give, trainee, instructor):
    meters = {"diamond": "412.3456789"}
    kings = script("sp21", "KD 9C", seat(1, "KS KH", "stand", stax=5), meters=meters)
    work = give(hands=[saved(instructor, kings)], table="sp21", in_a_row=2)
    sitting = finish(standing.start(work, trainee)).sitting
    first, second = sitting.bank.entries.filter(kind="award").values_list("diamond", flat=True)
    assert first == second
    assert standing.standing_of(work, trainee).is_done


@pytest.mark.parametrize(
    "skills", [("stax.star:naming", "stax.star", "check"), ("shoe", "order", "stacks", "fill")]
)
def test_procedure_stax_and_table_work_can_be_finished_and_replayed(give, trainee, skills):
    work = give(*skills, table="sp21", in_a_row=1)
    sitting, me = finish(standing.start(work, trainee)).sitting, client_of(trainee)
    assert streaks(work, trainee) == [1] * len(skills)
    assert me.get(reverse("replay", args=[sitting.rounds.last().pk])).status_code == 200
    assert "Assigned practice" in me.get("/history/").text


@pytest.mark.parametrize("then", ["go on", "leave", "reload", "second tab leaves", "upgrade"])
def test_a_miss_resets_only_its_own_skill_and_nothing_erases_it(give, trainee, then):
    work = give(PAIR, LOSES)
    table = sit(work, trainee)
    stale = Sitting.objects.get()
    for _ in range(4):
        answer(table)
    skill = table.round.stored.script.skill
    slip(table)
    if then == "leave":
        client_of(trainee).post(f"/tables/{stale.pk}/leave/")
    elif then == "second tab leaves":
        leave(stale)
        leave(table.sitting)
    else:
        if then == "upgrade":
            start_over(table.sitting, table.round.stored)
        answer(table if then == "go on" else sit(work, trainee))
    assert streaks(work, trainee) == ([0, 2] if skill == PAIR else [2, 0])
    assert sum(goal.misses for goal in standing.standing_of(work, trainee).goals.each) == 1
    assert memories(trainee.pk, GAME)[skill].wrong == (then != "upgrade")
    assert sit(work, trainee).sitting.purpose.count(1).left == 4


def test_leaving_keeps_the_streaks_and_costs_nothing(give, trainee):
    work, me = give(PAIR, LOSES), client_of(trainee)
    answer(table := sit(work, trainee))
    page = me.post(f"/tables/{table.sitting.pk}/leave/", follow=True).text
    assert all(words in page for words in ("Your place is saved", "1 of 3", "Keep going"))
    assert finish(standing.start(work, trainee)).sitting.rounds_dealt == 5


def test_only_unhinted_answers_in_this_assignment_count(give, trainee):
    work, other = give("totals"), give("totals", "win")
    finish(standing.start(other, trainee))
    assert streaks(work, trainee) == [0]
    answer(table := sit(work, trainee))
    table.take_hint(table.sitting.turn)
    answer(table)
    assert streaks(work, trainee) == [1]
    table.take_hint(table.sitting.turn)
    slip(table)
    answer(table)
    assert streaks(work, trainee) == [0]


def test_a_dealer_who_takes_every_bet_never_finishes(give, trainee):
    work = give(LOSES, in_a_row=2)
    table = sit(work, trainee)
    for _ in range(12):
        table.act(table.sitting.turn, Action(Verb.TAKE, table.dealing.due[0].place))
        if table.dealing.looking:
            answer(table)
    assert not standing.standing_of(work, trainee).is_done


def test_it_feeds_the_schedule_and_leaves_the_record_and_ready_alone(give, group, trainee, manager):
    passed = end_at_once(standing.start(assessing.assign(group), trainee))
    sign(passed, manager)
    slip(table := sit(give(PAIR, LOSES), trainee))
    made = finish(table.sitting)
    assert memories(trainee.pk, GAME)[PAIR].in_a_row == 3
    assert (made.passed, made.has_a_record) == (None, False)
    held = Qualifications([trainee.pk]).of(trainee.pk, GAME)
    assert (held.state, held.attempt) == ("ready", passed.pk)


def test_it_waits_while_a_closed_book_test_is_open(give, group, trainee):
    work = give(PAIR)
    standing.start(assessing.assign(group), trainee)
    assert client_of(trainee).post(f"/assignments/{work.pk}/start/").status_code == 403


def published(pit, instructor, *bets):
    pit.refresh_from_db()
    drafts.save(pit.pk, pit.cells, cells_of(table_with(*bets)) | {"name": "Pit"}, instructor)
    return drafts.publish(pit.pk, instructor)


@pytest.fixture
def pit(instructor):
    draft = drafts.start("Pit", table_with(ROYAL, BUST), instructor)
    drafts.publish(draft.pk, instructor)
    return draft


def test_a_skill_that_a_new_version_drops_is_no_longer_asked(give, pit, trainee, instructor):
    both = give("royal.suited", "bust.long", table=pit.latest.key, in_a_row=1)
    only = give("bust.long", table=pit.latest.key)
    begun = standing.start(only, trainee)
    published(pit, instructor, ROYAL)
    assert standing.standing_of(only, trainee).is_done
    assert finish(begun).sitting.rounds_dealt == 4
    sitting = finish(standing.start(both, trainee)).sitting
    assert (sitting.version.number, streaks(both, trainee)) == (2, [1])
    assert standing.standing_of(both, trainee).is_done
    page = client_of(instructor).get(f"/assignments/{both.pk}/").text
    assert "does not have Bust: Long, so we no longer ask it" in page


def test_a_renamed_line_keeps_its_streak(give, pit, trainee, instructor):
    work = give("royal.suited", "royal.loses", table=pit.latest.key)
    table = sit(work, trainee)
    for _ in range(2):
        answer(table)
    leave(table.sitting)
    lines = ("King and queen", 25, "ranks KQ, suited"), ("Flush", "5:2", "suited")
    published(pit, instructor, bet("Royal", "player", *lines), BUST)
    assert finish(standing.start(work, trainee)).sitting.rounds_dealt == 4
    assert standing.standing_of(work, trainee).goals.each[0] == ("Royal: Flush", 3, 3, 0)


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({}, "at least one skill"),
        ({"skills": [PAIR], "in_a_row": 0}, "from 1 to 10"),
        ({"skills": [PAIR, "toss"]}, "Bet the Set table does not have the skill"),
    ],
)
def test_a_bad_request_assigns_nothing(trainee, instructor, asked, words):
    with pytest.raises(RefusedError, match=words):
        assign_targeted([trainee], GAME, instructor, **asked)
    assert not Assignment.objects.exists()
