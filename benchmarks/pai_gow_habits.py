"""How often a simulated pai gow dealer with one bad habit, or one wrong row, passes the test.

The habits go by the cards and the bet, and never by what the judge says is right.

Run as: .venv/bin/python -m benchmarks.pai_gow_habits [--attempts N]
"""

from collections.abc import Callable
from decimal import ROUND_FLOOR, Decimal
from functools import partial

from benchmarks.assessment import Room
from benchmarks.candidates import Candidate
from benchmarks.habits import less_commission, payer, print_passes
from games.core.cards import JOKER, Cards
from games.core.poker import rank_by_groups, straight_tops, value_of
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb, setting
from games.engine.layout import Layout
from games.engine.settlement import Settlement
from games.engine.steps import DEALER, Duty, Place, Step
from games.families.pai_gow.hands import Setting, pai_gow_top
from games.families.pai_gow.house_way import PAIR_GROUPS, ROWS, set_hand
from games.families.pai_gow.side_bets import FORTUNE, THREE, fortune_line
from games.rules.catalog import GAMES
from games.rules.game import MAIN
from games.rules.house_rules import OPTIONS, HouseRules
from games.rules.variant import Variant
from games.training.drills import expected

TABLES: dict[str, dict[str, str]] = {
    "standard": {},
    "another house way": {
        "main_pays": "queen_pushes",
        "wheel": "lowest",
        PAIR_GROUPS: "6-9-12",
        "way_five_aces": "aces",
        "way_four_low": "queen",
        "way_four_medium": "ace",
        "way_four_high": "ace_king",
        "way_four_top": "ace_king",
        "way_full_house": "low",
        "way_three_straight": "ignore",
        "way_three_aces": "keep",
        "way_three": "kings",
        "way_two_pairs_straight": "small",
        "way_low_low": "keep",
        "way_low_medium": "queen",
        "way_low_high": "king",
        "way_medium_medium": "king",
        "way_medium_high": "ace",
        "way_high_high": "ace_king",
        "way_top_pair": "ace_king",
        "way_pair_straight": "big_pair",
        "way_straight": "best_high",
    },
}
# With only aces in the top group, such a hand has no single ace. So these choices always split.
_THE_SAME = {
    ("standard", row, choice)
    for row in ("way_four_top", "way_top_pair")
    for choice in ("ace", "ace_king")
}
# Given the player's setting and the dealer's, how many hands the player seems to win.
Comparing = Callable[[Setting, Setting], int | None]


def _variant(table: str) -> Variant:
    return Variant.approved(GAMES["pai-gow"], TABLES[table])


def _set_at(layout: Layout, seat: int) -> Setting:
    hand = layout.hand(Place(seat))
    assert hand
    return Setting.of(hand.cards, hand.low, layout.script.variant.rules)


def _at(duty: Duty, habit: Callable[[Layout, Step], Action | None]) -> Candidate:
    def candidate(dealing: RoundJudge) -> list[Action]:
        step = dealing.due[0]
        own = habit(dealing.layout, step) if step.duty is duty else None
        return [*filter(None, [own]), expected(dealing)]

    return candidate


def _setter(low_of: Callable[[Cards], Cards]) -> Candidate:
    def habit(layout: Layout, step: Step) -> Action | None:
        hand = layout.hand(step.place)
        return setting(step.place, low_of(hand.cards)) if hand else None

    return _at(Duty.SET, habit)


def _by_the_rules(rules: HouseRules, cards: Cards) -> Cards:
    return set_hand(cards, rules).usual.low


def _lowest_two_in(row: str, rules: HouseRules, cards: Cards) -> Cards:
    house = set_hand(cards, rules)
    return tuple(sorted(cards, key=value_of)[:2]) if house.row == row else house.usual.low


def wrong_rows(table: str) -> dict[str, Candidate]:
    """A dealer for each other choice in each row, and one for each row that has no choices."""
    rules, lows = _variant(table).rules, {}
    for row in ROWS:
        if row not in rules.options:
            lows[f"{row}: the two lowest cards"] = partial(_lowest_two_in, row, rules)
    for key in (each for each in (*ROWS, PAIR_GROUPS) if each in rules.options):
        for choice in OPTIONS[key].choices:
            if choice != rules.value(key) and (table, key, choice) not in _THE_SAME:
                lows[f"{key}: {choice}"] = partial(_by_the_rules, rules.with_values({key: choice}))
    return {name: _setter(low_of) for name, low_of in lows.items()}


def _comparer(wins: Comparing, pay: Callable[[Decimal], Decimal]) -> Candidate:
    def pays(layout: Layout, place: Place, due: Settlement) -> Decimal | None:
        if due.wager != MAIN:
            return None
        won = wins(_set_at(layout, place.seat), _set_at(layout, DEALER))
        return None if won is None else pay(due.stake) if won == 2 else due.stake * (won - 1)

    return payer(pays)


def _fairly(player: Setting, dealer: Setting) -> int:
    return 0 if player.is_foul else player.hands_won(dealer)


def _with_copies(player: Setting, dealer: Setting) -> int | None:
    won = player.hands_won(dealer, with_copies=True)
    return won if won != player.hands_won(dealer) and not player.is_foul else None


