"""URLs for the Today page."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
