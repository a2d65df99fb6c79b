"""A pai gow hand from the floor: a missed foul or a wrong setting, from its entry to its record."""

import pytest

from tests.trainer.assessing import client_of
from tests.trainer.course.test_changed_rules import first_version, publish_again
from tests.trainer.retraining.doing import do_next, pass_both
from tests.trainer.retraining.test_baccarat_cases import read
from tests.trainer.retraining.test_entering import address
from tests.trainer.retraining.test_signed_record import sheet
from trainer.live.sources import hand_topics
from trainer.retraining import directing, for_class
from trainer.retraining.models import Case
from trainer.tables.models import Mark

pytestmark = pytest.mark.usefixtures("group")
FOUL = {"bet-main": "20", "player": "QH TD 8C 6S 4H AS JK", "dealers": "KS KD 5S 3D 2H 9H 7C"}
SPLIT_WITH_A_KING = {"dealers": "5S 5D KH 9C 7D 3S 3C", "detail-misdealt": "yes"}
OWN_HAND = {"bet-fortune": "5", "player": "JS JH 8C 6S 4H JD JC"}
PAID_ITS_OWN_ENVY = {
    **{"did-4-fortune-0": "paid", "paid-4-fortune-0": "125"},
    **{"did-4-bonus-0": "paid", "paid-4-bonus-0": "5"},
}


@pytest.mark.parametrize(
    ("entered", "paid", "skill", "mistake", "cards"),
    [
        (FOUL, {"did-4-main-0": "pushed"}, "foul", "Missed a foul", "Player low: A♠ Joker"),
        (SPLIT_WITH_A_KING, {}, "way_low_low", "Wrong house way", "Dealer low: 3♠ 3♣"),
        (OWN_HAND, PAID_ITS_OWN_ENVY, "envy_due", "Paid envy on the seat", "Player low: J♦ J♣"),
    ],
)
def test_a_mistake_is_named_practiced_and_recorded(
    manager, trainee, clock, entered, paid, skill, mistake, cards
):
    sent = client_of(manager).post(
        address(trainee, {"table": "pai-gow", **entered}), paid, follow=True
    )
    assert f"Likely mistake: {mistake}" in read(sent)
    case = Case.objects.get()
    directing.assign(case, manager, False)
    do_next(case)
    assert set(Mark.objects.values_list("skill", flat=True)) == {skill}
    do_next(case)
    pass_both(case, clock)
    record = sheet(trainee, case)
    for words in (cards, mistake, "Standard rules. Check them against"):
        assert words in record
    [saved] = for_class.save(case, manager)
    assert [topic.skill for topic in hand_topics(saved)] == [skill]


def test_a_case_says_when_its_tables_rules_have_changed_since(manager, trainee):
    first, staff = first_version("pai-gow", manager), client_of(manager)
    sent = staff.post(address(trainee, {"table": first.key, **SPLIT_WITH_A_KING}), follow=True)
    assert "This table has changed" not in read(sent)
    publish_again(first, {"rule.way_low_low": "split"}, manager)
    assert "This table has changed" in read(staff.get(sent.redirect_chain[-1][0]))
