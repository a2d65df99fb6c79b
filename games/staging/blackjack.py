"""Sketches for the traps of the blackjack games, SP21 among them."""

from collections.abc import Callable
from functools import partial

from games.game import STAX, Decided, Wager
from games.money import HALF_DOLLAR, round_down
from games.plays import Move
from games.rounds.hand import MOST_DOUBLES
from games.rounds.steps import DEALER
from games.skills import Skill
from games.staging.lines import bonus_hand, side_bet, sketch_line, suited_sevens
from games.staging.sketch import GOOD_HANDS, Sketch, break_bets, open_wagers
from games.staging.stock import BUSTS, Goal
from games.totals import total

_STIFFS = range(12, 17)
_STRONG = (7, 8, 9, 10)


def _win(sketch: Sketch) -> None:
    sketch.makes(Goal(GOOD_HANDS))
    sketch.dealer_loses()


def _loss(sketch: Sketch) -> None:
    sketch.stands()
    sketch.dealer_makes(range(total(sketch.player.cards) + 1, 22))


def _push(sketch: Sketch) -> None:
    sketch.stands()
    sketch.dealer_makes((total(sketch.player.cards),))


def _against_a_strong_card(sketch: Sketch, goal: Goal) -> None:
    sketch.makes(goal)
    sketch.dealer.cards = (sketch.stock.worth(*_STRONG),)
    sketch.dealer_makes()


def _long_total(sketch: Sketch) -> None:
    goal = Goal(range(17, 25), (sketch.rng.choice((5, 5, 6)),))
    sketch.holds(sketch.stock.hand(goal, fits=lambda card: not card.is_ace))
    if sketch.rules.totals_called == "dealer":
        sketch.dealer_makes(lengths=(5, 6))
    else:
        sketch.dealer_makes()


def _total(sketch: Sketch, ace: bool) -> None:
    start = (sketch.stock.worth(1),) if ace else ()
    goal = Goal(range(17, 24), (3, 4))
    sketch.holds(sketch.stock.hand(goal, start, lambda card: ace or not card.is_ace))
    sketch.dealer_makes()


def _blackjack(sketch: Sketch) -> None:
    sketch.holds(sketch.blackjack())
    sketch.player.awkward = True
    sketch.dealer_makes()


def _dealer_blackjack(sketch: Sketch) -> None:
    sketch.dealer.cards = sketch.blackjack()
    sketch.makes(Goal(range(9, 21), (2,)))


def _ace_up(sketch: Sketch, move: Move) -> None:
    sketch.dealer.cards = (sketch.stock.worth(1),)
    if sketch.rng.random() < 0.5:
        sketch.dealer.cards += (sketch.stock.worth(10),)
    if move is Move.EVEN_MONEY:
        sketch.player.cards = sketch.blackjack()
    sketch.player.moves = [move]


def _peek(sketch: Sketch) -> None:
    sketch.dealer.cards = (sketch.stock.worth(sketch.rng.choice((1, 10))),)
    sketch.focus = DEALER


def _surrender(sketch: Sketch) -> None:
    _against_a_strong_card(sketch, Goal(range(14, 17), (2,), soft=False))
    sketch.player.moves, sketch.player.awkward = [Move.SURRENDER], True


def _doubled(sketch: Sketch, rescued: bool, capped: bool) -> None:
    doubles = sketch.rng.randint(2, MOST_DOUBLES) if capped else 1
    if rescued:
        _against_a_strong_card(sketch, Goal(_STIFFS, (2 + doubles,), soft=False, hits_to=11))
    else:
        sketch.makes(Goal(GOOD_HANDS, (2 + doubles,), hits_to=11))
        sketch.dealer_loses()
    sketch.player.moves = [Move.DOUBLE] * doubles + [Move.RESCUE if rescued else Move.STAND]
    if capped:
        most_uncapped = round_down(sketch.rules.table_max / 2 ** (doubles - 1), HALF_DOLLAR)
        sketch.player.least_main = most_uncapped + HALF_DOLLAR


def _split_off(sketch: Sketch) -> None:
    """Makes the player's hand the first of a split. The second is left to the cards."""
    player = sketch.player
    first, *draws = player.cards
    player.cards = (first, sketch.stock.worth(first.points), *draws)
    player.moves.insert(0, Move.SPLIT)


def _split_21(sketch: Sketch) -> None:
    aces = sketch.rng.random() < 0.8
    sketch.holds(tuple(map(sketch.stock.worth, (1, 10) if aces else (10, 1))))
    _split_off(sketch)
    sketch.dealer_loses()


def _no_bonus(sketch: Sketch, split: bool) -> None:
    bonus_hand(sketch, sketch.rng.choice(("five_cards", "six_cards", "mixed", "suited", "spades")))
    if split:
        _split_off(sketch)
    else:
        sketch.player.moves[-1] = Move.DOUBLE


def _parlay(sketch: Sketch) -> None:
    wager = next(each for each in open_wagers(sketch.variant) if each.parlay)
    pair = sketch.stock.of_ranks(sketch.rng.choice("234679TJQK") * 2)
    sketch.bet(wager.key)
    sketch.player.moves = [Move.PARLAY]
    sketch.holds(sketch.stock.hand(Goal(GOOD_HANDS), pair))
    sketch.dealer_loses()


