"""Sketches for the blackjack skills other than paytable lines."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

from games.core.money import HALF_DOLLAR, round_down
from games.core.totals import total
from games.engine.plays import Move
from games.engine.sketches.sketch import Sketch, Sketcher, break_bets, open_wagers
from games.engine.skills import Skill
from games.engine.steps import DEALER
from games.families.blackjack import pitch
from games.families.blackjack.free_bonus import FREE_BONUS
from games.families.blackjack.staging.hands import BUSTS, Goal
from games.families.blackjack.staging.lines import side_bet, sketch_line
from games.families.blackjack.staging.sketch import GOOD_HANDS, BlackjackSketch
from games.families.blackjack.turn import MOST_DOUBLES
from games.rules.game import Decided, Wager

_STIFFS = range(12, 17)
_STRONG = (7, 8, 9, 10)
_ODD_BETS = 200
# One odd dollar pays $1 by either rule, so it would show nothing.
_TELLING = tuple(map(Decimal, ("2", "2.50", "3", "4")))


def _win(sketch: BlackjackSketch) -> None:
    sketch.makes(Goal(GOOD_HANDS))
    sketch.dealer_loses()


def _loss(sketch: BlackjackSketch) -> None:
    sketch.stands()
    sketch.dealer_makes(range(total(sketch.player.cards) + 1, 22))


def _push(sketch: BlackjackSketch) -> None:
    sketch.stands()
    sketch.dealer_makes((total(sketch.player.cards),))


def against_a_strong_card(sketch: BlackjackSketch, goal: Goal) -> None:
    sketch.makes(goal)
    sketch.dealer.cards = (sketch.stock.worth(*_STRONG),)
    sketch.dealer_makes()


def _long_total(sketch: BlackjackSketch) -> None:
    goal = Goal(range(17, 25), (sketch.rng.choice((5, 5, 6)),))
    sketch.holds(sketch.stock.hand(goal, fits=lambda card: not card.is_ace))
    if sketch.rules.totals_called == "dealer":
        sketch.dealer_makes(lengths=(5, 6))
    else:
        sketch.dealer_makes()


def _total(sketch: BlackjackSketch, ace: bool) -> None:
    start = (sketch.stock.worth(1),) if ace else ()
    goal = Goal(range(17, 24), (3, 4))
    sketch.holds(sketch.stock.hand(goal, start, lambda card: ace or not card.is_ace))
    sketch.dealer_makes()


def _blackjack(sketch: BlackjackSketch) -> None:
    sketch.holds(sketch.blackjack())
    sketch.player.awkward = True
    sketch.dealer_makes()


def with_odd_dollars(sketcher: Sketcher, sketch: Sketch) -> None:
    """Where odd dollars pay even money, give the hand a bet that 6 to 5 would pay differently."""
    sketcher(sketch)
    rules = sketch.rules
    if rules.pays_odd_dollars_even:
        bets = (rules.table_min + HALF_DOLLAR * step for step in range(_ODD_BETS))
        sketch.player.main_amounts = [
            bet for bet in bets if bet <= rules.table_max and rules.odd_dollars_of(bet) in _TELLING
        ]


def _dealer_blackjack(sketch: BlackjackSketch) -> None:
    sketch.dealer.cards = sketch.blackjack()
    sketch.makes(Goal(range(9, 21), (2,)))


def _ace_up(sketch: BlackjackSketch, move: Move) -> None:
    sketch.dealer.cards = (sketch.stock.worth(1),)
    if sketch.rng.random() < 0.5:
        sketch.dealer.cards += (sketch.stock.worth(10),)
    if move is Move.EVEN_MONEY:
        sketch.player.cards = sketch.blackjack()
    sketch.player.moves = [move]


def _peek(sketch: BlackjackSketch) -> None:
    sketch.dealer.cards = (sketch.stock.worth(sketch.rng.choice((1, 10))),)
    sketch.focus = DEALER


def _surrender(sketch: BlackjackSketch) -> None:
    against_a_strong_card(sketch, Goal(range(14, 17), (2,), soft=False))
    sketch.player.moves, sketch.player.awkward = [Move.SURRENDER], True


def doubled(sketch: BlackjackSketch, rescued: bool, capped: bool) -> None:
    doubles = sketch.rng.randint(2, MOST_DOUBLES) if capped else 1
    if rescued:
        against_a_strong_card(sketch, Goal(_STIFFS, (2 + doubles,), soft=False, hits_to=11))
    else:
        sketch.makes(Goal(GOOD_HANDS, (2 + doubles,), hits_to=11))
        sketch.dealer_loses()
    sketch.player.moves = [Move.DOUBLE] * doubles + [Move.RESCUE if rescued else Move.STAND]
    if capped:
        most_uncapped = round_down(sketch.rules.table_max / 2 ** (doubles - 1), HALF_DOLLAR)
        sketch.player.least_main = most_uncapped + HALF_DOLLAR


def split_off(sketch: BlackjackSketch) -> None:
    """Make the player's hand the first hand of a split. The second is left to chance."""
    player = sketch.player
    first, *draws = player.cards
    player.cards = (first, sketch.stock.worth(first.points), *draws)
    player.moves.insert(0, Move.SPLIT)


