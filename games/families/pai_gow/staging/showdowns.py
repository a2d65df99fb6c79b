"""Hands for naming, comparing and settling the main bet."""

from collections.abc import Callable

from games.core.cards import JOKER, Cards
from games.core.poker import ACE, HAND_SIZE, JACK, KING, QUEEN, Category, value_of
from games.engine.commission import ODD_STAKES, ROUND_STAKES, StakeTest, stakes_within_limits
from games.engine.sketches.sketch import Sketcher
from games.engine.skills import Skill
from games.engine.steps import DEALER
from games.families.pai_gow import main_bet, reading
from games.families.pai_gow.hands import Setting, pai_gow_top
from games.families.pai_gow.house_way import set_hand
from games.families.pai_gow.players import another_low
from games.families.pai_gow.staging.recipes import (
    Picker,
    Recipe,
    any_hand,
    five_aces,
    grouped,
    pai_gow,
)
from games.families.pai_gow.staging.sketch import PaiGowSketch
from games.rules.house_rules import HouseRules

Showdown = Callable[[Setting, Setting], object]  # given the player's setting, and then the dealer's
LowHand = Callable[[Cards, HouseRules], Cards]
# By category, a recipe for seven cards that the house way mostly sets with that high hand.
_HIGH_HANDS: dict[Category, Recipe] = {
    Category.TWO_PAIRS: grouped(2, 2, 2),
    Category.THREE_OF_A_KIND: grouped(3),
    Category.STRAIGHT: lambda p: p.run(tops=range(6, ACE + 1)).singles(),
    Category.FLUSH: lambda p: p.flush().singles(),
    Category.FULL_HOUSE: grouped(3, 2, 2),
}


def _by_the_house_way(cards: Cards, rules: HouseRules) -> Cards:
    return ()


def _last_two(cards: Cards, rules: HouseRules) -> Cards:
    return cards[HAND_SIZE:]


def _fouled(cards: Cards, rules: HouseRules) -> Cards:
    return another_low(cards, rules, fouls=True)


def showdown(
    fits: Showdown,
    dealer: Recipe = any_hand,
    player: Callable[[Picker, Setting], Picker] = lambda picker, dealer: any_hand(picker),
    low: LowHand = _by_the_house_way,
    dealer_fits: Callable[[Setting], object] = bool,
) -> Sketcher:
    """A sketcher that deals the dealer a hand, and then finds one for the player that fits."""

    def sketcher(sketch: PaiGowSketch) -> None:
        rules = sketch.rules

        def as_set(cards: Cards, how: LowHand) -> Setting:
            own = how(cards, rules)
            return Setting.of(cards, own, rules) if own else set_hand(cards, rules).usual

        held = sketch.give(DEALER, dealer, lambda c: dealer_fits(as_set(c, _by_the_house_way)))
        theirs = as_set(held, _by_the_house_way)
        cards = sketch.give(
            sketch.focus, lambda p: player(p, theirs), lambda c: fits(as_set(c, low), theirs)
        )
        sketch.lows[sketch.focus] = low(cards, rules)

    return sketcher


def either(*sketchers: Sketcher) -> Sketcher:
    return lambda sketch: sketch.rng.choice(sketchers)(sketch)


def _named(category: Category, five: Recipe) -> Sketcher:
    """A player who has five such cards as their high hand."""

    def sketcher(sketch: PaiGowSketch) -> None:
        def fits(cards: Cards) -> bool:
            setting = Setting.of(cards, cards[HAND_SIZE:], sketch.rules)
            return setting.high_rank.category is category and not setting.is_foul

        cards = sketch.give(sketch.focus, lambda p: five(p).singles(to=HAND_SIZE).any_cards(), fits)
        sketch.lows[sketch.focus] = cards[HAND_SIZE:]

    return sketcher


def _between(one: Recipe, other: Recipe, *tests: Callable[[Setting], object]) -> Sketcher:
    """Two such hands, each of which passes its own test. Either of them may be the dealer's."""

    def facing(dealer: int) -> Sketcher:
        recipes, player = (one, other), 1 - dealer
        return showdown(
            lambda ours, theirs: tests[player](ours),
            recipes[dealer],
            lambda picker, theirs: recipes[player](picker),
            dealer_fits=tests[dealer],
        )

    return either(facing(0), facing(1))


