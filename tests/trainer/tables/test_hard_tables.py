"""The pages and the felt, at tables on the edge of what can be published."""

import pytest

from games.engine.jobs.customs import Customs
from games.table_work.shift import Shift
from games.training.drills import expected
from tests.games.training.test_any_table import HARD_TABLES, SURE_THING, published, table
from tests.trainer.practice.test_table_work import felt
from trainer.practice.work_kinds import ShiftPlan, WorkPlan
from trainer.tables.sittings import sit_down
from trainer.tables.table import Table


def deal_one(at):
    number = at.round.stored.number
    while at.round.stored.number == number and not at.sitting.ended:
        assert len(felt(at)) < 500_000
        at.act(at.sitting.turn, expected(at.dealing))


def test_a_side_bet_can_be_watched_at_limits_of_1_to_2(trainee):
    plan = WorkPlan(2, "protection", ("past_posting/past_posts", "past_posting/side_bets"))
    at = Table(sit_down(trainee, HARD_TABLES["$1 to $2"](), "guided", 3, mode="work", plan=plan))
    deal_one(at)
    deal_one(at)
    assert at.sitting.ended


@pytest.mark.parametrize("level", ["guided", "unaided"])
def test_a_shift_goes_on_after_a_win_of_millions_and_says_who_paid_it(trainee, client, level):
    variant = published(table(SURE_THING), **{"rule.side_min": "100", "rule.table_min": "200"})
    plan = ShiftPlan(shift=Shift("seed", Customs()))
    at = Table(sit_down(trainee, variant, level, 3, mode="shift", plan=plan, seed="seed"))
    while not at.sitting.purpose.plan.shift.by_the_cage:
        deal_one(at)
    deal_one(Table(at.sitting))
    client.force_login(trainee)
    page = client.post(f"/tables/{at.sitting.pk}/leave/", follow=True).text
    assert "balances" in page
    assert "paid at the cage" in page
