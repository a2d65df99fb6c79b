"""What a case's page shows of its retraining."""

from typing import NamedTuple

from django import template
from django.utils import timezone

from games.training.retraining.syllabus import CHECK_RULE
from trainer.accounts.models import Person
from trainer.retraining import directing
from trainer.retraining.models import Case
from trainer.retraining.program_models import Part, Try
from trainer.retraining.progress import Progress, progress_of
from trainer.retraining.record import result_of
from trainer.retraining.starting import has_newer_rules

register = template.Library()
register.filter(result_of)
register.filter(has_newer_rules)


class Step(NamedTuple):
    """One part of a retraining, with the dealer's sessions at it."""

    part: Part
    is_done: bool
    is_next: bool
    tries: list[Try]


class Shown(NamedTuple):
    """A case's progress, and what one viewer may do about it."""

    progress: Progress
    steps: list[Step]
    directs: bool
    manages: bool
    may_suspend: bool


@register.simple_tag
def progress_for(case: Case, viewer: Person) -> Shown:
    progress, manages = progress_of(case), directing.manages(viewer, case)
    next_part = progress.next_part if progress.is_with_the_dealer else None
    steps = [
        Step(
            part,
            bool(progress.passed_on(part)) and part != next_part,
            part == next_part,
            progress.at(part),
        )
        for part in Part
    ]
    may_suspend = manages and progress.may_be_suspended and directing.has_a_table(case)
    return Shown(progress, steps, directing.directs(viewer, case), manages, may_suspend)


@register.simple_tag
def listed_progress(case: Case) -> Progress:
    """The progress of a case that was read through `with_progress`."""
    return Progress(case, timezone.localdate())


@register.simple_tag
def check_rule() -> str:
    return CHECK_RULE
