"""URLs for assignments, attempts, training records and the Our room page."""

from django.urls import path

from trainer.assessments import (
    assign_views,
    auditions,
    ending,
    records,
    releasing,
    room,
    room_plan,
    starting,
    views,
)

_ONES = "assignments/<int:pk>/people/<int:person>"

urlpatterns = [
    path("assignments/", views.assignments, name="assignments"),
    path("assignments/new/", assign_views.new, name="assign"),
    path("assignments/skills/", assign_views.targeted, name="assign-targeted"),
    path("assignments/retests/", assign_views.retests, name="retests"),
    path("assignments/plan/<int:pk>/", room_plan.room_plan, name="room-plan"),
    path("assignments/<int:pk>/", views.assignment, name="assignment"),
    path("assignments/<int:pk>/edit/", views.edit, name="edit-assignment"),
    path("assignments/<int:pk>/withdraw/", views.withdraw, name="withdraw-assignment"),
    path("assignments/<int:pk>/start/", starting.start, name="start-assignment"),
    path("assignments/<int:pk>/table-work/", starting.start_work, name="start-work"),
    path(f"{_ONES}/attempt/", views.another_attempt, name="another-attempt"),
    path(f"{_ONES}/retake/", views.allow_retake, name="allow-retake"),
    path("assignments/<int:pk>/release/", releasing.release_class, name="release-class"),
    path("attempts/<int:pk>/end/", ending.end_or_void, name="end-attempt"),
    path("reports/people/<int:pk>/release/", releasing.release_person, name="release-person"),
    path("reports/people/<int:pk>/audition/", auditions.audition, name="audition"),
    path("catch-up/<slug:key>/", starting.start_catch_up, name="catch-up"),
    path("records/<int:pk>/", records.record, name="record"),
    path("records/<int:pk>/sign/", records.sign_off, name="sign-off"),
    path("records/<int:pk>/revoke/", records.revoke, name="revoke"),
    path("reports/room/", room.room, name="room"),
]
