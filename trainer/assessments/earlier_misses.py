"""The skills that someone missed in failed tries. Their next try asks those more often."""

from games.rules.variant import Variant
from games.training.exams.touched import counterparts
from trainer.accounts.models import Person
from trainer.assessments.models import Attempt
from trainer.assessments.plans import exam_plan

_MOST_TRIES_READ = 20


def earlier_misses(trainee: Person, variant: Variant, table_work: bool = False) -> list[str]:
    """The key of an assessed skill for each time that the trainee missed it in a failed try.

    A miss on any assignment counts, until a test that asked for that skill is passed.
    """
    tries = Attempt.objects.filter(sitting__trainee=trainee, passed__isnull=False)
    if table_work:
        tries = tries.filter(part=Attempt.Part.TABLE_WORK)
    else:
        tries = tries.filter(sitting__game_key=variant.game.key)
        tries = tries.exclude(part=Attempt.Part.TABLE_WORK)
    misses: list[str] = []
    shown: set[str] = set()
    for each in tries.select_related("sitting").defer("sitting__shoe").reverse()[:_MOST_TRIES_READ]:
        if not (plan := exam_plan(each.sitting)):
            continue
        paper = plan.paper
        keys = {} if table_work else keys_at(variant, each.sitting.variant)
        if not each.passed:
            missed = (keys.get(miss.proof, miss.proof) for miss in paper.misses)
            misses += [proof for proof in missed if proof not in shown]
        else:
            whole = each.part != Attempt.Part.CATCH_UP
            shown |= {keys.get(proof, proof) for proof in paper.wanted + paper.others * whole}
    return misses


def keys_at(new: Variant, old: Variant) -> dict[str, str]:
    """Map each assessed skill's key at the old table to its key at the new one, if it has one."""
    return {str(was): str(now) for was, now in counterparts(old, new).items()}
