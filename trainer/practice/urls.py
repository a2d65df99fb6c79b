"""URLs for practice, table work, replays and saved hands."""

from django.urls import path

from trainer.practice import customs, goal, hands, replay, views, work_pages

urlpatterns = [
    path("practice/goal/", goal.weekly_goal, name="weekly-goal"),
    path("practice/start/", views.start, name="start-practice"),
    path("practice/mistakes/", views.my_mistakes, name="my-mistakes"),
    path("practice/work/", work_pages.table_work, name="table-work"),
    path("practice/work/shift/", work_pages.start_shift, name="start-shift"),
    path("practice/work/customs/", customs.customs, name="customs"),
    path("practice/work/lessons/<slug:key>/", work_pages.lesson, name="work-lesson"),
    path("rounds/<int:pk>/", replay.replay, name="replay"),
    path("rounds/<int:pk>/again/", views.deal_again, name="deal-again"),
    path("hands/", hands.stage_hand, name="hands"),
    path("hands/<int:pk>/deal/", views.deal_saved_hand, name="deal-hand"),
    path("hands/<int:pk>/delete/", hands.delete_hand, name="delete-hand"),
]
