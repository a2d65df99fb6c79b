"""Later tries remember what was missed, and only a change of rule gives new catch-up tries."""

from collections import Counter

import pytest

from games.engine.judge.actions import Action, Verb
from games.files.variants.file import read_file
from games.rules.house_rules import WAGER_CAP
from games.training.drills import expected
from tests.released.make_passes import OWN_BETS
from tests.trainer.assessing import assign, attempt, blind_to, client_of, end_at_once, start_page
from tests.trainer.assessments.test_assessed_work import sit
from tests.trainer.assessments.test_readiness import GAME, at, publish, set_room, state
from trainer.assessments import catch_up, ending, standing
from trainer.assessments.grading import sign
from trainer.assessments.qualifying import Qualifications
from trainer.practice.learned import progress_of
from trainer.tables.sittings import leave
from trainer.variants import drafts


def asked(sitting):
    return Counter(ask.proof for ask in sitting.purpose.plan.paper.asks)


def test_three_misses_add_eight_questions_on_any_assignment_until_a_pass(group, trainee, manager):
    attempt(assign(group), trainee, blind_to("even_money"))
    other = assign(group)
    assert "<li>Even money</li>" in client_of(trainee).get(start_page(other, "full")).text  # fmt: skip
    leave(second := standing.start(other, trainee))
    assert asked(second)["even_money"] == 2 + 8
    third = standing.start(other, trainee)
    assert asked(third)["even_money"] == 2 + 8
    end_at_once(third)
    assert asked(standing.start(assign(group), trainee))["even_money"] <= 3


def test_a_voided_try_is_forgotten(group, trainee, manager):
    ending.void(attempt(assign(group), trainee, blind_to("even_money")), manager, "Ill")
    assert asked(standing.start(assign(group), trainee))["even_money"] <= 3


def test_table_work_remembers_too(group, trainee):
    def blind(dealing):
        return Action(Verb.SWEEP) if dealing.job.twist == "pinches" else expected(dealing)

    (missed,) = sit(
        assign(group, table_work="on"), trainee, blind
    ).sitting.purpose.plan.paper.missed
    other = assign(group, table="lucky-lucky", table_work="on")
    assert "Watching for pinching" in client_of(trainee).get(start_page(other, "table_work")).text
    assert asked(standing.start(other, trainee, part="table_work"))[str(missed)] == 1 + 8


@pytest.mark.parametrize(
    ("edits", "tries"),
    [
        ([{"name": "Main pit", "rule__felt_color": "blue", "rule__table_min": "10"}], 0),
        ([{"rule__soft17": "stand"}], 0),
        ([{"pay__bet_the_set__pair": "10"}, {"pay__bet_the_set__pair": "8"}], 0),
        ([{"pay__bet_the_set__pair": "9"}], 2),
    ],
)
def test_only_a_new_rule_for_what_was_failed_gives_new_catch_up_tries(
    group, trainee, manager, edits, tries
):
    pit = publish(manager)
    set_room(manager, **{GAME: pit.pk})
    sign(end_at_once(standing.start(at(group, pit, most_attempts=2), trainee)), manager)
    publish(manager, pit, pay__bet_the_set__pair="8")
    for _ in range(2):
        leave(catch_up.start(trainee, GAME))
    for cells in edits:
        publish(manager, pit, **cells)
    assert (state(trainee), catch_up.notices(trainee)[GAME].tries_left) == ("changed", tries)


@pytest.mark.parametrize(
    ("cells", "same"),
    [
        ({"bet.1.name": "Crown jewels", "bet.1.1.name": "Top hand"}, True),
        ({"bet.1.1.pay": "31"}, False),
    ],
)
def test_renaming_a_rooms_own_bet_changes_no_pass_and_no_credit(
    group, trainee, manager, cells, same
):
    pit = drafts.start("Pit", read_file(OWN_BETS, WAGER_CAP).variant, manager)
    drafts.publish(pit.pk, manager)
    set_room(manager, blackjack=pit.pk)
    sign(end_at_once(standing.start(at(group, pit), trainee)), manager)
    pit.refresh_from_db()
    assert cells.keys() <= pit.cells.keys()
    drafts.save(pit.pk, pit.cells, pit.cells | cells, manager)
    variant = drafts.publish(pit.pk, manager).variant
    held = Qualifications([trainee.pk]).of(trainee.pk, "blackjack")
    assert (held.state, len(held.to_show)) == (("ready", 0) if same else ("changed", 1))
    assert (progress_of(trainee.pk, variant).next is None) == same


def test_passing_at_a_table_with_no_approval_does_not_end_ready(group, trainee, manager):
    sign(end_at_once(standing.start(assign(group, table="blackjack"), trainee)), manager)
    pit = drafts.start("Pit", read_file(OWN_BETS, WAGER_CAP).variant, manager)
    drafts.publish(pit.pk, manager)
    sign(end_at_once(standing.start(at(group, pit), trainee)), manager)
    assert Qualifications([trainee.pk]).of(trainee.pk, "blackjack").state == "ready"
