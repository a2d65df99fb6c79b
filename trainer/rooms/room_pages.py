"""The list of rooms, a room's own page, and the pages that add and remove a room."""

from functools import partial

from django.contrib import messages
from django.db import transaction
from django.db.models import ProtectedError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from trainer.accounts.access import signed_in
from trainer.accounts.models import AuditEntry, CardRoom, Person, audit, works_in
from trainer.assessments.audience_models import PlannedTable
from trainer.assessments.models import Standard
from trainer.assessments.own_tables import OwnTables
from trainer.assessments.room import company_manager
from trainer.rooms.changing import is_confirmed, managed_room, posted_for, save_after_review
from trainer.rooms.overrides import has_overrides
from trainer.rooms.room_forms import NewRoomForm, RoomNameForm
from trainer.rooms.table_forms import NewTableForm, count_other_games
from trainer.rooms.table_pages import TableRow, open_the_editor

MOST_NAMED = 10  # of the people who keep a room from being removed


def rooms(request: HttpRequest) -> HttpResponse:
    manager = signed_in(request, "manager")
    managed = list(manager.rooms_managed.prefetch_related("tables"))
    if len(managed) == 1:
        return redirect("card-room", managed[0].pk)
    return render(request, "rooms/rooms.html", {"rooms": managed})


def add_room(request: HttpRequest) -> HttpResponse:
    manager = company_manager(request)
    form = NewRoomForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "rooms/add.html", {"form": form})
    room, is_new = form.save(manager)
    messages.success(request, f"{room} is added." if is_new else f"You already have {room}.")
    return redirect("card-room", room.pk)


def card_room(request: HttpRequest, pk: int) -> HttpResponse:
    manager, room = managed_room(request, pk)
    naming = RoomNameForm(posted_for(request, "name"), room)
    adding = NewTableForm(
        posted_for(request, "add", "new-rules"), room, request.GET.get("rules", "")
    )
    if naming.is_valid():
        naming.save(manager)
        messages.success(request, "The room’s name is saved.")
        return redirect("card-room", pk)
    if is_confirmed(request, "new-rules") and adding.is_valid():
        typed = adding.cleaned_data["name"] if request.POST.get("name", "").strip() else ""
        # The name of a table that is already here means that the new rules are for that table.
        back = reverse("room-table", args=[pk, twin.pk]) if typed and (twin := adding.twin) else ""
        return open_the_editor(request, adding.chosen, typed, back or request.path)
    if is_confirmed(request, "add") and adding.is_valid():
        name = adding.cleaned_data["name"]
        done = (
            f"{name} is already on the list. To add a second table, give it another name."
            if adding.twin
            else f"{name} is added."
        )
        return save_after_review(
            request, room, partial(adding.save, manager), "Add the table", done
        )
    if is_confirmed(request, "count-other-games"):
        done = "A pass now counts at each of these tables whose skills it covers."
        save = partial(count_other_games, room, manager)
        return save_after_review(request, room, save, "Count these passes", done)
    tables = OwnTables()
    listed, several = tables.listed_in(pk), len(tables.rooms) > 1
    context = {
        "room": room,
        "rows": [TableRow.of(table, tables) for table in listed],
        "naming": naming,
        "adding": adding,
        "several": several,
        "manages_several": manager.rooms_managed.count() > 1,
        "has_older_tables": any(not (t.counts_other_games or t.any_approved) for t in listed),
        "plan": PlannedTable.objects.filter(table__room=room).select_related("table"),
        "standard": Standard.of(room),
        # A room that was left alone may still have settings of its own, which must stay in sight.
        "has_own_settings": several or has_overrides(room),
    }
    return render(request, "rooms/room.html", context)


def remove_room(request: HttpRequest, pk: int) -> HttpResponse:
    manager = company_manager(request)
    with transaction.atomic():
        # Every room is locked, so that two managers cannot remove the last two at once.
        every = {room.pk: room for room in CardRoom.objects.select_for_update()}
        if not (room := every.pop(pk, None)):
            if request.method != "POST":
                raise Http404
            return redirect("rooms")
        people = Person.objects.filter(works_in([pk]))
        context = {
            "room": room,
            "is_last": all(each.is_simulated for each in every.values()) and not room.is_simulated,
            "people": people[:MOST_NAMED],
            "number": people.count(),
        }
        if request.method == "POST" and not (context["is_last"] or context["number"]):
            try:
                room.delete()
            except ProtectedError:
                messages.error(request, f"{room} has training records, so it cannot be removed.")
                return redirect("card-room", pk)
            audit(manager, AuditEntry.Kind.ROLES, f"Removed the room {room}.")
            messages.success(request, f"{room} is removed.")
            return redirect("rooms")
    return render(request, "rooms/remove.html", context)
