"""A house edge as JSON data or as lines of text. Both give rates in percent."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from games.core.money import dollars
from games.engine.odds.edge import Edge, PricedLine, as_decimal, percent


def as_data(edge: Edge) -> dict[str, Any]:
    data: dict[str, Any] = {
        "house_edge": _number(edge.house_edge),
        "hit_rate": _number(edge.hit_rate),
        "push_rate": _number(edge.push_rate),
        "return": _number(edge.returns),
        "standard_deviation": float(edge.standard_deviation),
        "lines": [_line_data(line) for line in edge.lines],
    }
    if edge.averaged:
        data |= dict.fromkeys(("hit_rate", "push_rate", "standard_deviation"))
    if edge.margin is not None:
        data |= {"simulated": True, "margin_of_error": edge.margin * 100}
    if bonus := edge.free_bonus:
        data["free_bonus"] = {
            "dollars_a_round": float(bonus.worth),
            "stake": f"{bonus.stake:.2f}",
            "return": _number(bonus.returns),
            "lines": [_line_data(line) for line in bonus.lines],
        }
    if jackpot := edge.jackpot:
        data["meters"] = jackpot.meters.to_data()
        if jackpot.meter:
            data[f"break_even_{jackpot.meter.key}"] = f"{jackpot.break_even:.2f}"
    if edge.best_parlay_edge is not None:
        data["approximate_best_parlay_edge"] = edge.best_parlay_edge * 100
    warnings = [{"concern": each.concern, "words": each.words} for each in edge.warnings]
    return {**data, "notes": list(edge.notes), "warnings": warnings}


def _number(share: Fraction) -> float:
    return float(share * 100)


def _line_data(line: PricedLine) -> dict[str, Any]:
    return {
        "line": line.key,
        "name": line.name,
        "pays": line.pay_words,
        "chance": _number(line.chance),
        "return": _number(line.returns),
    }


def as_lines(edge: Edge) -> Iterator[str]:
    yield from _table(edge.lines)
    yield ""
    if edge.margin is None:
        yield f"House edge: {percent(edge.house_edge)}"
    else:
        yield f"House edge (simulated): {percent(edge.house_edge, 2)} ± {percent(edge.margin, 2)}"
    if edge.best_parlay_edge is not None:
        yield f"With the best parlay (approximate): {percent(edge.best_parlay_edge, 2)}"
    yield f"Return: {percent(edge.returns)}"
    if not edge.averaged:
        yield f"Hit rate: {percent(edge.hit_rate)}"
        if edge.push_rate:
            yield f"Push rate: {percent(edge.push_rate)}"
        yield f"Standard deviation: {edge.standard_deviation:.4f}"
    if (jackpot := edge.jackpot) and jackpot.meter and jackpot.break_even is not None:
        yield f"Breaks even with the {jackpot.meter.name} at {dollars(jackpot.break_even)}"
    if bonus := edge.free_bonus:
        yield ""
        yield (
            f"Free Bonus: worth ${as_decimal(bonus.worth):.4f} a round, "
            f"or {percent(bonus.returns)} of a {dollars(bonus.stake)} bet"
        )
        yield from _table(bonus.lines)
    yield ""
    yield from edge.notes
    yield from (f"Warning: {each.words}" for each in edge.warnings)


def _table(lines: Sequence[PricedLine]) -> Iterator[str]:
    rows = [("Line", "Pays", "Chance", "1 in", "Return")]
    for line in lines:
        one_in = f"{as_decimal(1 / line.chance):,.1f}" if line.chance else "never"
        chance, returns = percent(line.chance, 6), percent(line.returns)
        rows.append((line.name, line.pay_words, chance, one_in, returns))
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for name, *figures in rows:
        yield "  ".join([name.ljust(first), *map(str.rjust, figures, widths)])
