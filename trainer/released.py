"""Released names that nothing of ours needs. Their old modules lead here."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from django.db import models
from django.template import Context, Template
from lxml.html import fragment_fromstring

from trainer.tables.felt.facts import Facts
from trainer.tables.kinds import Planned
from trainer.tables.models import Sitting


class Mode(models.TextChoices):
    HONEST = "honest", "Honest shoe"
    RICH = "rich", "Rich in rare hands"
    WEAK = "weak", "Aimed at weak spots"
    HANDS = "hands", "Set hands"
    DRILL = "drill", "Drill"
    NEXT = "next", "Practice next"
    SPRINT = "sprint", "Sprint"
    SPOT = "spot", "Spot the error"
    ASSESSMENT = "assessment", "Assessed"


WHOLE_ROUNDS = (Mode.HONEST, Mode.RICH, Mode.WEAK)
LONGEST_STEP_MS = 60_000
ORDINARY_SHARE = 4


def next_round(sitting: Sitting, number: int, now: datetime) -> Planned | None:
    return sitting.purpose.next_round(number, now)


Scope = dict[str, Any]
Writer = Callable[[Scope], str]
Reader = Callable[[Scope], Any]


def prepare(template: Template) -> Writer:
    """A function that renders a Django template from a dictionary, without localizing numbers."""
    return lambda scope: template.render(Context(scope, use_l10n=False))


class Sent(Facts):
    """Facts that are taken from the data attributes of HTML."""

    def note(self, fragments: dict[str, str]) -> None:
        for part, html in fragments.items():
            named = fragment_fromstring(html, create_parent=True).iterfind(".//*[@id]")
            known = {
                each.get("id"): {
                    name.removeprefix("data-"): value
                    for name, value in each.items()
                    if name.startswith("data-")
                }
                for each in named
            }
            self.learn(part, known)
