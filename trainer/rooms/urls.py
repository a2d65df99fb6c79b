"""URLs for rooms and their tables."""

from django.urls import path

from trainer.rooms import overrides, room_pages, table_pages

urlpatterns = [
    path("", room_pages.rooms, name="rooms"),
    path("new/", room_pages.add_room, name="add-room"),
    path("<int:pk>/", room_pages.card_room, name="card-room"),
    path("<int:pk>/remove/", room_pages.remove_room, name="remove-room"),
    path("<int:pk>/settings/", overrides.room_settings, name="room-settings"),
    path("<int:pk>/tables/<int:number>/", table_pages.room_table, name="room-table"),
]
