from django.urls import path

from trainer.rulebook import views

urlpatterns = [
    path("", views.index, name="rulebook"),
    path("<slug:key>/", views.rules, name="rules"),
]
