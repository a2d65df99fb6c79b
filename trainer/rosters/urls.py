"""URLs for uploading and confirming a roster."""

from django.urls import path

from trainer.rosters import views

urlpatterns = [
    path("", views.upload, name="import-roster"),
    path("confirm/", views.confirm, name="confirm-roster"),
]
