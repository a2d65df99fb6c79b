"""What a pai gow table's page is sent, and what it must not be told."""

import re

import pytest
from django.urls import reverse

from games.engine.steps import Duty
from tests.staged import script, seat, staged
from tests.trainer.tables.test_baccarat_felt import deal_until, do, motions, page, words
from trainer.tables.felt.reminders import reminder_for
from trainer.tables.sittings import leave
from trainer.tables.table import Table

KINGS = "7C KS 3D 9H KD 2H 5S"  # the house way puts the 9 and the 7 low
ACES = "AS JK QH TD 8C 6S 4H"
QUEENS = "QS QD AH JC 8D 6C 4D"


def sit(trainee, level="unaided", dealer=KINGS, cards=ACES, plays="", dice="3 4 5", fortune=5):
    data = script("pai-gow", dealer, seat(2, cards, plays, fortune=fortune), shoe={"dice": dice})
    return Table(staged(trainee, data, level))


def until(table, duty):
    return deal_until(table, lambda step: step.duty is duty)


def faces(html):
    return " ".join(re.findall(r'href="#card-(\w\w)"', html))


def felt(table):
    """The page, less the name of the session."""
    return {name: html for name, html in page(table).items() if name != "figures"}


@pytest.mark.parametrize("level", ["unaided", "hinted"])
def test_only_the_dice_say_who_gets_the_first_pile(trainee, level):
    def shown(dice):
        table = until(sit(trainee, level, dice=dice), Duty.DELIVER)
        return re.sub(r"#die-\d|The dice: [\d, ]+", "", str((felt(table), reminder_for(table))))

    assert shown("3 4 5") == shown("6 6 3") == shown("1 1 1")


def test_cards_that_are_face_down_are_not_in_the_page_even_in_guided(trainee):
    def shown(duty, **cards):
        parts = felt(until(sit(trainee, "guided", **cards), duty))
        return {name: html for name, html in parts.items() if name != "coach"}

    assert shown(Duty.TURN) == shown(Duty.TURN, dealer="2S 2D 2C 9S 9D KH 3H", cards=QUEENS)
    assert shown(Duty.OPEN) == shown(Duty.OPEN, cards=QUEENS)


def test_only_guided_sorts_the_hand_to_set(trainee):
    assert faces(page(until(sit(trainee), Duty.SET))["to_set"]) == KINGS
    guided = page(until(sit(trainee, "guided"), Duty.SET))
    assert [face[0] for face in faces(guided["to_set"]).split()] == [*"KK97532"]
    assert re.findall(r"<kbd[^>]*>(.)<", guided["coach"])[:3] == ["3", "4", "S"]


def test_a_player_who_asks_for_help_shows_a_hand_with_a_joker_that_is_named(trainee):
    shown = page(until(sit(trainee, plays="help"), Duty.SET))
    assert "asks for the house way" in shown["seat2"]
    assert faces(shown["to_set"]) == ACES
    assert 'aria-label="joker"' in shown["to_set"]


@pytest.mark.parametrize(("fortune", "has_one"), [(4, False), (5, True)])
def test_a_fortune_bet_of_five_dollars_gets_an_envy_button_at_the_close(trainee, fortune, has_one):
    table = until(sit(trainee, fortune=fortune), Duty.CLOSE)
    assert "Envy" not in page(table)["seat2"]
    assert ("Envy" in do(table, "close")["seat2"]) is has_one


def test_a_test_shows_the_piles_going_out_as_the_trainee_sent_them(trainee):
    table = until(sit(trainee, "assessed"), Duty.DELIVER)
    assert motions(do(table, "deliver", "5-main-0")) == [("deliver", "5-main-0", "")]


@pytest.mark.parametrize("low", ["3D 7C", "KS KD"], ids=["by another way", "as a foul"])
def test_a_wrong_setting_shows_its_row_and_the_right_hands_then_and_later(trainee, client, low):
    # The player who is helped has one pair too, so the row alone does not say which hand it was.
    table = until(sit(trainee, plays="help"), Duty.TURN)
    turn = until(table, Duty.SET).sitting.turn
    rule = do(table, "set", entry=low)["rule"]
    assert "One pair" in words(rule)
    assert "Put the two highest single cards low" in words(rule)
    assert faces(rule) in ("KS KD 5S 3D 2H 9H 7C", "KD KS 5S 3D 2H 9H 7C")
    assert faces(do(table, "open")["rule"]) == ""
    leave(table.sitting)
    client.force_login(trainee)
    replay = f"{reverse('replay', args=[table.round.stored.pk])}?turn={turn}"
    for path in (reverse("summary", args=[table.sitting.pk]), replay):
        html = client.get(path).content.decode()
        assert faces(re.search("set-rightly.*?</figure>", html, re.DOTALL)[0]) == faces(rule)
        assert 'id="card-9H"' in html


def test_passing_over_the_setting_does_not_set_the_hand_for_the_trainee(trainee):
    shown = do(until(sit(trainee), Duty.SET), "open")
    assert "correction fresh" in shown["coach"]
    assert (faces(shown["rule"]), faces(shown["to_set"])) == ("", KINGS)
