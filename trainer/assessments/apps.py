"""The assessments app's configuration."""

from django.apps import AppConfig


class AssessmentsConfig(AppConfig):
    """Gives out a room's standard plan whenever people are added."""

    name = "trainer.assessments"

    def ready(self) -> None:
        from trainer.accounts.signals import people_added
        from trainer.assessments.room_plan import give_standard_plans

        people_added.connect(give_standard_plans)