def _is(category: Category) -> Callable[[Setting], bool]:
    return lambda setting: setting.high_rank.category is category


def _categories(one: Category, other: Category) -> Sketcher:
    return _between(_HIGH_HANDS[one], _HIGH_HANDS[other], _is(one), _is(other))


def _wheel_against(*tops: int) -> Sketcher:
    return _between(
        lambda p: p.run(tops=[HAND_SIZE]).singles(range(7, ACE)),
        lambda p: p.run(tops=tops).singles(),
        lambda setting: setting.high_rank.is_wheel and _is(Category.STRAIGHT)(setting),
        lambda setting: _is(Category.STRAIGHT)(setting) and setting.high_rank.values[0] in tops,
    )


def _sharing_high(count: int) -> Callable[[Picker, Setting], Picker]:
    """The player's cards begin with the values of this many of the dealer's best high cards."""

    def recipe(picker: Picker, dealer: Setting) -> Picker:
        values = sorted(map(value_of, dealer.high), key=dealer.high_rank.values.index)
        return picker.cards(*values[:count]).singles(to=HAND_SIZE).any_cards()

    return recipe


def _sharing_low(count: int) -> Callable[[Picker, Setting], Picker]:
    return lambda p, dealer: p.cards(*map(value_of, dealer.low[:count])).any_cards()


def _same_name(player: Setting, dealer: Setting) -> bool:
    ours, theirs = player.high_rank, dealer.high_rank
    return ours.words == theirs.words and ours != theirs and not player.is_foul


def _high_copy(player: Setting, dealer: Setting) -> bool:
    return player.high_rank == dealer.high_rank and not player.is_foul


def _low_copy(player: Setting, dealer: Setting) -> bool:
    return player.low_rank == dealer.low_rank


def _second_card_decides(player: Setting, dealer: Setting) -> bool:
    ours, theirs = player.low_rank, dealer.low_rank
    return (
        ours != theirs and ours.values[:1] == theirs.values[:1] and ours.category == theirs.category
    )


def _one_pair(setting: Setting) -> bool:
    return _is(Category.ONE_PAIR)(setting) and JOKER not in setting.cards


def _has_a_low_pair(setting: Setting) -> bool:
    return setting.low_rank.category is Category.ONE_PAIR and setting.low_rank.values[0] < JACK


def _has_an_ace_low(setting: Setting) -> bool:
    return setting.low_rank.category is Category.HIGH_CARD and setting.low_rank.values[0] == ACE


def _winning(hands: int, copies: int | None = None) -> Showdown:
    """The player wins this many hands, and would win `copies` if copies went to the player."""

    def fits(player: Setting, dealer: Setting) -> bool:
        counts = player.hands_won(dealer), player.hands_won(dealer, with_copies=True)
        return counts == (hands, hands if copies is None else copies) and not player.is_foul

    return fits


def _all(*tests: Showdown) -> Showdown:
    return lambda player, dealer: all(test(player, dealer) for test in tests)


def _wins_high(player: Setting, dealer: Setting) -> bool:
    return player.high_rank > dealer.high_rank


def _wins_low(player: Setting, dealer: Setting) -> bool:
    return player.low_rank > dealer.low_rank


def _is_a_costly_foul(player: Setting, dealer: Setting) -> bool:
    return player.is_foul and player.hands_won(dealer) > 0


def _win_of(amounts: StakeTest, odd: bool, hands: Sketcher | None = None) -> Sketcher:
    def sketcher(sketch: PaiGowSketch) -> None:
        (hands or showdown(_winning(2)))(sketch)
        if main_bet.has_odd_commission(sketch.rules):
            legal = stakes_within_limits(sketch.rules, odd)
            sketch.player.main_amounts = list(filter(amounts, legal)) or legal

    return sketcher


def _against_a_pai_gow(top: int, fits: Showdown, low: LowHand = _by_the_house_way) -> Sketcher:
    return showdown(fits, pai_gow(top), low=low, dealer_fits=lambda s: pai_gow_top(s.cards))


def _flush_with_the_joker(setting: Setting) -> bool:
    return _is(Category.FLUSH)(setting) and JOKER in setting.high


def _foul_with(recipe: Recipe) -> Sketcher:
    return showdown(_is_a_costly_foul, player=lambda picker, _: recipe(picker), low=_fouled)


