"""A room's house way as its procedure manual would give it, and hands that are set by it."""

from functools import lru_cache

from games.core.cards import RANKS, Card, Cards
from games.core.poker import in_rank_order, value_name
from games.engine.house_way import SetHand, WayChapter, WayRow
from games.families.pai_gow.comparing import low_words
from games.families.pai_gow.house_way import ROWS, group_ranges, set_hand
from games.families.pai_gow.house_way_chart import chart
from games.rules.family_folders import read_data
from games.rules.house_rules import HouseRules


def _span(values: range) -> str:
    first, last = (Card(RANKS[value - 2], "").corner for value in (values[0], values[-1]))
    return f"{value_name(values[0])}s" if first == last else f"{first}–{last}"


@lru_cache(maxsize=64)
def chapters(rules: HouseRules) -> tuple[WayChapter, ...]:
    spans = {str(group): _span(values) for group, values in group_ranges(rules).items()}
    in_full = dict(zip(ROWS, chart(rules).rows, strict=True))

    def row(key: str, holding: str, rule: str = "") -> WayRow:
        name, words = in_full[key].name, in_full[key].words
        return WayRow(key, name, holding.format_map(spans), rule or rules.shown(key), words)

    return tuple(
        WayChapter(
            each["heading"],
            each["note"].format_map(spans),
            tuple(row(key, **written) for key, written in each["rows"].items()),
        )
        for each in read_data(__package__, "house_way")["chapters"]
    )


def as_set(cards: Cards, rules: HouseRules) -> SetHand:
    house = set_hand(cards, rules)
    row = next(row for each in chapters(rules) for row in each.rows if row.key == house.row)
    words = f"High: {house.usual.high_rank.words}. Low: {low_words(house.usual)}."
    return SetHand(row, in_rank_order(house.usual.high), house.usual.low, words)
