"""The live floor, and watching one table.

The floor's socket says only that something changed. Its page then fetches the rows over HTTP, so
that a report never runs on the thread that tables share.
"""

from datetime import timedelta
from typing import Any

from django.db.models import Q, QuerySet
from django.db.models.functions import Coalesce
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.accounts.reach import StaffConsumer
from trainer.accounts.sockets import tell
from trainer.tables.book import closed_during_test
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.page import felt_page
from trainer.tables.felt.turn import Answer, Reply
from trainer.tables.models import FLOOR_GROUP, Sitting
from trainer.tables.table import Table

ACTIVE_FOR = timedelta(minutes=15)


def watchable(viewer: Person) -> QuerySet[Sitting]:
    """The sittings that the viewer may watch.

    Never their own, because watching shows an assessment's corrections.
    """
    return Sitting.objects.filter(trainee__in=Person.objects.seen_by(viewer)).exclude(
        trainee=viewer
    )


def floor(request: HttpRequest) -> HttpResponse:
    viewer = signed_in(request, "instructor", "manager")
    recently = timezone.now() - ACTIVE_FOR
    active = watchable(viewer).filter(Q(acted__gt=recently) | Q(started__gt=recently), ended=None)
    sittings = active.select_related("trainee__training_class").defer("shoe")
    # Of several tables left open, a trainee is at the one that they touched last.
    in_order = sittings.order_by("trainee__last_name", "trainee", Coalesce("acted", "started"))
    context = {"sittings": {each.trainee_id: each for each in in_order}.values()}
    rows_only = request.headers.get("HX-Request")
    return render(request, f"reports/{'floor_rows' if rows_only else 'floor'}.html", context)


@closed_during_test
def watch(request: HttpRequest, pk: int) -> HttpResponse:
    sitting = get_object_or_404(watchable(signed_in(request, "instructor", "manager")), pk=pk)
    if sitting.ended:
        return redirect("summary", pk)
    fragments = Screen(watching=True).changes(Table(sitting), Reply(Answer.NEWS))
    return render(request, "reports/watch.html", felt_page(sitting, fragments))


class FloorConsumer(StaffConsumer):
    """The live floor's socket, which tells its page when to fetch the rows again."""

    def opened(self) -> None:
        self.join(FLOOR_GROUP)
        self.reach_changed({})

    def reach_changed(self, event: dict[str, Any]) -> None:
        if self.still_allowed():
            self.floor_changed({})

    def floor_changed(self, event: dict[str, Any]) -> None:
        if not self.closed:
            self.send('<div id="floor-changed" hidden></div>')


class WatchConsumer(StaffConsumer):
    """The socket for watching someone else's table.

    It is read-only: it has no `receive`, and never touches the table's clock.
    """

    def opened(self) -> None:
        route: Any = self.scope["url_route"]
        self.sitting_id, self.screen = route["kwargs"]["pk"], Screen(watching=True)
        self.join(group := Sitting(pk=self.sitting_id).group)
        self.table_changed({})
        if not self.closed:
            self.hello = {"type": "table.joined", "by": self.channel_name, "watching": True}
            self.group = group
            tell(group, self.hello)

    def table_joined(self, event: dict[str, Any]) -> None:
        """Tell a page that has just opened the table that it is being watched."""
        if not (self.closed or event.get("watching")):
            tell(self.group, self.hello)

    def table_left(self, event: dict[str, Any]) -> None:
        """Do nothing, since a page closing changes nothing on the felt."""

    def may_see(self) -> bool:
        self.sitting = watchable(self.person).filter(pk=self.sitting_id, ended=None).first()
        return self.sitting is not None and not self.person.sittings.closing_the_book()

    def table_changed(self, event: dict[str, Any]) -> None:
        # Asked again each time, so that nothing is sent before news of a change has arrived.
        if self.still_allowed() and self.sitting:
            changes = self.screen.changes(Table(self.sitting), Reply(Answer.NEWS))
            self.send("".join(changes.values()))
