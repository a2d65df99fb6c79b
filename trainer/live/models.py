"""Models for a live class, its topics and questions, who has joined, and their answers."""

from datetime import timedelta
from functools import cached_property

from django.db import models
from django.utils import timezone

from games.engine.mistakes import Mistake
from games.engine.scripts import Script, read_script
from games.training.live_class.answers import Judged
from trainer.accounts.models import Person, TrainingClass
from trainer.common.kept_variant import KeepsItsVariant
from trainer.tables.models import Round
from trainer.variants.models import Version

# A class that nobody ended stops inviting people after this long without a move.
LONGEST_IDLE = timedelta(hours=12)


class LiveClasses(models.QuerySet["LiveClass"]):
    """The queryset of live classes."""

    def led_by(self, person: Person) -> "LiveClasses":
        """Those that this person may run. Any instructor of a class can take over from another."""
        return self.filter(training_class__in=person.classes_they_teach)

    def running(self) -> "LiveClasses":
        return self.filter(ended=None, moved__gt=timezone.now() - LONGEST_IDLE)

    def open_to(self, person: Person) -> "LiveClasses":
        """Those of the person's own class. Whoever can see the answers does not also give them."""
        return self.filter(training_class__members=person).exclude(
            training_class__in=person.classes_they_teach
        )


class LiveClass(models.Model):
    """One meeting of a class, in which everyone answers the same hands at the instructor's pace."""

    training_class = models.ForeignKey(TrainingClass, models.CASCADE, related_name="live_classes")
    title = models.CharField(max_length=120)
    seed = models.CharField(max_length=64)
    started = models.DateTimeField(default=timezone.now)
    moved = models.DateTimeField(default=timezone.now)
    ended = models.DateTimeField(null=True)
    topics_asked = models.PositiveIntegerField(default=0)
    number = models.PositiveIntegerField(default=0)  # of the question on show; 0 while people join
    revealed = models.BooleanField(default=False)
    assigned = models.BooleanField(default=False)  # its weakest skills, as practice

    objects = LiveClasses.as_manager()

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                "training_class", condition=models.Q(ended=None), name="one_live_class_at_a_time"
            )
        ]

    def __str__(self) -> str:
        return f"{self.training_class}: {self.title}"

    @property
    def version(self) -> int:
        """A number that rises with each question and each reveal, so that old news is ignored."""
        return 2 * self.number + self.revealed

    @property
    def is_open_for_answers(self) -> bool:
        return bool(self.number and not self.revealed and not self.ended)

    @property
    def phones(self) -> str:
        return f"live-{self.pk}"

    @property
    def staff_screens(self) -> str:
        return f"live-{self.pk}-staff"

    @cached_property
    def question(self) -> "Question | None":
        return self.questions.select_related("topic").filter(number=self.number).first()

    @property
    def present(self) -> "models.QuerySet[Participant]":
        return self.participants.filter(removed=False)

    @cached_property
    def next_topic(self) -> "Topic | None":
        """The topic to ask next. Skills go round and round, but saved hands run out."""
        topics = list(self.topics.all())
        if topics[0].script_data and self.topics_asked >= len(topics):
            return None
        return topics[self.topics_asked % len(topics)]


class Topic(KeepsItsVariant):
    """One thing that the instructor chose to teach: a skill at a table, or a saved hand's bet."""

    live = models.ForeignKey(LiveClass, models.CASCADE, related_name="topics")
    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")
    skill = models.CharField(max_length=60)
    script_data = models.JSONField(null=True)  # a copy, so that the saved hand can be removed

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.skill

    @property
    def table_key(self) -> str:
        return self.version.key if self.version else self.game_key


class Question(models.Model):
    """One hand that was put to the class."""

    live = models.ForeignKey(LiveClass, models.CASCADE, related_name="questions")
    topic = models.ForeignKey(Topic, models.CASCADE, related_name="+")
    number = models.PositiveIntegerField()
    skill = models.CharField(max_length=60)  # the topic's, or that of its near miss
    script_data = models.JSONField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint("live", "number", name="one_question_a_number")]

    def __str__(self) -> str:
        return f"Question {self.number}"

    @cached_property
    def script(self) -> Script:
        return read_script(self.script_data, variant=self.topic.variant)


class Participant(models.Model):
    """A person who has joined a live class."""

    live = models.ForeignKey(LiveClass, models.CASCADE, related_name="participants")
    person = models.ForeignKey(Person, models.CASCADE, related_name="+")
    removed = models.BooleanField(default=False)

    class Meta:
        ordering = ["person__last_name", "person__first_name", "pk"]
        constraints = [models.UniqueConstraint("live", "person", name="join_once")]

    def __str__(self) -> str:
        return str(self.person)


class Answer(models.Model):
    """One person's answer to one question. The first one that they give stands."""

    question = models.ForeignKey(Question, models.CASCADE, related_name="answers")
    participant = models.ForeignKey(Participant, models.CASCADE, related_name="answers")
    verb = models.CharField(max_length=20)
    entry = models.CharField(max_length=100, blank=True)
    words = models.CharField(max_length=100)
    mistake = models.CharField(max_length=40, blank=True)  # empty when it was right
    cause = models.TextField(blank=True)
    # Its copy in the person's practice history, which is made only after the reveal.
    round = models.OneToOneField(Round, models.CASCADE, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint("question", "participant", name="answer_once")]

    def __str__(self) -> str:
        return self.words

    @property
    def mistake_name(self) -> str:
        return Mistake(self.mistake).label if self.mistake else ""

    @property
    def judged(self) -> Judged:
        return Judged(self.words, self.mistake, self.cause)