def _fortune_by(line_of: Callable[[Setting], str | None]) -> Candidate:
    def pays(layout: Layout, place: Place, due: Settlement) -> Decimal | None:
        if due.wager != FORTUNE:
            return None
        line = line_of(_set_at(layout, place.seat))
        pay = layout.script.variant.paytables[FORTUNE][line].pay if line else None
        return due.stake * int(pay or -1)

    return payer(pays)


def _straight_first(player: Setting) -> str | None:
    line = fortune_line(player.cards)
    return "straight" if line == THREE and straight_tops(player.cards) else line


def _envy(gets_it: Callable[[Layout, int], bool]) -> Candidate:
    def habit(layout: Layout, step: Step) -> Action | None:
        said = "yes" if gets_it(layout, step.place.seat) else "no"
        return Action(Verb.NAME, step.place, said=said) if step.skill == "envy_due" else None

    return _at(Duty.NAME, habit)


def _has_envy(layout: Layout, *seats: int) -> bool:
    lines = layout.script.variant.paytables["envy"].lines
    return any(fortune_line(_set_at(layout, seat).cards) in lines for seat in seats)


def _joker_as_an_ace(layout: Layout, step: Step) -> Action | None:
    high = _set_at(layout, step.place.seat).high
    said = rank_by_groups(high).category.key
    is_asked = JOKER in high and said in dict(step.choices)
    return Action(Verb.NAME, step.place, said=said) if is_asked else None


def _joker_never_in_a_run(rules: HouseRules, cards: Cards) -> Cards:
    house = set_hand(cards, rules)
    if house.row != "way_straight" or JOKER not in house.usual.high:
        return house.usual.low
    return tuple(sorted(cards, key=value_of)[-3:-1])


def _other_wheel(layout: Layout, step: Step) -> Action | None:
    if step.skill != "wheel":
        return None
    rules = layout.script.variant.rules
    other = rules.with_values({"wheel": "second" if rules.value("wheel") == "lowest" else "lowest"})
    sets = (_set_at(layout, seat) for seat in (step.place.seat, DEALER))
    player, dealer = (Setting.of(each.cards, each.low, other).high_rank for each in sets)
    return Action(Verb.NAME, step.place, said="player" if player > dealer else "dealer")


def _counter(seat_for: Callable[[int], int]) -> Candidate:
    return _at(Duty.DELIVER, lambda at, _: Action(Verb.DELIVER, Place(seat_for(sum(at.dice)))))


def _same_key(at: int, layout: Layout, step: Step) -> Action:
    return Action(Verb.NAME, step.place, said=step.choices[at][0])


def habits(table: str) -> dict[str, Candidate]:
    """The dealers whose habit is a mistake at this table."""
    rules, takes_commission = _variant(table).rules, "main_pays" not in TABLES[table]
    comparer = partial(_comparer, pay=less_commission if takes_commission else Decimal)
    found = {
        "gives copies to the player": comparer(_with_copies),
        "misses fouls": comparer(lambda p, d: p.hands_won(d) if p.is_foul else None),
        "compares only the high hands": comparer(lambda p, d: 2 * (p.high_rank > d.high_rank)),
        "takes pushes": comparer(lambda p, d: 0 if _fairly(p, d) == 1 else None),
        "has the other A-2-3-4-5 rule": _at(Duty.NAME, _other_wheel),
        "reads the joker only as an ace": _at(Duty.NAME, _joker_as_an_ace),
        "sets the joker only as an ace": _setter(partial(_joker_never_in_a_run, rules)),
        "pays Fortune as the hand was set": _fortune_by(lambda player: fortune_line(player.high)),
        "pays the straight over three of a kind": _fortune_by(_straight_first),
        "misses envy": _envy(lambda layout, seat: False),
        "gives envy for the seat's own hand": _envy(lambda at, _: _has_envy(at, *at.seats)),
        "gives envy for the dealer's hand": _envy(
            lambda at, seat: _has_envy(at, DEALER, *set(at.seats) - {seat})
        ),
        "counts the dice clockwise": _counter(lambda total: (total - 1) % 7),
        "counts seat 6 as 1": _counter(lambda total: -total % 7),
        "never starts with the dealer": _counter(lambda total: (1 - total) % 7 or 1),
        "puts the first two cards low": _setter(lambda cards: cards[:2]),
        "puts the last two cards low": _setter(lambda cards: cards[-2:]),
        "always picks the first answer": _at(Duty.NAME, partial(_same_key, 0)),
        "always picks the second answer": _at(Duty.NAME, partial(_same_key, 1)),
    }

    def on_a_win(pay: Callable[[Decimal], Decimal]) -> Candidate:
        return _comparer(lambda p, d: 2 if _fairly(p, d) == 2 else None, pay)

    if takes_commission:
        return found | {
            "forgets commission": on_a_win(Decimal),
            "rounds commission down": on_a_win(partial(less_commission, rounding=ROUND_FLOOR)),
        }
    return found | {
        "takes commission": on_a_win(less_commission),
        "misses the queen-high push": comparer(_fairly),
        "pushes on any pai gow": comparer(lambda _, d: 1 if pai_gow_top(d.cards) else None),
    }


def room_at(table: str, seed: int) -> Room:
    return Room(_variant(table), f"{table} {seed}")


if __name__ == "__main__":
    print_passes(__doc__, TABLES, room_at, lambda table: habits(table) | wrong_rows(table))
