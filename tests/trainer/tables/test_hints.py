"""The level between Guided and Unaided."""

import pytest

from games.core.errors import IllegalError
from games.engine.judge.actions import read_action
from games.training.drills import expected
from tests.reading import as_read
from tests.staged import script, seat, staged
from tests.trainer.practice.test_practice import deal, opened
from trainer.practice.records import memories
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.turn import Answer, Reply
from trainer.tables.models import Mark
from trainer.tables.table import StaleError, Table

# A mixed 678 pays 30 to 1, and the hand then loses.
SIX_SEVEN_EIGHT = script("lucky-lucky", "8H KD", seat(1, "6S 7H", "stand", lucky_lucky=7))
SKILL = "lucky_lucky.678"


def at(trainee, level="hinted", data=SIX_SEVEN_EIGHT, skill=SKILL):
    table, clock = opened(staged(trainee, data, level))
    while table.dealing.due[0].skill != skill:
        table.act(table.sitting.turn, expected(table.dealing))
    return table, clock


def sent(table):
    return as_read("".join(Screen().changes(table, Reply(Answer.NEWS)).values()))


def hint(table):
    table.take_hint(table.sitting.turn)
    return sent(table)


def test_nothing_is_shown_until_asked_for_and_then_one_step_at_a_time(trainee):
    table, _ = at(trainee)
    steps = ["Settle the Lucky Lucky at seat 1", "30 to 1", "times 3 ($21)", "seat 1: $210"]
    for told, page in enumerate([sent(table), *(hint(table) for _ in steps)]):
        assert [each for each in steps[told:] if each in page] == []
        assert not told or steps[told - 1] in page
        assert ('data-do="hint"' in page) == (told < len(steps))
        assert 'class="hint' not in page, "the felt's own totals and amounts"
    assert steps[-1] in hint(table)
    assert steps[-1] in sent(Table(table.sitting)), "a reload keeps it"


@pytest.mark.parametrize("level", ["unaided", "assessed", "guided"])
def test_no_other_level_gives_one(trainee, level):
    table, _ = at(trainee, level)
    assert 'data-do="hint"' not in sent(table)
    with pytest.raises(IllegalError, match="no hints"):
        hint(table)


def test_a_hinted_answer_is_recorded_and_never_masters_a_skill(client, trainee):
    for _ in range(4):
        table, clock = at(trainee)
        hint(table)
        deal(table, clock, 1)
    assert set(Mark.objects.filter(hinted=True).values_list("skill", flat=True)) == {SKILL}
    known = memories(trainee.pk, "lucky-lucky")
    assert (known[SKILL].mastery(clock.now), known[SKILL].hinted, known[SKILL].wrong) == ("learning", 4, 0)  # fmt: skip
    assert known["loss"].streak == 4, "what needed no hint still counts"
    client.force_login(trainee)
    assert "1 of these answers was given with help" in client.get(f"/tables/{table.sitting.pk}/summary/").text  # fmt: skip
    for _ in range(3):
        deal(*at(trainee), 1)
    assert memories(trainee.pk, "lucky-lucky")[SKILL].streak == 3


def test_a_hint_taken_in_another_tab_still_counts(trainee):
    table, _ = at(trainee)
    hint(Table(type(table.sitting).objects.get()))
    [mark] = [m for m in table.act(table.sitting.turn, expected(table.dealing)).marks if m.skill == SKILL]  # fmt: skip
    assert mark.hinted


def test_a_hint_lasts_through_the_terminals_keys_and_through_a_stray(trainee):
    data = script("sp21", "9H KD", seat(1, "AS 7H", "stand", stax=5))
    table, _ = at(trainee, data=data, skill="stax.any_ace")
    assert "Any ace" in [hint(table), hint(table)][1]
    table.act(table.sitting.turn, read_action("shuffle", "0-main-0"))
    table = Table(table.sitting)
    while not (marks := Mark.objects.filter(skill="stax.any_ace")):
        table.act(table.sitting.turn, expected(table.dealing))
    assert table.round.stored.restarted_at is None
    assert marks[0].hinted


def test_a_hint_for_a_turn_that_has_passed_is_not_given(trainee):
    table, _ = at(trainee)
    with pytest.raises(StaleError):
        table.take_hint(table.sitting.turn - 1)
    assert table.sitting.hints == 0


def test_a_wrong_pay_is_cut_out_in_chips_but_not_in_an_assessment(trainee):
    for level, shown in (("unaided", True), ("assessed", False)):
        table, _ = at(trainee, level)
        table.act(table.sitting.turn, read_action("pay", "1-lucky_lucky-0", "200"))
        assert ("<b>→$210</b>" in sent(table)) == shown


def test_reports_keep_hinted_tables_apart(client, trainee, instructor, group):
    deal(*at(trainee), 1)
    client.force_login(instructor)
    for level, payouts in (("", 0), ("unaided", 0), ("hinted", 2)):
        assert client.get(f"/reports/people/{trainee.pk}/?level={level}").context["score"].payouts == payouts  # fmt: skip
