from django.urls import include, path

from trainer.operations.health import health

urlpatterns = [
    path("health/", health, name="health"),
    path("", include("trainer.accounts.urls")),
    path("", include("trainer.tables.urls")),
    path("", include("trainer.practice.urls")),
    path("people/import/", include("trainer.rosters.urls")),
    path("", include("trainer.assessments.urls")),
    path("", include("trainer.reports.urls")),
    path("meters/", include("trainer.jackpots.urls")),
    path("variants/", include("trainer.variants.urls")),
    path("rules/", include("trainer.rulebook.urls")),
]