# For a dealer who thinks that any pai gow pushes.
_NEAR_QUEEN_HIGH = either(*(_against_a_pai_gow(top, _winning(2)) for top in (JACK, KING)))
SHOWDOWN_SIDES: dict[str, tuple[Sketcher, ...]] = {
    reading.NAME_GROUPS: (
        _named(Category.TWO_PAIRS, lambda p: p.groups(2, 2)),
        _named(Category.FULL_HOUSE, lambda p: p.groups(3, 2)),
        _named(Category.ONE_PAIR, lambda p: p.groups(2)),
        _named(Category.THREE_OF_A_KIND, lambda p: p.groups(3)),
        _named(Category.FOUR_OF_A_KIND, lambda p: p.groups(4)),
    ),
    reading.NAME_RUNS: (
        _named(Category.STRAIGHT, lambda p: p.run()),
        _named(Category.FLUSH, lambda p: p.flush()),
        _named(Category.HIGH_CARD, lambda p: p.rng.choice((p.run, p.flush))(4)),
        _named(Category.STRAIGHT_FLUSH, lambda p: p.run(tops=range(6, ACE), suited=True)),
    ),
    reading.THE_JOKER: (
        _named(Category.STRAIGHT, lambda p: p.run(joker=True)),
        _named(Category.ONE_PAIR, lambda p: p.joker().groups(p.rng.choice((1, 2)))),
        _named(Category.FLUSH, lambda p: p.flush(joker=True)),
        either(
            _named(Category.FIVE_ACES, five_aces),
            _named(Category.THREE_OF_A_KIND, lambda p: p.joker().groups(3)),
        ),
    ),
    reading.HIGHER_RANK: (
        _categories(Category.STRAIGHT, Category.FLUSH),
        _categories(Category.TWO_PAIRS, Category.THREE_OF_A_KIND),
        _categories(Category.THREE_OF_A_KIND, Category.STRAIGHT),
        _categories(Category.FLUSH, Category.FULL_HOUSE),
    ),
    reading.SAME_RANK: (
        showdown(_same_name, grouped(2), _sharing_high(2), _last_two, _one_pair),
        showdown(_high_copy, grouped(2), _sharing_high(HAND_SIZE), _last_two, _one_pair),
        _between(
            lambda p: p.flush(joker=True).singles(),
            _HIGH_HANDS[Category.FLUSH],
            _flush_with_the_joker,
            _is(Category.FLUSH),
        ),
    ),
    reading.THE_WHEEL: (_wheel_against(QUEEN, KING), _wheel_against(ACE)),
    reading.LOW_HANDS: (
        _between(
            grouped(2, 2),
            lambda p: p.card(ACE).groups(2).singles(),
            _has_a_low_pair,
            _has_an_ace_low,
        ),
        showdown(_second_card_decides, grouped(2), _sharing_low(1)),
        showdown(_low_copy, grouped(2), _sharing_low(2)),
    ),
    Skill.WIN: (_win_of(ROUND_STAKES[0], False, _NEAR_QUEEN_HIGH), _win_of(ROUND_STAKES[1], False)),
    Skill.ODD_COMMISSION: tuple(_win_of(amounts, True) for amounts in ODD_STAKES),
    Skill.LOSS: (showdown(_winning(0)), showdown(_winning(0), low=another_low)),
    Skill.PUSH: (showdown(_all(_winning(1), _wins_high)), showdown(_all(_winning(1), _wins_low))),
    main_bet.COPY: (
        either(
            showdown(_all(_winning(1, 2), _low_copy), grouped(2), _sharing_low(2)),
            showdown(_winning(1, 2), grouped(2), _sharing_high(HAND_SIZE), _last_two, _one_pair),
        ),
        # This one loses, for a dealer who pushes every copy.
        showdown(_all(_winning(0, 1), _low_copy), grouped(2), _sharing_low(2)),
    ),
    main_bet.FOUL: (_foul_with(grouped(2, 2)), _foul_with(grouped())),
    main_bet.QUEEN_PUSH: (
        _against_a_pai_gow(QUEEN, _winning(2)),
        either(
            _against_a_pai_gow(QUEEN, _winning(0)),
            _against_a_pai_gow(QUEEN, lambda player, _: player.is_foul, _fouled),
        ),
    ),
}
