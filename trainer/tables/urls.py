"""URLs for the table, leaving it, its summary and a trainee's history."""

from django.urls import path

from trainer.tables import history, views

urlpatterns = [
    path("tables/<int:pk>/", views.table, name="table"),
    path("tables/<int:pk>/leave/", views.leave, name="leave"),
    path("tables/<int:pk>/summary/", history.summary, name="summary"),
    path("history/", history.history, name="history"),
]
