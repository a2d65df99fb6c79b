"""The site's root URL configuration."""

from django.urls import include, path

from trainer.operations.health import health
from trainer.operations.sizes import bad_request
from trainer.site.home import home
from trainer.site.manifest import manifest

handler400 = bad_request

urlpatterns = [
    path("", home, name="home"),
    path("health/", health, name="health"),
    path("manifest.webmanifest", manifest, name="manifest"),
    path("", include("trainer.accounts.urls")),
    path("", include("trainer.tables.urls")),
    path("", include("trainer.practice.urls")),
    path("people/import/", include("trainer.rosters.urls")),
    path("", include("trainer.assessments.urls")),
    path("", include("trainer.course.urls")),
    path("", include("trainer.reports.urls")),
    path("meters/", include("trainer.jackpots.urls")),
    path("variants/", include("trainer.editor.urls")),
    path("rules/", include("trainer.rulebook.urls")),
]
