"""The addresses under /live/."""

from django.urls import path

from trainer.live import staff_views, trainee_views

urlpatterns = [
    path("", staff_views.start, name="live"),
    path("<int:pk>/", trainee_views.phone, name="live-phone"),
    path("<int:pk>/next/", trainee_views.follow, name="live-follow"),
    path("<int:pk>/teach/", staff_views.teach, name="live-teach"),
    path("<int:pk>/projector/", staff_views.projector, name="live-projector"),
    path("<int:pk>/move/", staff_views.move, name="live-move"),
    path("<int:pk>/assign/", staff_views.assign, name="live-assign"),
]
