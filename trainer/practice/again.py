"""Past rounds turned into practice."""

from django.db.models import QuerySet

from games.engine.scripts import read_script
from games.training.drills import judge_for
from games.training.drills.kinds import drill_for
from trainer.tables.kinds import Planned
from trainer.tables.models import Round, Sitting

MOST_ROUNDS = 15


def still_wrong(sittings: QuerySet[Sitting]) -> QuerySet[Round]:
    """Rounds with a mistake that have not since been dealt again cleanly, newest first."""
    return Round.objects.still_wrong().filter(sitting__in=sittings).order_by("-pk")


def as_it_was(stored: Round) -> Planned:
    return Planned(stored.script_data, stored.drill, stored.again_of_id or stored.pk)


def just_the_mistake(stored: Round) -> Planned:
    """A past round's mistake as a drill, or else the whole round as it was.

    It is a drill when just one skill went wrong and a drill can ask for it.
    """
    skills = set(stored.marks.exclude(mistake="").values_list("skill", flat=True))
    if stored.drill or len(skills) > 1:
        return as_it_was(stored)
    if not (drill := drill_for(skill := skills.pop(), stored.sitting.variant.game)):
        return as_it_was(stored)
    script = {**stored.script_data, "skill": skill, "focus": None}
    if judge_for(read_script(script, variant=stored.sitting.variant), drill).finished:
        return as_it_was(stored)
    return Planned(script, drill.value, stored.pk)
