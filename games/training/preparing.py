"""Doing ahead of time all the slow work that staging rounds at one table can need."""

import json
from contextlib import suppress
from random import Random

from games.core.errors import RefusedError
from games.core.slow_work import Held, holding, slow
from games.engine.topics import skill_keys
from games.rules.variant import Variant
from games.training.course.exercises import PLAYERS
from games.training.course.outline import course_for
from games.training.exams.length import round_ms
from games.training.staging import stage


def prepare(variant: Variant) -> Held:
    """Do a table's slow work now, and return the results so that they stay cached.

    While the caller keeps them, no exam, lesson or drill at this table needs slow work.
    """
    return _prepared(json.dumps(variant.to_data()))


@slow(keep=16)
def _prepared(data: str) -> Held:
    variant = Variant.from_data(json.loads(data))
    with holding() as held:
        round_ms(course_for(variant).data, PLAYERS)
        # Staging each skill once finds what it needs, with no list here to keep in step.
        for skill in skill_keys(variant):
            with suppress(RefusedError):
                stage(variant, skill, Random(skill))
    return held
