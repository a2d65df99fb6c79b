"""The addresses under /retraining/."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
