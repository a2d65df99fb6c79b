"""Links to the page for assigning skills, with some skills and people already chosen."""

from collections.abc import Iterable

from django.urls import reverse

from games.engine.judge.score import Rate
from trainer.accounts.models import Person
from trainer.assessments.audience_models import people_under
from trainer.tables.models import Sitting

MOST_SUGGESTED = 5


def assign_link(game: str, skills: Iterable[str], **more: object) -> str:
    """`more` fills the form's other fields, such as `people`. Empty values are left out."""
    query = {"game": game, "skills": list(skills)} | {k: v for k, v in more.items() if v}
    return reverse("assign-targeted", query=query)


def may_assign_to(staff: Person, person: Person) -> bool:
    can_work = person.is_active and person.is_trainee and person != staff
    return can_work and people_under(staff).contains(person)


def link_after_a_test(sitting: Sitting, missed: Iterable[str], viewer: Person) -> str:
    """The link that assigns what a test missed, or nothing if the viewer cannot assign it."""
    skills = list(missed)
    if not (skills and may_assign_to(viewer, sitting.trainee)):
        return ""
    return assign_link(sitting.game_key, skills, table=sitting.table_key, people=sitting.trainee_id)


def weakness(rate: Rate) -> tuple[bool, float]:
    """A sort key that is higher for a weaker skill.

    One or two answers prove little, so those skills go last. The rest are rated as if they had five
    more right answers.
    """
    return rate.out_of > 2, (rate.out_of - rate.right) / (rate.out_of + 5)


def weakest(rates: dict[str, Rate]) -> list[str]:
    """The few skills that most need practice. One that was never missed is left out."""
    missed = [skill for skill, rate in rates.items() if rate.right < rate.out_of]
    return sorted(missed, key=lambda skill: weakness(rates[skill]), reverse=True)[:MOST_SUGGESTED]
