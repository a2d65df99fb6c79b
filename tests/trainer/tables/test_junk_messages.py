"""Seeded junk for the socket's reader: always a clear refusal, never a crash."""

import json
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from games.core.errors import RefusedError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Verb, read_action
from games.engine.judge.matching import right_action
from games.engine.scripts import read_script
from games.jackpots.terminal import Key
from tests.games.engine.test_properties import seeded
from tests.staged import script, seat
from trainer.tables.messages import read_message

ROUND = read_script(script("sp21", "KD 9C", seat(1, "KS KH", "stand", stax=5, match_up=5)))
anything = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=3)
    ),
    max_leaves=4,
)
plausible = st.fixed_dictionaries(
    {"turn": st.just(0), "verb": st.sampled_from([*Verb, *Key])},
    optional={
        "place": st.from_regex(r"[018]-(main|stax|card|bonus|match_up|x)-[0-4]", fullmatch=True),
        "entry": st.text("0123456789$,.-e \0é", max_size=18) | st.just("diamond"),
        "chips": st.lists(st.sampled_from(["red", "quarter", "blue"]), max_size=3),
    },
)
spoiled = st.builds(
    lambda good, key, value: {**good, key: value},
    plausible,
    st.sampled_from(["turn", "verb", "place", "entry", "chips"]),
    anything,
)


@settings(seeded, max_examples=400)
@given(st.text() | (anything | plausible | spoiled).map(json.dumps), st.integers(0, 20))
def test_any_message_at_any_step_is_judged_or_refused_and_the_round_still_ends(text, steps_in):
    dealing = RoundJudge(ROUND)
    for _ in range(steps_in):
        dealing.act(right_action(dealing))
    with suppress(RefusedError):
        message = read_message(text)
        action = read_action(message.verb, message.place, message.entry, message.chips)
        dealing.act(action)
        assert len(action.entry) <= 30, "it fits the column that stores it"
    for _ in range(60):
        if not dealing.finished:
            dealing.act(right_action(dealing))
    assert dealing.finished
