"""What the staff menu needs to know."""

from django import template
from django.http import HttpRequest

from trainer.accounts.models import Person
from trainer.common.filters import section

register = template.Library()

_TRAINING = ("", "course", "glossary", "practice", "more", "history", "rules", "meters")


@register.filter
def is_about_training(request: HttpRequest) -> bool:
    """Whether this is a page that trainees have too, where staff get the trainee's menu as well."""
    return section(request.path) in _TRAINING


@register.filter
def rooms_link(manager: Person) -> str:
    """The words of the link to the manager's rooms. A one-room site never hears of others."""
    return "Rooms" if manager.rooms_managed.count() > 1 else "Our room"
