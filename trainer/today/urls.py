"""URLs for the Today page."""

from django.urls import path

from trainer.today import views

urlpatterns = [
    path("", views.today, name="today"),
    path("<slug:kind>/", views.section, name="today-section"),
    path("<slug:kind>/waiting/", views.section, {"waiting": True}, name="today-waiting"),
]
