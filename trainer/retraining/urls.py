"""The addresses under /retraining/."""

from django.urls import path

from trainer.retraining import case_views, entry_views

urlpatterns = [
    path("", case_views.cases, name="retraining"),
    path("<int:pk>/", case_views.case, name="case"),
    path("new/", entry_views.new_case, name="new-case"),
    path("mistakes/", case_views.recurring, name="recurring-mistakes"),
    path("<int:pk>/edit/", entry_views.edit_case, name="edit-case"),
    path("<int:pk>/delete/", entry_views.delete_case, name="delete-case"),
    path("<int:pk>/save-hand/", case_views.save_hand, name="save-case-hand"),
]
