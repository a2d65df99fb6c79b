"""Fixing the cards and bets of a round so that it needs one skill, or one side of that skill."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache, lru_cache, partial
from itertools import product
from typing import NamedTuple

from games.core.cards import Card
from games.engine.commission import ODD_STAKES, ROUND_STAKES, stakes_within_limits
from games.engine.question_cases import QuestionCase
from games.engine.sketches.sketch import Sketch, Sketcher, bookable, open_wagers
from games.engine.skills import LOSES, Skill
from games.engine.steps import DEALER, Step
from games.families.baccarat import drawing, main_bets, side_bets
from games.families.baccarat.hands import (
    A_CARD_WORTH,
    DRAWING_TABLE,
    TIE,
    Hands,
    Side,
    is_natural,
    player_draws,
    total,
    value,
)
from games.families.baccarat.jackpot import results_of
from games.families.baccarat.round import RESULT, THREE_CARD_TOTAL, TWO_CARD_TOTAL
from games.rules.conditions import When, first_to_hold
from games.rules.game import MAIN
from games.rules.variant import Variant

PLAYER, BANKER = Side
_DRAGON_BONUS = "dragon_bonus"
_BOTH_DRAGONS = tuple(side_bets.DRAGON_SIDES)
# On $1 or $2, the pay can be read straight off the paytable.
_LEAST_SIDE_BET = Decimal(3)
# By Banker's total, the third cards to ask first: those beside a change of answer, in the row or
# in the next one. A lesson asks them in this order, so the answers must not take turns.
_TELLING_THIRDS = {
    2: (8, 0),
    3: (8, 9, 7, 0),
    4: (1, 2, 7, 8, 0),
    5: (4, 3, 8, 7, 2),
    6: (5, 6, 8, 4, 7),
    7: (7, 6),
}


class Case(NamedTuple):
    """One side of a skill: the rounds that show it, and the bets that one seat makes."""

    fits: Callable[[Hands], bool]
    main: Side | None = None
    side_bet: str = ""
    draws: bool = False  # the answer, where the skill is a choice of a third card
    stakes: Callable[[Decimal], bool] | None = None  # the main bets that suit it


@cache
def _every_round() -> list[Hands]:
    """Every round, by each hand's first total and the value of each third card."""
    rounds, finished = [], []
    for player, banker in product(A_CARD_WORTH, repeat=2):
        rounds.append(Hands((A_CARD_WORTH[0], player), (A_CARD_WORTH[0], banker)))
    while rounds:
        hands = rounds.pop()
        if side := hands.next_to_draw:
            rounds += [hands.with_card(side, card) for card in A_CARD_WORTH]
        else:
            finished.append(hands)
    return finished


@lru_cache(maxsize=512)
def _fitting(case: Case) -> tuple[list[Hands], list[int]]:
    """The rounds that fit a case, each with a weight that makes short rounds as common as long."""
    rounds = list(filter(case.fits, _every_round()))
    return rounds, [10 ** (6 - len(each.player) - len(each.banker)) for each in rounds]


def _first(hands: Hands, side: Side) -> int:
    return total(hands.of(side)[:2])


def _wins(side: Side) -> Callable[[Hands], bool]:
    return lambda hands: hands.winner is side


def _is_a_tie(hands: Hands) -> bool:
    return not hands.winner


def _cell(totals: tuple[int, ...], third: int) -> Case:
    """One cell of the drawing table."""
    # The row for 0 to 2 is most often confused with the next one, which stands against an 8.
    totals = totals[-1:] if third == 8 else totals
    return Case(
        lambda hands: _first(hands, BANKER) in totals and hands.players_third == third,
        draws=third in DRAWING_TABLE[totals[0]],
    )


def _row_cases(totals: tuple[int, ...]) -> tuple[Case, ...]:
    first = _TELLING_THIRDS[totals[-1]]
    thirds = (*first, *(each for each in range(10) if each not in first))
    return tuple(_cell(totals, third) for third in thirds)


def _two_card_cases(side: Side) -> tuple[Case, ...]:
    """Each total on which Player chooses, or on which Banker does after Player stood."""

    def fits(count: int, hands: Hands) -> bool:
        drew = side is BANKER and len(hands.player) > 2
        return _first(hands, side) == count and not (hands.has_a_natural or drew)

    return tuple(Case(partial(fits, n), draws=player_draws(n)) for n in (5, 6, 7, 0, 4, 3, 2, 1))


def _third_card(past_9: bool) -> Case:
    return Case(
        lambda hands: len(hands.player) > 2 and (sum(map(value, hands.player)) > 9) == past_9
    )


