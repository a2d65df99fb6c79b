"""The addresses under /retraining/."""

from django.urls import path

from trainer.retraining import case_views

urlpatterns = [
    path("", case_views.cases, name="retraining"),
    path("<int:pk>/", case_views.case, name="case"),
]
