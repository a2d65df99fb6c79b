"""The addresses under /retraining/."""

from django.urls import path

from trainer.retraining import case_views, entry_views, program_views

urlpatterns = [
    path("", case_views.cases, name="retraining"),
    path("<int:pk>/", case_views.case, name="case"),
    path("new/", entry_views.new_case, name="new-case"),
    path("mistakes/", case_views.recurring, name="recurring-mistakes"),
    path("<int:pk>/edit/", entry_views.edit_case, name="edit-case"),
    path("<int:pk>/delete/", entry_views.delete_case, name="delete-case"),
    path("<int:pk>/save-hand/", case_views.save_hand, name="save-case-hand"),
    path("<int:pk>/assign/", program_views.assign, name="assign-retraining"),
    path("<int:pk>/start/", program_views.start, name="start-retraining"),
    path("<int:pk>/suspend/", program_views.suspend, name="suspend-ready"),
    path("<int:pk>/lift/", program_views.lift, name="lift-suspension"),
    path("<int:pk>/another-try/", program_views.another_try, name="another-check"),
    path("<int:pk>/cancel/", program_views.cancel, name="cancel-retraining"),
    path("<int:pk>/record/", program_views.record, name="retraining-record"),
    path("<int:pk>/sign/", program_views.sign, name="sign-retraining"),
]