def _dealer_draws(sketch: Sketch) -> None:
    sketch.dealer.cards = sketch.stock.hand(Goal(_STIFFS, (2,)))
    sketch.stands()
    sketch.focus = DEALER


def _dealer_stands_on(sketch: Sketch, cards: int) -> None:
    _dealer_draws(sketch)
    sketch.dealer_makes(range(17, 22), (cards,))


def _one_hit(sketch: Sketch) -> None:
    sketch.holds(sketch.stock.hand(Goal(range(17, 21), (3,)), fits=lambda card: not card.is_ace))
    sketch.dealer_makes()


def _soft_17(sketch: Sketch) -> None:
    goal = Goal((17,), (sketch.rng.randint(2, 4),), soft=True, hits_soft_17=False)
    sketch.dealer.cards = sketch.stock.hand(goal)
    sketch.stands()
    sketch.focus = DEALER


def _no_hand_left(sketch: Sketch) -> None:
    up = sketch.stock.worth(*_STRONG)
    sketch.dealer.cards = sketch.stock.hand(Goal(_STIFFS, (2,)), (up,))
    for seat in sketch.seats:
        if sketch.rng.random() < 0.15:
            sketch.holds(sketch.blackjack(), sketch.parts[seat])
        else:
            sketch.makes(Goal(BUSTS), sketch.parts[seat])
    sketch.focus = DEALER


def _nothing_in_action(sketch: Sketch) -> None:
    _no_hand_left(sketch)
    breaks = tuple(wager.key for wager in sketch.variant.game.wagers_decided(Decided.BREAK))
    for seat in sketch.seats:
        sketch.parts[seat].barred = breaks


def _bet_on_a_break(sketch: Sketch, limited: bool = False) -> Wager:
    wager = sketch.rng.choice(break_bets(sketch.variant, limited))
    sketch.bet(wager.key)
    return wager


def _finish_for_break(sketch: Sketch) -> None:
    _bet_on_a_break(sketch)
    _no_hand_left(sketch)


def _tuck(sketch: Sketch) -> None:
    _bet_on_a_break(sketch)
    if sketch.rng.random() < 0.4:
        _blackjack(sketch)
    else:
        _against_a_strong_card(sketch, Goal(BUSTS))


def _at_the_limit(sketch: Sketch, over: int) -> None:
    bust = _bet_on_a_break(sketch, limited=True).highest_total + over
    sketch.makes(Goal((bust,), hits_to=bust - 10))
    sketch.dealer_makes(BUSTS)


def _toke(sketch: Sketch) -> None:
    toke = sketch.rng.choice([each for each in open_wagers(sketch.variant) if each.toke_on])
    side_bet(sketch, toke, sketch.rng.choice(list(sketch.variant.paytables[toke.rule].lines)))


def _floor(sketch: Sketch) -> None:
    if "free_bonus" in sketch.variant.paytables:
        sketch_line(sketch, "free_bonus", sketch.rng.choice("78"))
    else:
        suited_sevens(sketch)


def _keypad(sketch: Sketch) -> None:
    sketch_line(sketch, STAX, sketch.rng.choice(list(sketch.variant.paytables[STAX].lines)))


def _late_bettor(sketch: Sketch) -> None:
    sketch.bet(STAX)
    sketch.parts[sketch.neighbor()].wagers = dict(sketch.player.wagers)
    sketch.late_bettor = sketch.focus


def _signals(sketch: Sketch) -> None:
    plain = partial(_total, ace=False)
    sketch.rng.choice((plain, _split_21, SKETCHES[Skill.DOUBLE]))(sketch)


SKETCHES: dict[str, Callable[[Sketch], None]] = {
    Skill.WIN: _win,
    Skill.LOSS: _loss,
    Skill.PUSH: _push,
    Skill.BUST: partial(_against_a_strong_card, goal=Goal(BUSTS)),
    Skill.PLAYER_21: partial(_against_a_strong_card, goal=Goal((21,), (3, 4))),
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
    Skill.DOUBLE: partial(_doubled, rescued=False, capped=False),
    Skill.RESCUE: partial(_doubled, rescued=True, capped=False),
    Skill.CAPPED_REDOUBLE: partial(_doubled, rescued=False, capped=True),
    Skill.CAPPED_RESCUE: partial(_doubled, rescued=True, capped=True),
    Skill.SPLIT_21: _split_21,
    Skill.NO_BONUS_DOUBLED: partial(_no_bonus, split=False),
    Skill.NO_BONUS_SPLIT: partial(_no_bonus, split=True),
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
    Skill.KEYPAD: _keypad,
    # Only the Star is sure to be over what is paid at once, whatever the meters hold.
    Skill.CHECK: partial(sketch_line, paytable=STAX, line="star"),
    Skill.LATE_BETTOR: _late_bettor,
    Skill.SIGNALS: _signals,
}
# The two sides on which a test asks these. The skill's own sketch gives one only now and then.
SIDES: dict[str, tuple[Callable[[Sketch], None], ...]] = {
    Skill.SIGNALS: (_split_21, _one_hit),
    Skill.DEALER_DRAWS: (partial(_dealer_stands_on, cards=3), partial(_dealer_stands_on, cards=4)),
}


def sketch_blackjack(sketch: Sketch, skill: str) -> None:
    paytable, _, line = skill.partition(".")
    if line:
        sketch_line(sketch, paytable, line)
    else:
        SKETCHES[skill](sketch)
