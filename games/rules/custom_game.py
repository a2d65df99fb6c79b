"""Building a game of blackjack with the side bets that one card room chooses."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from games.core.errors import all_of, either
from games.rules.approval_files import shared_groups
from games.rules.card_scopes import AT_BLACKJACK, CardScope
from games.rules.catalog import GAMES
from games.rules.conditions import DEALER_BLACKJACK, When, asks_for, needs_hole_card
from games.rules.game import ApprovedTables, Decided, Game, RuleInterpretation, Wager
from games.rules.own_bet import OwnBet
from games.rules.own_jackpot import paying_order, with_jackpot
from games.rules.passages import about_wagers, joined, read_passage
from games.rules.paytable import Line, Paytable, Unit

MOST_SIDE_BETS = 4

BLACKJACK = GAMES["blackjack"]
_LETTERS = [game for game in GAMES.values() if game.family == BLACKJACK.family]
_SHARED = shared_groups()
# Every approved blackjack side bet and its toke, by key.
APPROVED_BETS: Mapping[str, Wager] = {k: w for game in _LETTERS for k, w in game.wagers.items()}

_SAYS = {"any": "{cards}{facts} is “{line}”.", "loses": "{cards}{facts} is not on the paytable."}
_SAYS_OF_THE_DEALER = {
    "any": "The dealer's {cards}{facts} is “{line}”.",
    "loses": "The dealer's {cards}{facts} is not on the paytable.",
}
_DEAL_BEFORE_THE_HOLE_CARD = (
    "From your left, deal each player a card, then your up card. Deal each player a second card."
)
_SETTLED = {
    Decided.UP_CARD: "Settle it before anyone plays.",
    Decided.PEEK: "Settle it after the peek.",
    Decided.NEXT_CARD: (
        "Settle it as soon as the player gets a next card by a hit, a double or a split. "
        "If the player gets none, settle it on the two cards."
    ),
    Decided.HOLE_CARD: "Settle it when you turn over your hole card.",
    Decided.BREAK: "It is a break bet with no limit on the player's total.",
}


def build_custom_game(approved: Collection[str], own: Sequence[OwnBet] = ()) -> Game:
    """Blackjack with these approved side bets and the room's own.

    Approved bets come first, in the order of their approval letters and each with its toke. A
    jackpot comes last.
    """
    jackpots, own = [bet for bet in own if bet.stake], [bet for bet in own if not bet.stake]
    wagers = {k: each for k, each in APPROVED_BETS.items() if (each.toke_on or k) in approved}
    letters = [game for game in _LETTERS if game.wagers.keys() & wagers.keys()]
    paytables = {
        key: tables
        for game in letters
        for key, tables in game.paytables.items()
        if (tables.with_wager or key) in wagers
    }
    readings = [each for game in letters for each in game.readings if each.about in wagers]
    chosen = {each.chosen_by for each in paytables.values()} | {each.option for each in readings}
    options = [key for game in letters for key in game.options if key in chosen]
    wagers |= {bet.key: _wager(bet) for bet in own}
    game = replace(
        BLACKJACK,
        decks=tuple(n for n in BLACKJACK.decks if all(n in game.decks for game in letters)),
        continuous_shuffler=all(game.continuous_shuffler for game in letters),
        options=tuple(dict.fromkeys([*options, *BLACKJACK.options])),
        wagers=wagers,
        paytables=paytables | {bet.key: _tables(bet) for bet in own},
        examples=(
            *(each for game in letters for each in game.examples if each["show"] in wagers),
            *BLACKJACK.examples,
        ),
        own_bets=tuple(own),
    )
    shared = [_SHARED[name] for name in _shares(game)]
    readings += [
        RuleInterpretation(**each) for group in shared for each in group.get("readings", ())
    ]
    shared_rules = (read_passage(rule) for group in shared for rule in group["rules"])
    game = with_jackpot(game, jackpots)
    return replace(
        game,
        rules=(*_rules(game), *shared_rules, *game.rules),
        readings=(*readings, *game.readings),
        order=tuple(_order(game)),
    )


def with_every_bet(game: Game) -> Game:
    """The game with every side bet that a table might offer, apart from a room's own bets."""
    return _catalog() if game.takes_side_bets else GAMES[game.key]


