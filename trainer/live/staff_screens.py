"""The projector and the instructor's own screen, which differ in whether they show names."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString

from games.training.live_class.answers import spread
from trainer.accounts.models import Person
from trainer.live.models import Answer, LiveClass
from trainer.live.on_show import on_show, table_of, topic_on_show

PROJECTOR_PARTS = ("projector_stage", "projector_count", "pace")
INSTRUCTOR_PARTS = ("instructor_hand", "instructor_names", "instructor_people", "pace")


@dataclass(frozen=True)
class Part:
    """One part of a screen. The page sends its digest back, so only a changed part is replaced."""

    name: str
    html: SafeString

    @property
    def digest(self) -> str:
        return sha256(f"{self.name}{self.html}".encode()).hexdigest()[:16]

    def __str__(self) -> SafeString:
        return format_html(
            '<div id="{}" hx-swap-oob="true"><input type="hidden" name="has" value="{}">{}</div>',
            self.name.replace("_", "-"),
            self.digest,
            self.html,
        )


def parts(live: LiveClass, names: Collection[str], joining: dict[str, Any]) -> dict[str, Part]:
    context = _context(live) | {"joining": joining}
    return {name: Part(name, render_to_string(f"live/{name}.html", context)) for name in names}


def _context(live: LiveClass) -> dict[str, Any]:
    everyone = list(live.participants.select_related("person"))
    present = {each.pk: each.person for each in everyone if not each.removed}
    answers = list(Answer.objects.filter(question=live.question, participant__in=present))
    answered = {each.participant_id for each in answers}
    context: dict[str, Any] = {
        "live": live,
        "table": table_of(topic_on_show(live)),
        "shown": (shown := on_show(live)),
        "everyone": everyone,
        "joined": len(present),
        "answered": len(answers),
        "waiting_for": [person for pk, person in present.items() if pk not in answered],
        "absent": _absent(live, [each.person_id for each in everyone]),
    }
    if shown and shown.right:
        by_answer: dict[tuple[str, str], list[Person]] = defaultdict(list)
        for each in answers:
            words = each.words if each.mistake else shown.right.words
            by_answer[words, each.mistake_name].append(present[each.participant_id])
        context["shares"] = spread(shown.right.words, [each.judged for each in answers])
        context["by_answer"] = sorted(
            by_answer.items(), key=lambda row: (not row[0][1], -len(row[1]))
        )
    return context


def _absent(live: LiveClass, joined: list[int]) -> QuerySet[Person]:
    """The members of the class who have not joined. It is read only by the screen that shows it."""
    members = live.training_class.members.filter(is_active=True, is_trainee=True)
    return members.exclude(pk__in=joined).exclude(classes_taught=live.training_class)
