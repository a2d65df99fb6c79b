"""URLs for rooms and their tables."""

from django.urls import path
from django.views.generic import RedirectView

urlpatterns = [
    path("", RedirectView.as_view(url="/reports/room/"), name="rooms"),
    path("<int:pk>/", RedirectView.as_view(url="/reports/room/"), name="card-room"),
]