@cache
def _catalog() -> Game:
    return replace(build_custom_game(APPROVED_BETS), decks=BLACKJACK.decks)


def known_at(looks: CardScope, whens: Sequence[When]) -> Decided:
    """The moment at which all the cards are known that a bet with these lines depends on."""
    if looks is CardScope.DEALER:
        return Decided.BREAK
    if looks is CardScope.NEXT_CARD:
        return Decided.NEXT_CARD
    if needs_hole_card(whens):
        return Decided.HOLE_CARD
    return Decided.PEEK if asks_for(whens, DEALER_BLACKJACK) else Decided.UP_CARD


def _wager(bet: OwnBet) -> Wager:
    decided = known_at(bet.cards, [line.when for line in bet.lines])
    also = ", and the dealer's first two cards" * (decided is Decided.HOLE_CARD)
    uses = f"This bet uses {AT_BLACKJACK[bet.cards]}{also}."
    wager = Wager(bet.key, bet.name, bet.spot, bet.key, decided, f"{uses} {_SETTLED[decided]}")
    if decided is Decided.BREAK:
        return wager
    return replace(wager, summary_at_pitch=f"{uses} Settle it once those cards are all face up.")


def _tables(bet: OwnBet) -> ApprovedTables:
    lines = {x.key: Line(x.key, x.name, x.pay, Unit.ODDS, when=x.when) for x in bet.lines}
    table = Paytable(bet.key, bet.name, "1", lines, bet.cards)
    says = _SAYS_OF_THE_DEALER if bet.cards is CardScope.DEALER else _SAYS
    return ApprovedTables("", {table.table: table}, {}, says=says, rules=bet.line_rules)


def _shares(game: Game) -> list[str]:
    breaks = game.wagers_decided(Decided.BREAK)
    needed = {
        "break_bets": breaks,
        "break_limits": any(wager.highest_total for wager in breaks),
        "tokes": any(wager.toke_on for wager in game.wagers.values()),
    }
    return [name for name, wanted in needed.items() if wanted]


def within_main_rule(wager: Wager) -> list[str]:
    return [
        about_wagers(f"{wager.name} cannot be more than the main bet.", wager.key)
    ] * wager.within_main


def _rules(game: Game) -> Iterator[str]:
    for wager in game.side_bets:
        yield from within_main_rule(wager)
        yield from wager.rules


def _order(game: Game) -> Iterator[str]:
    check, deal, peek, blackjacks, play, *rest = game.order

    def bets(decided: Decided, early: bool = False) -> list[Wager]:
        return [w for w in game.side_bets if w.decided is decided and w.before_hole_card == early]

    def naming(wagers: list[Wager], words: str, listed: Callable[[list[str]], str] = all_of) -> str:
        if not wagers:
            return ""
        names = listed([each.name for each in wagers])
        return about_wagers(words.format(names), *(each.key for each in wagers))

    def settle(wagers: list[Wager]) -> str:
        return naming(wagers, "Settle {} from your right.")

    yield check
    if early := bets(Decided.UP_CARD, early=True):
        yield _DEAL_BEFORE_THE_HOLE_CARD
        yield joined(settle(early), "Deal the hole card.")
    else:
        yield deal
    if before_play := bets(Decided.UP_CARD):
        yield settle(before_play)
    yield joined(peek, settle(bets(Decided.PEEK)))
    tuck = naming(bets(Decided.BREAK), "Tuck those cards under any {} bet.", either)
    parlaying = (wager for wager in game.side_bets if wager.parlay)
    parlays = (naming([wager], "Ask each {} winner about the parlay.") for wager in parlaying)
    on_next_card = bets(Decided.NEXT_CARD)
    no_card = naming(on_next_card, "After any blackjack, settle {} on the player's two cards.")
    yield joined(paying_order(game, Decided.PEEK), blackjacks, tuck, no_card, *parlays)
    in_play = "Settle {} as soon as the player gets a next card, or stops without one."
    yield joined(play, tuck, naming(on_next_card, in_play))
    turn, *rest = rest
    on_hole_card = (settle(bets(Decided.HOLE_CARD)), paying_order(game, Decided.HOLE_CARD))
    if any(on_hole_card):
        turn = joined("Turn over the hole card.", *on_hole_card, "Finish your hand.")
    yield turn
    yield from rest
