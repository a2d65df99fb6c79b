from django.urls import path

from trainer.assessments import views

urlpatterns = [
    path("assignments/", views.assignments, name="assignments"),
    path("assignments/<int:pk>/", views.assignment, name="assignment"),
    path("assignments/<int:pk>/start/", views.start, name="start-assignment"),
    path("records/<int:pk>/", views.record, name="record"),
    path("records/<int:pk>/sign/", views.sign_off, name="sign-off"),
]
