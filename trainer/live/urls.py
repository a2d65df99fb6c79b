"""The addresses under /live/."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