def _split_21(sketch: BlackjackSketch) -> None:
    aces = sketch.rng.random() < 0.8
    sketch.holds(tuple(map(sketch.stock.worth, (1, 10) if aces else (10, 1))))
    split_off(sketch)
    sketch.dealer_loses()


def _parlay(sketch: BlackjackSketch) -> None:
    wager = next(each for each in open_wagers(sketch.variant) if each.parlay)
    pair = sketch.stock.of_ranks(sketch.rng.choice("234679TJQK") * 2)
    sketch.bet(wager.key)
    sketch.player.moves = [Move.PARLAY]
    sketch.holds(sketch.stock.hand(Goal(GOOD_HANDS), pair))
    sketch.dealer_loses()


def _dealer_draws(sketch: BlackjackSketch) -> None:
    sketch.dealer.cards = sketch.stock.hand(Goal(_STIFFS, (2,)))
    sketch.stands()
    sketch.focus = DEALER


def _dealer_stands_on(sketch: BlackjackSketch, cards: int) -> None:
    _dealer_draws(sketch)
    sketch.dealer_makes(range(17, 22), (cards,))


def _one_hit(sketch: BlackjackSketch) -> None:
    sketch.holds(sketch.stock.hand(Goal(range(17, 21), (3,)), fits=lambda card: not card.is_ace))
    sketch.dealer_makes()


def _hit_or_double(sketch: BlackjackSketch) -> None:
    (SKETCHES[Skill.DOUBLE] if sketch.rules.is_pitched else _one_hit)(sketch)


def _no_hit(sketch: BlackjackSketch) -> None:
    sketch.makes(Goal(range(17, 21), (2,)))
    sketch.dealer_makes()


def _scratch_or_tuck(sketch: BlackjackSketch) -> None:
    sketch.rng.choice((_one_hit, _no_hit))(sketch)


def _turning_up(sketch: BlackjackSketch) -> None:
    """Leave every hand face down, so that the dealer has to know where to start."""
    for seat in sketch.seats:
        sketch.makes(Goal(range(17, 21), (2, 3)), sketch.parts[seat])
    sketch.dealer_makes()
    sketch.focus = max(sketch.seats)


def _soft_17(sketch: BlackjackSketch) -> None:
    goal = Goal((17,), (sketch.rng.randint(2, 4),), soft=True, hits_soft_17=False)
    sketch.dealer.cards = sketch.stock.hand(goal)
    sketch.stands()
    sketch.focus = DEALER


def _no_hand_left(sketch: BlackjackSketch) -> None:
    up = sketch.stock.worth(*_STRONG)
    sketch.dealer.cards = sketch.stock.hand(Goal(_STIFFS, (2,)), (up,))
    for seat in sketch.seats:
        if sketch.rng.random() < 0.15:
            sketch.holds(sketch.blackjack(), sketch.parts[seat])
        else:
            sketch.makes(Goal(BUSTS), sketch.parts[seat])
    sketch.focus = DEALER


