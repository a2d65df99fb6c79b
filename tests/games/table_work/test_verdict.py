"""An assessment's table work, sat by simulated dealers."""

import pytest

from benchmarks.work_dealers import CASES, blind_to, guessing, one_in, passes

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("case", CASES, ids=str)
def test_no_blind_spot_passes(case):
    assert not passes(blind_to(case), str(case))


def test_a_good_dealer_nearly_always_passes_and_a_poor_one_does_not():
    def of_twenty(slips):
        return sum(passes(slips, str(seed)) for seed in range(20))

    assert of_twenty(one_in(100)) >= 18
    assert of_twenty(one_in(5)) == of_twenty(guessing) == 0
