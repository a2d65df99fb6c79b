"""Sketches for the skills and paytable lines that SP21 adds to blackjack."""

from collections.abc import Callable
from functools import partial
from itertools import combinations_with_replacement, product

from games.core.cards import SUITS, Card, Cards, ranks_of
from games.core.money import HALF_DOLLAR
from games.core.slow_work import slow
from games.core.totals import is_blackjack
from games.engine.plays import Move
from games.engine.skills import Skill
from games.families.blackjack.staging import lines, shapes, skills
from games.families.blackjack.staging.hands import Goal
from games.families.blackjack.staging.shapes import (
    THREE_SUITS,
    Shapes,
    by_line,
    in_suits,
    lay_shape,
    three_cards,
)
from games.families.blackjack.staging.sketch import BlackjackSketch
from games.families.blackjack.staging.skills import against_a_strong_card, doubled, split_off
from games.families.sp21 import bonus_21
from games.families.sp21.bonus_21 import HIGH_SUPER_BONUS_BET
from games.rules.card_scopes import Seen
from games.rules.conditions import When, first_to_hold
from games.rules.game import STAX

_BONUS_LENGTHS = {"five_cards": (5,), "six_cards": (6,), "seven_cards": (7, 8)}

_FOUR = ("SSSS", "SSHH", "SSCC", "SHSS", "SSSH", "SHDC", "SHCS")


@slow(keep=16)
def _stax_shapes(ranks: str, keys: tuple[str, ...], whens: tuple[When, ...]) -> Shapes:
    """The hands that STAX is staged with. A seed has always picked from this list."""

    def line(cards: Cards) -> str | None:
        at = first_to_hold(whens, Seen(cards[:3], is_blackjack(cards[2:]), cards[2:]))
        return None if at is None else keys[at]

    firsts = [*(("A", rank) for rank in ranks), *combinations_with_replacement("JQK", 2)]
    hands = [(*first, *dealer) for first in firsts for dealer in product(ranks, "AKQJ85")]
    return by_line(
        in_suits(hands, _FOUR),
        line,
        lambda cards: ranks_of(cards[:3]) in ("QKK", "JKK", "QQQ", "JJJ"),
    )


@slow(keep=16)
def _bonus_shapes(ranks: str) -> Shapes:
    hands = in_suits(three_cards(ranks), (*THREE_SUITS, "HHH", "DDD", "CCC"))
    return by_line(hands, bonus_21.line, lambda _: 0)


def lay(sketch: BlackjackSketch, paytable: str, line: str) -> Cards:
    """Take cards that make the line from the stock: the player's two, then any of the dealer's."""
    ranks = sketch.variant.game.ranks
    if paytable == STAX:
        pays = sketch.variant.jackpot_lines
        whens = tuple(each.when for each in pays.values())
        return lay_shape(sketch, _stax_shapes(ranks, tuple(pays), whens)[line])
    if paytable == "bonus_21":
        # A bonus 21 goes by which suit it is, so its shapes name their suits and keep them.
        return lay_shape(sketch, _bonus_shapes(ranks)[line], keep_suits=line != "mixed")
    return shapes.lay(sketch, paytable, line)


def sketch_line(sketch: BlackjackSketch, paytable: str, line: str) -> None:
    """Fill in a sketch for one line of any paytable at an SP21 table."""
    own = {STAX: _stax, "bonus_21": bonus_hand, "super_bonus": _super_bonus}
    if paytable in own:
        own[paytable](sketch, line)
    else:
        lines.sketch_line(sketch, paytable, line)


def _stax(sketch: BlackjackSketch, line: str) -> None:
    sketch.bet(sketch.rng.choice(sketch.variant.game.paid_by(STAX)).key)
    cards = lay(sketch, STAX, line)
    sketch.player.cards, sketch.dealer.cards = cards[:2], cards[2:]


def bonus_hand(sketch: BlackjackSketch, line: str) -> None:
    if line in _BONUS_LENGTHS:
        sketch.makes(Goal((21,), _BONUS_LENGTHS[line]))
    else:
        sketch.holds(lay(sketch, "bonus_21", line))
    sketch.dealer_makes()


def suited_sevens(sketch: BlackjackSketch) -> None:
    sketch.holds(sketch.stock.exactly([Card("7", sketch.rng.choice(SUITS))] * 3))
    sketch.dealer.cards = sketch.stock.of_ranks("7")


def _super_bonus(sketch: BlackjackSketch, line: str) -> None:
    suited_sevens(sketch)
    if line == "high":
        sketch.player.least_main = HIGH_SUPER_BONUS_BET
    elif line == "low":
        sketch.player.most_main = HIGH_SUPER_BONUS_BET - HALF_DOLLAR
    else:
        sketch.focus = sketch.neighbor()


def _no_bonus(sketch: BlackjackSketch, split: bool) -> None:
    bonus_hand(sketch, sketch.rng.choice(("five_cards", "six_cards", "mixed", "suited", "spades")))
    if split:
        split_off(sketch)
    else:
        sketch.player.moves[-1] = Move.DOUBLE


SKETCHES: dict[str, Callable[[BlackjackSketch], None]] = {
    **skills.SKETCHES,
    Skill.PLAYER_21: partial(against_a_strong_card, goal=Goal((21,), (3, 4))),
    Skill.RESCUE: partial(doubled, rescued=True, capped=False),
    Skill.CAPPED_REDOUBLE: partial(doubled, rescued=False, capped=True),
    Skill.CAPPED_RESCUE: partial(doubled, rescued=True, capped=True),
    Skill.NO_BONUS_DOUBLED: partial(_no_bonus, split=False),
    Skill.NO_BONUS_SPLIT: partial(_no_bonus, split=True),
    Skill.FLOOR: suited_sevens,
}
