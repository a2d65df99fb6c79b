"""URLs for meter banks and their wall displays."""

from django.urls import path

from trainer.jackpots import views

urlpatterns = [
    path("", views.banks, name="banks"),
    path("<int:pk>/", views.bank, name="bank"),
    path("<int:pk>/change/", views.change, name="change-bank"),
    path("<int:pk>/adjust/", views.adjust, name="adjust-meter"),
    path("<int:pk>/tables/", views.tables, name="link-table"),
    path("<int:pk>/release/<int:hold>/", views.release, name="release-jackpot"),
    path("<int:pk>/wall/", views.wall, name="wall"),
]