def _nothing_in_action(sketch: BlackjackSketch) -> None:
    _no_hand_left(sketch)
    breaks = tuple(wager.key for wager in sketch.variant.game.wagers_decided(Decided.BREAK))
    for seat in sketch.seats:
        sketch.parts[seat].barred = breaks


def _bet_on_a_break(sketch: BlackjackSketch, limited: bool = False) -> Wager:
    wager = sketch.rng.choice(break_bets(sketch.variant, limited))
    sketch.bet(wager.key)
    return wager


def _finish_for_break(sketch: BlackjackSketch) -> None:
    _bet_on_a_break(sketch)
    _no_hand_left(sketch)


def _tuck(sketch: BlackjackSketch) -> None:
    _bet_on_a_break(sketch)
    if sketch.rng.random() < 0.4:
        _blackjack(sketch)
    else:
        against_a_strong_card(sketch, Goal(BUSTS))


def _at_the_limit(sketch: BlackjackSketch, over: int) -> None:
    bust = _bet_on_a_break(sketch, limited=True).highest_total + over
    sketch.makes(Goal((bust,), hits_to=bust - 10))
    sketch.dealer_makes(BUSTS)


def _toke(sketch: BlackjackSketch) -> None:
    toke = sketch.rng.choice([each for each in open_wagers(sketch.variant) if each.toke_on])
    side_bet(sketch, toke, sketch.rng.choice(list(sketch.variant.paytables[toke.rule].lines)))


def _floor(sketch: BlackjackSketch) -> None:
    sketch_line(sketch, FREE_BONUS, sketch.rng.choice("78"))


def _signals(sketch: BlackjackSketch) -> None:
    plain = partial(_total, ace=False)
    sketch.rng.choice((plain, _split_21, SKETCHES[Skill.DOUBLE]))(sketch)


SKETCHES: dict[str, Callable[[BlackjackSketch], None]] = {
    Skill.WIN: _win,
    Skill.LOSS: _loss,
    Skill.PUSH: _push,
    Skill.BUST: partial(against_a_strong_card, goal=Goal(BUSTS)),
    Skill.TOTALS: partial(_total, ace=False),
    Skill.SOFT_TOTALS: partial(_total, ace=True),
    Skill.LONG_TOTALS: _long_total,
    Skill.BLACKJACK_3_2: _blackjack,
    Skill.BLACKJACK_6_5: _blackjack,
    Skill.DEALER_BLACKJACK: _dealer_blackjack,
    Skill.INSURANCE: partial(_ace_up, move=Move.INSURE),
    Skill.EVEN_MONEY: partial(_ace_up, move=Move.EVEN_MONEY),
    Skill.PEEK: _peek,
    Skill.SURRENDER: _surrender,
    Skill.DOUBLE: partial(doubled, rescued=False, capped=False),
    Skill.SPLIT_21: _split_21,
    Skill.PARLAY: _parlay,
    Skill.DEALER_DRAWS: _dealer_draws,
    Skill.SOFT_17: _soft_17,
    Skill.STAND_SOFT_17: _soft_17,
    Skill.NOTHING_IN_ACTION: _nothing_in_action,
    Skill.FINISH_FOR_BREAK: _finish_for_break,
    Skill.TUCK: _tuck,
    Skill.WITHIN_LIMIT: partial(_at_the_limit, over=0),
    Skill.BREAK_LIMIT: partial(_at_the_limit, over=1),
    Skill.TOKE: _toke,
    Skill.FLOOR: _floor,
    Skill.SIGNALS: _signals,
    pitch.SIGNALS: _scratch_or_tuck,
    pitch.TURNING_UP: _turning_up,
}
# The two sides on which a test asks these. The skill's own sketch gives one only now and then.
SIDES: dict[str, tuple[Callable[[BlackjackSketch], None], ...]] = {
    Skill.SIGNALS: (_split_21, _hit_or_double),
    pitch.SIGNALS: (_one_hit, _no_hit),
    Skill.DEALER_DRAWS: (partial(_dealer_stands_on, cards=3), partial(_dealer_stands_on, cards=4)),
}
