"""URLs for listing, editing, importing and exporting variants."""

from django.urls import path

from trainer.editor import views
from trainer.tables.book import closed_during_test
from trainer.variants import files

urlpatterns = [
    path("", views.variants, name="variants"),
    path("import/", files.import_file, name="import-variant"),
    path("<int:pk>/", views.variant, name="variant"),
    path("<int:pk>/figures/", views.figures, name="variant-figures"),
    path("<int:pk>/copy/", views.copy, name="copy-variant"),
    path("<int:pk>/retire/", views.retire, name="retire-variant"),
    path("<int:pk>/export/", closed_during_test(files.export_draft), name="export-draft"),
    path(
        "versions/<int:pk>/export/", closed_during_test(files.export_version), name="export-version"
    ),
]
