from random import Random

import pytest

from games.engine.judge import RoundJudge
from games.engine.judge.marks import Kind
from games.engine.scripts import write_script
from games.families.baccarat.tests import good_dealer as baccarat
from games.families.pai_gow.tests import good_dealer as pai_gow
from games.rules.catalog import GAMES
from tests.games.good_dealer import GoodDealer
from tests.games.pitch_dealer import PitchDealer
from tests.games.tables import rounds

pytestmark = pytest.mark.slow
DEALERS = {"baccarat": baccarat.GoodDealer, "pai-gow": pai_gow.GoodDealer}


@pytest.mark.parametrize("game", GAMES)
def test_a_good_dealer_finishes_2000_rounds_with_no_wrong_mark(game):
    rng = Random(game)
    for script in rounds(game, 2000):
        dealing, marks = RoundJudge(script), []
        dealing.floor_acts_at_once = rng.random() < 0.3
        usual = PitchDealer if script.variant.rules.is_pitched else GoodDealer
        for action in DEALERS.get(game, usual)(script, rng).actions():
            marks += dealing.act(action).marks
            wrong = [mark.correction for mark in marks if not mark.right]
            assert not wrong, (action, write_script(script))
        assert dealing.finished
        wagers = sum(step.settlement is not None for step in dealing.steps)
        assert sum(mark.kind is Kind.PAYOUT for mark in marks) == wagers
