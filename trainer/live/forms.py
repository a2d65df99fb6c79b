"""The form on which an instructor picks a class and what to teach it."""

from itertools import groupby
from operator import attrgetter
from random import Random
from typing import Any

from django import forms
from django.http import QueryDict

from games.engine.skills import skill_name
from games.training.live_class.questions import askable, skills_of_lesson
from trainer.accounts.models import Person
from trainer.assessments.assigning import rules_at
from trainer.assessments.table_choices import table_choices
from trainer.live import pace, sources
from trainer.live.models import LiveClass, Topic
from trainer.practice.models import SavedHand

LESSON, SKILLS, HANDS, MISSES = "lesson", "skills", "hands", "misses"
_NOTHING_TO_ASK = {
    LESSON: "Choose a lesson.",
    SKILLS: "Check at least one skill.",
    HANDS: "Check at least one saved hand.",
    MISSES: "This class has missed nothing at this game in the last 30 days. Choose a lesson.",
}


class StartForm(forms.Form):
    """A class, a table, and one source of hands."""

    training_class = forms.ChoiceField(label="Class", widget=forms.Select({"data-reloads": True}))
    table = forms.ChoiceField(widget=forms.Select({"data-reloads": True}))
    source = forms.ChoiceField(choices=[(each, each) for each in _NOTHING_TO_ASK])
    lesson = forms.ChoiceField(required=False)
    skills = forms.MultipleChoiceField(required=False)
    hands = forms.ModelMultipleChoiceField(SavedHand.objects.all(), required=False)

    def __init__(self, instructor: Person, asked: QueryDict, is_sent: bool) -> None:
        classes = {str(each.pk): each for each in instructor.classes_they_teach}
        own, others = table_choices(list(instructor.rooms_seen))
        tables = dict((*own, *others))
        self.group = classes.get(asked.get("training_class", ""), next(iter(classes.values())))
        table = asked.get("table", "")
        table = table if table in tables else self._last_table(tables)
        self.variant, self.version = rules_at(table)
        self.lessons = {each.key: each for each in sources.lessons_at(self.variant)}
        self.missed = sources.missed_most(self.group, self.variant)
        self.ticked = {*asked.getlist("skills"), *asked.getlist("hands")}
        initial = {"source": LESSON, **asked.dict(), "table": table}
        super().__init__(asked if is_sent else None, initial=initial)
        choices: dict[str, Any] = {
            "training_class": classes.items(),
            "table": [("Your tables", own), ("Other tables", others)] if own else others,
            "lesson": [(key, lesson.title) for key, lesson in self.lessons.items()],
            "skills": [(str(each.key), each.name) for each in askable(self.variant)],
        }
        for name, listed in choices.items():
            self.fields[name].choices = list(listed)  # type: ignore[attr-defined]

    def _last_table(self, tables: dict[str, str]) -> str:
        """The table at which the class was last taught, or else the first."""
        last = Topic.objects.filter(live__training_class=self.group).last()
        return last.table_key if last and last.table_key in tables else next(iter(tables))

    @property
    def skill_groups(self) -> list[tuple[str, list[tuple[str, str]]]]:
        grouped = groupby(askable(self.variant), attrgetter("group"))
        return [(name, [(str(each.key), each.name) for each in some]) for name, some in grouped]

    @property
    def missed_names(self) -> list[str]:
        return [skill_name(self.variant.game, skill) for skill in self.missed]

    @property
    def saved_hands(self) -> list[SavedHand]:
        return list(SavedHand.objects.defer("variant_data", "script_data"))

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors:
            self.title, self.topics = self._chosen(data)
            if not self.topics:
                raise forms.ValidationError(_NOTHING_TO_ASK[data["source"]])
        return data

    def _chosen(self, data: dict[str, Any]) -> tuple[str, list[Topic]]:
        if data["source"] == HANDS:
            hands = list(data["hands"].order_by("pk"))
            # A hand's title may hold its answer, so the class is not named for it.
            return "Saved hands", [topic for hand in hands for topic in sources.hand_topics(hand)]
        if data["source"] == LESSON and (lesson := self.lessons.get(data["lesson"])):
            title, skills = lesson.title, skills_of_lesson(self.variant, lesson)
        elif data["source"] == MISSES:
            title, skills = "What this class misses most", [*self.missed]
        else:
            title, skills = "Chosen skills", [*dict.fromkeys(data["skills"])]
            skills = skills if data["source"] == SKILLS else []
        # In the order of a paytable, each answer would follow from the last.
        Random().shuffle(skills)
        return title, sources.skill_topics(skills, self.variant, self.version)

    def start(self) -> LiveClass:
        return pace.start(self.group, self.title, self.topics)
