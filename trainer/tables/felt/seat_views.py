"""A cache of the seats' views, as one page last saw them."""

from games.engine.layout import Layout, SeatOnFelt
from games.engine.steps import Step
from trainer.tables.felt.seats import SeatView, seat_view


class SeatViews:
    """Keeps each seat's view, since an action leaves most seats as they were."""

    def __init__(self) -> None:
        self._layout: Layout | None = None
        self._kept: dict[int, tuple[SeatOnFelt | None, object, SeatView]] = {}

    def view(self, layout: Layout, number: int, due: list[Step], guided: bool) -> SeatView:
        if layout is not self._layout:
            self._layout, self._kept = layout, {}
        seat, mine = layout.seats.get(number), [step for step in due if step.place.seat == number]
        around = (mine, layout.floor_at == number, guided, layout.betting_open)
        kept = self._kept.get(number)
        if not kept or kept[:2] != (seat, around):
            view = seat_view(layout, number, mine, guided)
            kept = self._kept[number] = (seat.copy() if seat else None, around, view)
        return kept[2]
