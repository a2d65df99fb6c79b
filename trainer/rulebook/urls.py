"""URLs for the rules pages, rack cards and payout charts."""

from django.urls import path

from trainer.rulebook import views

urlpatterns = [
    path("", views.index, name="rulebook"),
    path("<slug:key>/", views.rules, name="rules"),
    path("tables/<int:pk>/", views.table_rules, name="table-rules"),
    path("versions/<int:pk>/", views.version_page, {"page": "rules"}, "version-rules"),
    path("versions/<int:pk>/rack-card/", views.version_page, {"page": "rack_card"}, "rack-card"),
    path("versions/<int:pk>/chart/", views.version_page, {"page": "chart"}, "payout-chart"),
]
