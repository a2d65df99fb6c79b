"""URLs for rooms and their tables."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
