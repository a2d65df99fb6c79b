"""URLs for courses, lessons, test-outs and the glossary."""

from django.urls import path

from trainer.course import views

urlpatterns = [
    path("course/", views.courses, name="courses"),
    path("course/<slug:key>/", views.course, name="course"),
    path("course/<slug:key>/test-out/", views.testing_out, name="test-out"),
    path("course/<slug:key>/speed/", views.speed, name="course-speed"),
    path("course/<slug:key>/lessons/<slug:name>/", views.lesson, name="lesson"),
    path("glossary/", views.glossary, name="glossary"),
]
