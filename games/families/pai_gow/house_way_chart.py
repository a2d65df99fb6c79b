"""A room's house way in words, as the chart that rules pages print and corrections point into."""

from functools import lru_cache

from games.core.poker import value_name
from games.engine.paytable_terms import option_words
from games.engine.rule_chart import RuleCell, RuleChart, RuleRow
from games.engine.skills import Skill
from games.families.pai_gow.house_way import ROWS, group_ranges
from games.rules.family_folders import read_data
from games.rules.house_rules import HouseRules


def group_blanks(rules: HouseRules) -> dict[str, object]:
    """What fills a blank such as {low_pairs} in skills.toml, as in "2s to 6s"."""
    return {f"{group}_pairs": _span(values) for group, values in group_ranges(rules).items()}


def _span(values: range) -> str:
    first, last = value_name(values[0]), value_name(values[-1])
    return f"{first}s" if first == last else f"{first}s {'to' if values[2:] else 'or'} {last}s"


@lru_cache(maxsize=64)
def chart(rules: HouseRules) -> RuleChart:
    """The house way, row by row. It has no columns, because each row's words say it all."""
    by_group = read_data(__package__, "skills")["rules"].values()
    written = {key: rule for each in by_group for key, rule in each.items()}
    blanks = option_words(rules) | group_blanks(rules)
    rows = (RuleRow(Skill(row).label, (), written[row].format_map(blanks)) for row in ROWS)
    return RuleChart("The house way", "You hold", "How to set it", (), tuple(rows))


def cell_for(row: str, rules: HouseRules) -> RuleCell:
    return RuleCell(chart(rules), ROWS.index(row), 0)
