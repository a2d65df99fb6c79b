from django.urls import path

from trainer.tables import views

urlpatterns = [
    path("", views.home, name="home"),
    path("tables/<int:pk>/", views.table, name="table"),
    path("tables/<int:pk>/leave/", views.leave, name="leave"),
    path("tables/<int:pk>/summary/", views.summary, name="summary"),
    path("history/", views.history, name="history"),
]
