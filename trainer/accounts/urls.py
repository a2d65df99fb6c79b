"""URLs for signing in, people, classes and the audit log."""

from django.urls import path

from trainer.accounts import people, views

urlpatterns = [
    path("sign-in/", views.sign_in, name="sign-in"),
    path("sign-out/", views.sign_out, name="sign-out"),
    path("set-up/<slug:token>/", views.set_up, name="set-up"),
    path("people/", people.people, name="people"),
    path("people/slips/", people.people_slips, name="people-slips"),
    path("people/<int:pk>/", people.person, name="person"),
    path("people/<int:pk>/link/", people.reset_access, name="new-link"),
    path("classes/", people.classes, name="classes"),
    path("classes/<int:pk>/", people.classes, name="class"),
    path("classes/<int:pk>/slips/", people.class_slips, name="class-slips"),
    path("audit/", people.audit_log, name="audit"),
]