def _natural_for(side: Side, count: int) -> Case:
    def fits(hands: Hands) -> bool:
        return _first(hands, side) == count and _first(hands, side.other) <= 5

    return Case(fits)


def _ahead_by(side: Side, *margins: int) -> Callable[[Hands], bool]:
    return lambda hands: hands.margin(side) in margins


def _banker_wins(with_cards: int, sevens: bool) -> Case:
    def fits(hands: Hands) -> bool:
        is_seven = total(hands.banker) == 7
        return hands.winner is BANKER and len(hands.banker) == with_cards and is_seven == sevens

    return Case(fits, BANKER)


def _line(wager: str, line: str | None, near: Callable[[Hands], bool] = bool) -> Case:
    """The case in which a side bet makes this line, in a round that `near` also accepts."""
    return Case(
        lambda hands: side_bets.line_of(wager, hands) == line and near(hands),
        side_bets.DRAGON_SIDES.get(wager),
        wager,
    )


def _dragon_cases(line: str, spots: tuple[str, ...]) -> tuple[Case, ...]:
    """The sides of a Dragon Bonus line, which take turns on the spots that the table offers."""

    def case(turn: int, *margins: int, natural: bool = False) -> Case:
        wager = spots[turn % len(spots)]
        side, made = side_bets.DRAGON_SIDES[wager], None if line == LOSES else line
        if natural:
            return _line(wager, made, lambda hands: is_natural(hands.of(side)))
        return _line(wager, made, _ahead_by(side, *margins) if margins else bool)

    if line == LOSES:
        return case(0, 3), case(1, 0), case(1, *range(-9, -3)), case(0, natural=True)
    if line == side_bets.NATURAL_WIN:
        # A dealer who goes by the margin overpays a wide win, and takes a narrow one.
        return case(0, *range(5, 10)), case(1, 1, 2, 3), case(1, *range(5, 10))
    return case(0), case(1)


def _three_card_cases(wager: str, line: str) -> tuple[Case, ...]:
    if line != LOSES:
        return (_line(wager, line),)
    side, count = side_bets.THREE_CARD_WINS[wager]

    def almost(cards: int, hands: Hands) -> bool:
        has_it = len(hands.of(side)) == cards and total(hands.of(side)) == count
        return has_it and (cards == 3 or hands.winner is side)

    return tuple(_line(wager, None, partial(almost, cards)) for cards in (2, 3))


def _commission_cases(*amounts: Callable[[Decimal], bool]) -> tuple[Case, ...]:
    return tuple(Case(_wins(BANKER), BANKER, stakes=each) for each in amounts)


_CASES: dict[str, tuple[Case, ...]] = {
    TWO_CARD_TOTAL: (Case(bool),),
    THREE_CARD_TOTAL: (_third_card(past_9=True), _third_card(past_9=False)),
    RESULT: (Case(_wins(BANKER)), Case(_is_a_tie), Case(_wins(PLAYER))),
    drawing.NATURAL: tuple(map(_natural_for, (PLAYER, BANKER, BANKER, PLAYER), (8, 9, 8, 9))),
    drawing.PLAYER_DRAWS: _two_card_cases(PLAYER),
    drawing.BANKER_ALONE: _two_card_cases(BANKER),
    **{skill: _row_cases(totals) for totals, skill in drawing.ROW_SKILLS.items()},
    Skill.WIN: (Case(_wins(PLAYER), PLAYER),),
    Skill.LOSS: (
        *(Case(_wins(side.other), side) for side in Side),
        _banker_wins(3, sevens=True)._replace(main=PLAYER),
    ),
    Skill.PUSH: tuple(Case(_is_a_tie, side) for side in Side),
    main_bets.COMMISSION: _commission_cases(*ROUND_STAKES),
    main_bets.ODD_COMMISSION: _commission_cases(*ODD_STAKES),
    main_bets.BANKER_EVEN_MONEY: (_banker_wins(2, sevens=True), _banker_wins(3, sevens=False)),
    main_bets.SEVEN_PUSHES: (_banker_wins(3, sevens=True),),
}


def _goes_past_9(asked: list[Step]) -> bool:
    return sum(map(value, asked[0].adds_up)) > 9


def _has_a_letter(asked: list[Step]) -> bool:
    return any(card.corner.isalpha() for card in asked[0].adds_up)


def _is_on_both_hands(asked: list[Step]) -> bool:
    return asked[0].place.spot == MAIN and not asked[0].past_limit


