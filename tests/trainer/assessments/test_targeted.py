"""Assignments of chosen skills or saved hands: assigning them, and working through them."""

from contextlib import suppress

import pytest

from benchmarks.candidates import wrong_answers
from games.core.errors import RefusedError
from games.engine.scripts import read_script, write_script
from games.training.drills import expected
from tests.staged import script, seat
from tests.trainer.assessing import client_of, finish
from tests.trainer.practice.test_practice import opened
from trainer.assessments import standing
from trainer.assessments.assigning import assign, days_from_now
from trainer.assessments.models import Assignment
from trainer.assessments.targeted import assign_targeted
from trainer.practice.models import SavedHand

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
