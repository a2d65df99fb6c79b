"""A line chart by day, laid out for templates/reports/chart.html."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.utils.safestring import mark_safe

LEFT, RIGHT, TOP, BOTTOM = 46, 464, 12, 150
# Doubling would give 20 and then 40, which takes a scale that should end at 100% to 120%.
_NEXT_STEP = {10: 25}


class Value(NamedTuple):
    """One day's value on a chart."""

    percent: int
    words: str
    uncertain: bool = False


class Point(NamedTuple):
    """A value and its position in the chart's drawing."""

    x: int
    y: int
    day: date
    value: Value

    # A long history has hundreds of points, and a template formats numbers and dates slowly.
    @property
    def center(self) -> str:
        return mark_safe(f'cx="{self.x:d}" cy="{self.y:d}"')

    @property
    def corner(self) -> str:
        return f"{self.x},{self.y}"

    @property
    def query(self) -> str:
        """The filters that leave only this day's results."""
        return f"since={self.day}&until={self.day}"

    @property
    def words(self) -> str:
        value, day = self.value, f"{self.day:%b} {self.day.day}"
        return (
            f"{day}: {value.words}"
            if value.uncertain
            else f"{day}: {value.percent}% ({value.words})"
        )


@dataclass(frozen=True)
class Chart:
    """A line chart, laid out and ready to draw."""

    lines: list[tuple[str, list[Point]]]
    levels: list[tuple[int, int]]  # each gridline's height and percent
    days: list[tuple[int, date]]


def chart(
    series: Mapping[str, Mapping[date, Value]], step: int, through: int = 100
) -> Chart | None:
    """Lay out a chart with a line for each series, or return None if there are no values.

    The scale runs in multiples of `step`, and always includes `through`.
    """
    days = sorted({day for values in series.values() for day in values})
    if not days:
        return None
    percents = [through, *(each.percent for values in series.values() for each in values.values())]
    while (max(percents) - min(percents)) // step > 4:
        step = _NEXT_STEP.get(step, 2 * step)
    high = -(-max(percents) // step) * step
    low = max(min(min(percents) // step * step, high - 2 * step), 0)
    span = (days[-1] - days[0]).days

    def x(day: date) -> int:
        part = (day - days[0]).days / span if span else 0.5
        return round(LEFT + 14 + part * (RIGHT - LEFT - 28))

    def y(percent: int) -> int:
        return round(BOTTOM - (percent - low) / (high - low) * (BOTTOM - TOP))

    return Chart(
        [
            (
                name,
                [Point(x(day), y(each.percent), day, each) for day, each in sorted(values.items())],
            )
            for name, values in series.items()
        ],
        [(y(level), level) for level in range(low, high + 1, step)],
        [(x(day), day) for day in dict.fromkeys((days[0], days[-1]))],
    )