# Sides that are told apart by the question's own steps, and not by how the round ends.
QUESTION_CASES: dict[str, tuple[QuestionCase, ...]] = {
    TWO_CARD_TOTAL: (_goes_past_9, _has_a_letter),
    # The card that is turned up counts 10, and then it counts less.
    Skill.SHOE: (lambda asked: asked[-1].total == 10, lambda asked: asked[-1].total != 10),
    Skill.BAD_BETS: (lambda asked: asked[0].past_limit, _is_on_both_hands),
}


@cache
def cases_of(skill: str, dragons: tuple[str, ...] = _BOTH_DRAGONS) -> tuple[Case, ...]:
    """The sides of a skill, with the most telling first. A test asks about every one."""
    paytable, _, line = skill.partition(".")
    if paytable == TIE:
        near_ties = (_line(TIE, None, _ahead_by(side, 1, 2)) for side in Side)
        return tuple(near_ties) if line == LOSES else (_line(TIE, line),)
    if paytable in side_bets.THREE_CARD_WINS:
        return _three_card_cases(paytable, line)
    return _dragon_cases(line, dragons) if paytable == _DRAGON_BONUS else _CASES.get(skill, ())


def commission_stakes(variant: Variant, skill: str) -> list[Decimal]:
    """The Banker bets within the limits whose commission needs this skill."""
    return stakes_within_limits(variant.rules, odd=skill == Skill.ODD_COMMISSION)


def sketchers(skill: str) -> list[Sketcher]:
    return [partial(_sketch_side, skill, side) for side in range(len(cases_of(skill)))]


@lru_cache(maxsize=256)
def _jackpot_case(wager: str, whens: tuple[When, ...], place: int | None) -> Case:
    """The rounds that make the jackpot's line at this place, or with None, those that just lose."""

    def makes_it(hands: Hands) -> bool:
        return first_to_hold(whens, results_of(hands)) == place

    def just_loses(hands: Hands) -> bool:
        seen = results_of(hands)
        misses = (sum(not each.holds(seen) for each in when) for when in whens)
        return min(misses) == 1

    is_near = place is None and any(map(just_loses, _every_round()))
    return Case(just_loses if is_near else makes_it, side_bet=wager)


def _cases_at(variant: Variant, skill: str) -> tuple[Case, ...]:
    paytable, _, line = skill.partition(".")
    if variant.game.is_jackpot(paytable):
        lines = variant.jackpot_lines
        place = None if line == LOSES else list(lines).index(line)
        return (_jackpot_case(paytable, tuple(each.when for each in lines.values()), place),)
    dragons = tuple(each.key for each in open_wagers(variant) if each.key in _BOTH_DRAGONS)
    return cases_of(skill, dragons or _BOTH_DRAGONS)


def _sketch_side(skill: str, side: int, sketch: Sketch) -> None:
    sketch_case(skill, _cases_at(sketch.variant, skill)[side], sketch)


def sketch_any_case(skill: str, sketch: Sketch) -> None:
    """Any side of the skill. Where it can draw or stand, each is as likely as the other."""
    cases = _cases_at(sketch.variant, skill)
    draws = sketch.rng.choice(sorted({case.draws for case in cases}))
    sketch_case(skill, sketch.rng.choice([each for each in cases if each.draws is draws]), sketch)


def sketch_case(skill: str, case: Case, sketch: Sketch) -> None:
    variant = sketch.variant
    [hands] = sketch.rng.choices(*_fitting(case))
    sketch.dealer.cards = Hands(*(_real(sketch, each) for each in hands)).in_dealing_order
    sketch.player.main = case.main.value if case.main else ""
    if case.side_bet:
        has_room = bookable(variant, variant.game.wagers[case.side_bet], _LEAST_SIDE_BET)
        sketch.bet(case.side_bet, _LEAST_SIDE_BET * has_room)
    if case.stakes:
        legal = commission_stakes(variant, skill)
        sketch.player.main_amounts = list(filter(case.stakes, legal)) or legal
    if not (case.main or case.side_bet):
        sketch.focus = DEALER


def _real(sketch: Sketch, sample: tuple[Card, ...]) -> tuple[Card, ...]:
    """Cards from the shoe with the same first total as the sample, and the same third value."""
    first = sketch.stock.draw()
    second = sketch.stock.take(lambda card: total((first, card)) == total(sample[:2]))
    thirds = (sketch.stock.take(partial(_is_worth, value(each))) for each in sample[2:])
    return (first, second, *thirds)


def _is_worth(wanted: int, card: Card) -> bool:
    return value(card) == wanted
