"""One slip earns one mark at a room's own jackpot, whenever in the round it is paid."""

from itertools import cycle, islice
from random import Random

import pytest

from games.engine.skills import LOSES
from games.training.staging import stage
from tests.games.engine import test_one_slip
from tests.games.jackpots.test_own_jackpots import TABLES

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("key", ["sevens", "row", "ties", "aces"])
def test_a_skipped_step_earns_one_mark(key, monkeypatch):
    variant, rng = TABLES[key](), Random(key)
    lines = islice(cycle((*variant.jackpot_lines, LOSES)), 6)
    staged = [stage(variant, f"{key}.{line}", rng, (1, 3, 4)) for line in lines]
    monkeypatch.setattr(test_one_slip, "rounds", lambda *_: staged)
    test_one_slip.test_a_skipped_step_earns_one_mark_though_the_dealer_types_on_past_it(
        variant.game.key, at_once=False
    )
