"""How often a simulated baccarat dealer with one bad habit, or one wrong cell, passes the test.

The habits go by the cards and the bet, and never by what the judge says is right.

Run as: .venv/bin/python -m benchmarks.baccarat_habits [--attempts N]
"""

from collections.abc import Callable
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal
from functools import partial
from random import Random

from benchmarks.assessment import Room
from benchmarks.candidates import Candidate
from benchmarks.habits import less_commission, payer, print_passes
from games.core.cards import Cards
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb
from games.engine.layout import Layout
from games.engine.settlement import Settlement
from games.engine.steps import Place
from games.rules.catalog import GAMES
from games.rules.game import MAIN
from games.rules.variant import Variant
from games.training.drills import expected

TABLES = {
    "commission": {},
    "nickel": {"commission_to": "0.05"},
    "no commission": {"banker_pays": "seven_pushes"},
}
_DRAWS_AGAINST = {3: "012345679", 4: "234567", 5: "4567", 6: "67", 7: ""}
_BY_MARGIN = {9: 30, 8: 10, 7: 6, 6: 4, 5: 2, 4: 1}

# Given Player's and Banker's cards and whether Banker is next, whether the dealer draws.
Drawing = Callable[[Cards, Cards, bool], bool | None]
# Given those cards, the wager and its stake, what the dealer pays. Less than nothing is a take.
Paying = Callable[[Cards, Cards, str, Decimal], Decimal | None]


def _total(cards: Cards) -> int:
    return sum(card.points for card in cards) % 10


def _natural(*hands: Cards) -> bool:
    return any(len(cards) == 2 and _total(cards) > 7 for cards in hands)


def _by_the_table(banker: int, third: int) -> bool:
    return str(third) in _DRAWS_AGAINST.get(banker, "0123456789")


def _drawer(draws: Drawing) -> Candidate:
    def candidate(dealing: RoundJudge) -> list[Action]:
        step, (player, banker) = dealing.due[0], (h.cards for h in dealing.layout.table_hands)
        choice = draws(player, banker, bool(step.place.hand)) if step.is_dealers_choice else None
        habit = [] if choice is None else [Action(Verb.DEAL if choice else Verb.STAND, step.place)]
        return [*habit, expected(dealing)]

    return candidate


def _payer(pays: Paying) -> Candidate:
    def by_the_hands(layout: Layout, place: Place, due: Settlement) -> Decimal | None:
        player, banker = (hand.cards for hand in layout.table_hands)
        return pays(player, banker, due.wager, due.stake)

    return payer(by_the_hands)


def _wrong_cell(totals: str, third: int, player: Cards, banker: Cards, turn: bool) -> bool | None:
    if turn and len(player) > 2 and str(_total(banker)) in totals and _total(player[2:]) == third:
        return not _by_the_table(_total(banker), third)
    return None


def _wrong_total(of: bool, count: int, player: Cards, banker: Cards, turn: bool) -> bool | None:
    on_two_cards = turn is of and len(player) == 2 and not _natural(player, banker)
    return count > 5 if on_two_cards and _total(banker if turn else player) == count else None


def wrong_cells() -> dict[str, Candidate]:
    """A dealer for each cell of the two charts, who has just that cell wrong."""
    cells = {
        f"Banker on {totals} against {third}": partial(_wrong_cell, totals, third)
        for totals in ("012", *"34567")
        for third in range(10)
    }
    for count in range(8):
        cells[f"Player on {count}"] = partial(_wrong_total, False, count)
        cells[f"Banker on {count} after Player stood"] = partial(_wrong_total, True, count)
    return {name: _drawer(draws) for name, draws in cells.items()}


def _on_a_win(side: str, net: Callable[[Decimal], Decimal]) -> Candidate:
    def pays(player: Cards, banker: Cards, wager: str, stake: Decimal) -> Decimal | None:
        ahead = (_total(player) - _total(banker)) * (1 if side == "player" else -1)
        return net(stake) if wager == side and ahead > 0 else None

    return _payer(pays)


def _on_a_tie(times: int) -> Candidate:
    def pays(player: Cards, banker: Cards, wager: str, stake: Decimal) -> Decimal | None:
        is_main = wager in (MAIN, "player", "banker")
        return stake * times if is_main and _total(player) == _total(banker) else None

    return _payer(pays)


def _by_margin(player: Cards, banker: Cards, wager: str, stake: Decimal) -> Decimal | None:
    mine, other = (player, banker) if wager == "dragon_player" else (banker, player)
    margin = _total(mine) - _total(other)
    is_fooled = wager in ("dragon_player", "dragon_banker") and _natural(mine) and margin > 0
    return stake * _BY_MARGIN.get(margin, -1) if is_fooled else None


def _by_players_total(player: Cards, banker: Cards, turn: bool) -> bool | None:
    return _by_the_table(_total(banker), _total(player)) if turn and len(player) > 2 else None


def _past_a_natural(player: Cards, banker: Cards, turn: bool) -> bool | None:
    return _total(banker if turn else player) <= 5 if _natural(player, banker) else None


def habits(table: str, rng: Random) -> dict[str, Candidate]:
    """The dealers whose habit is a mistake at this table."""
    found = {
        "always stands": _drawer(lambda *_: False),
        "always draws": _drawer(lambda *_: True),
        "guesses": _drawer(lambda *_: rng.random() < 0.5),
        "draws for Banker as for Player": _drawer(
            lambda p, b, turn: _total(b) <= 5 if turn and len(p) > 2 else None
        ),
        "goes by Player's total": _drawer(_by_players_total),
        "draws against a natural": _drawer(_past_a_natural),
        "takes main bets on a tie": _on_a_tie(-1),
        "pays main bets on a tie": _on_a_tie(1),
    }
    if table == "no commission":
        return found | {
            "pays Banker's three-card 7": _on_a_win("banker", lambda stake: stake),
            "takes commission": _on_a_win("banker", less_commission),
        }
    return found | {
        "forgets commission": _on_a_win("banker", lambda stake: stake),
        "takes commission from Player": _on_a_win("player", less_commission),
        "rounds commission down": _on_a_win("banker", lambda s: less_commission(s, ROUND_FLOOR)),
        "rounds to the nearest 25¢": _on_a_win(
            "banker", lambda s: less_commission(s, ROUND_HALF_UP)
        ),
        "pays a natural by its margin": _payer(_by_margin),
    }


def room_at(table: str, seed: int) -> Room:
    return Room(Variant.approved(GAMES["baccarat"], TABLES[table]), f"{table} {seed}")


def _dealers_at(table: str) -> dict[str, Candidate]:
    return habits(table, Random(table)) | (wrong_cells() if table == "commission" else {})


if __name__ == "__main__":
    print_passes(__doc__, TABLES, room_at, _dealers_at)
