"""URLs for reports, exports and the live floor."""

from django.urls import path

from trainer.reports import exports, floor, grid, person, tonight, views

urlpatterns = [
    path("reports/", grid.grid, name="readiness"),
    path("reports/tonight/", tonight.tonight, name="tonight"),
    path("reports/to-sign/", grid.to_sign, name="to-sign"),
    path("reports/skills/", views.heat_map, name="heat-map"),
    path("reports/people/<int:pk>/", person.person_page, name="person-report"),
    path("reports/people/<int:pk>/rounds/", person.rounds_behind, name="rounds-behind"),
    path("reports/export/<slug:name>.<slug:kind>", exports.export, name="export"),
    path("floor/", floor.floor, name="floor"),
    path("floor/<int:pk>/", floor.watch, name="watch"),
]
