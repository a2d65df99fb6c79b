"""The site's root URL configuration."""

from django.urls import include, path

from trainer.operations.health import health
from trainer.operations.sizes import bad_request
from trainer.site.free_practice import practice
from trainer.site.home import home, more
from trainer.site.manifest import manifest
from trainer.site.warming_up import start_warm_up

handler400 = bad_request

urlpatterns = [
    path("", home, name="home"),
    path("more/", more, name="more"),
    path("practice/", practice, name="practice"),
    path("practice/warm-up/", start_warm_up, name="warm-up"),
    path("health/", health, name="health"),
    path("manifest.webmanifest", manifest, name="manifest"),
    path("", include("trainer.accounts.urls")),
    path("", include("trainer.tables.urls")),
    path("", include("trainer.practice.urls")),
    path("people/import/", include("trainer.rosters.urls")),
    path("", include("trainer.assessments.urls")),
    path("", include("trainer.course.urls")),
    path("", include("trainer.reports.urls")),
    path("live/", include("trainer.live.urls")),
    path("retraining/", include("trainer.retraining.urls")),
    path("rooms/", include("trainer.rooms.urls")),
    path("today/", include("trainer.today.urls")),
    path("meters/", include("trainer.jackpots.urls")),
    path("variants/", include("trainer.editor.urls")),
    path("rules/", include("trainer.rulebook.urls")),
]
