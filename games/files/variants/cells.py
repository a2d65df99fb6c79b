"""Converting between a sheet's text cells and a variant.

Each fault is kept with its cell, so nothing that was typed is lost.

A cell is named rule.OPTION, offer.WAGER, limit.WAGER or pay.PAYTABLE.LINE, or is one of those that
bets.py reads. An empty or missing cell takes the approved value.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction

from games.core.errors import IllegalError
from games.files.variants.bets import BetReader, as_typed
from games.files.variants.faults import kept
from games.files.variants.limits import read_bet_limit, with_own_limits
from games.files.variants.pays import read_pay
from games.rules.catalog import GAMES
from games.rules.custom_game import MOST_SIDE_BETS, build_custom_game, with_every_bet
from games.rules.game import Game
from games.rules.house_rules import OPTIONS, SET_BY_THE_BANK, BetLimit, HouseRules
from games.rules.named_results import NAMED_RESULTS
from games.rules.own_bet import OwnBet
from games.rules.own_jackpot import with_jackpot
from games.rules.paytable import Line
from games.rules.variant import Variant, approved_paytables, check_rules, read_rules

Cells = Mapping[str, str]
TOGETHER = ""  # where a fault of several cells together is kept
YES, NO = "yes", "no"


@dataclass(frozen=True)
class Sheet:
    """The result of reading a variant's cells: the variant, its own bets and any faults."""

    variant: Variant  # from the cells that could be read; fit to deal only with no faults
    faults: dict[str, str]
    bets: dict[int, OwnBet] = field(default_factory=dict)  # on the felt or not
    line_keys: dict[str, str] = field(default_factory=dict)  # by bet.N.M, of those that were read
    limits: dict[str, BetLimit] = field(default_factory=dict)  # by wager, on the felt or not
    meter_keys: dict[str, str] = field(default_factory=dict)  # by bet.N.meter.K

    @property
    def spare_bets(self) -> list[OwnBet]:
        """The room's own bets that are defined but are not on the felt."""
        return [bet for bet in self.bets.values() if bet not in self.variant.game.own_bets]


def sheet_options(game: Game) -> list[str]:
    return [key for key in game.options if key not in SET_BY_THE_BANK]


def table_options(game: Game) -> list[str]:
    """The options that are few enough to list in one place, which leaves out a house way."""
    return [key for key in sheet_options(game) if key not in game.house_way_options]


def typed_options(game: Game) -> list[str]:
    return [*sheet_options(game), *game.room_options]


def goes_without_saying(game: Game, option: str, text: str) -> bool:
    """Whether a rule's cell is left out, because it is optional and has its default value.

    Leaving it out means that a sheet which never had the cell is not changed.
    """
    optional = OPTIONS[option].if_changed or option not in GAMES[game.key].options
    return optional and text == game.defaults.written(option)


def read_sheet(game: Game, cells: Cells, cap: Decimal) -> Sheet:
    approved = {f"offer.{each.key}": each for each in with_every_bet(game).side_bets}
    beside = [
        x for cell, x in approved.items() if cells.get(cell) == YES or not game.takes_side_bets
    ]
    own = BetReader(cells if takes_own_bets(game) else {}, beside, game, cap)
    faults, bets = own.faults, own.bets
    offered_at = {f"bet.{number}.offer": bet for number, bet in bets.items()}
    laid = _laid_jackpot(game, cells, offered_at, faults)
    if game.takes_side_bets:
        offers = {cell: x.key for cell, x in (approved | offered_at).items() if not x.stake}
        laid += _laid(cells, offers, faults)
    if takes_own_bets(game):
        game = with_own_bets(game, laid, [x for x in bets.values() if x.key in laid and x.lines])
    rules = _rules(game, cells, cap, faults)
    game = game.under(rules)
    offered = game.without(frozenset(k for k in game.wagers if cells.get(f"offer.{k}") == NO))
    limits = _limits(offered, bets, cells, cap, faults)
    rules = replace(rules, bet_limits=tuple(limits[k] for k in offered.wagers if k in limits))
    variant = Variant(offered, rules, approved_paytables(game, rules))
    variant = _by_its_approved_name(variant.with_pays(_typed_pays(variant, cells, faults)))
    with kept(faults, TOGETHER):
        check_rules(game, variant.rules, cap)
    return Sheet(variant, faults, bets, own.line_keys, limits, own.meter_keys)


def takes_own_bets(game: Game) -> bool:
    """Whether a room can put a side bet or a jackpot of its own on this game."""
    return game.takes_side_bets or bool(game.jackpot_cards)


def named_results(game: Game) -> dict[str, str]:
    """The game's own results that a jackpot's line can name, each with what it means."""
    return {k: x for cards in game.jackpot_cards for k, x in NAMED_RESULTS.get(cards, {}).items()}


def with_own_bets(game: Game, approved: Collection[str], own: Sequence[OwnBet]) -> Game:
    """The game with the room's own bets, and at plain blackjack with these approved ones."""
    if game.takes_side_bets:
        return build_custom_game(approved, own)
    return with_jackpot(GAMES[game.key], own)


def _laid(cells: Cells, offers: Mapping[str, str], faults: dict[str, str]) -> list[str]:
    """The keys of the side bets that are on the felt, with a fault for each one too many.

    They are taken in the order of the cells, so that a file's fault is on the line that went over
    the limit.
    """
    listed = [cell for cell, text in cells.items() if cell in offers and text == YES]
    for cell in listed[MOST_SIDE_BETS:]:
        faults[cell] = f"a table can have at most {MOST_SIDE_BETS} side bets, not {len(listed)}"
    return [offers[cell] for cell in listed[:MOST_SIDE_BETS]]


def _laid_jackpot(
    game: Game, cells: Cells, bets: Mapping[str, OwnBet], faults: dict[str, str]
) -> list[str]:
    """The key of the room's own jackpot if it is on the felt, with a fault for any second one."""
    laid: list[OwnBet] = []
    for cell, text in cells.items():
        if cell in bets and bets[cell].stake and text == YES:
            with kept(faults, cell):
                with_own_bets(game, (), [*laid, bets[cell]])
                laid.append(bets[cell])
    return [bet.key for bet in laid]


def _limits(
    game: Game, bets: Mapping[int, OwnBet], cells: Cells, cap: Decimal, faults: dict[str, str]
) -> dict[str, BetLimit]:
    wagers = {f"limit.{each.key}": each.key for each in with_own_limits(game) if each.letter}
    wagers |= {f"bet.{number}.limit": bet.key for number, bet in bets.items() if not bet.stake}
    limits = {}
    for cell, wager in wagers.items():
        if text := cells.get(cell, "").strip():
            with kept(faults, cell):
                limits[wager] = read_bet_limit(wager, text, cap)
    return limits


def _rules(game: Game, cells: Cells, cap: Decimal, faults: dict[str, str]) -> HouseRules:
    chosen = {}
    for key in typed_options(game):
        if text := cells.get(f"rule.{key}", "").strip():
            with kept(faults, f"rule.{key}"):
                _check_alone(game, key, text, cap)
                chosen[key] = text
    typed = read_rules(game, chosen, cap)
    return read_rules(game, {key: text for key, text in chosen.items() if typed.uses(key)}, cap)


def _typed_pays(
    variant: Variant, cells: Cells, faults: dict[str, str]
) -> dict[str, dict[str, Fraction]]:
    pays: dict[str, dict[str, Fraction]] = defaultdict(dict)
    own = {bet.key for bet in variant.game.own_bets}
    for key, paytable in variant.printed.items():
        for line in () if key in own else paytable.fixed_lines.values():
            if text := cells.get(cell := f"pay.{key}.{line.key}", "").strip():
                with kept(faults, cell):
                    pays[key][line.key] = _read_line(key, line, text)
    return pays


def _check_alone(game: Game, key: str, text: str, cap: Decimal) -> None:
    value = OPTIONS[key].read(text)
    if key in ("decks", "table_max", "side_max"):
        usual = read_rules(game, dict.fromkeys(("table_min", "side_min"), game.bet_unit), cap)
        check_rules(game, replace(usual, **{key: value}), cap)


def _read_line(paytable: str, line: Line, text: str) -> Fraction:
    pay = read_pay(text, line.unit)
    if paytable == "bonus_21" and pay < 1:
        raise IllegalError("a player's 21 always wins, so a bonus must pay at least 1 to 1")
    return pay


def _by_its_approved_name(variant: Variant) -> Variant:
    """The variant, switched to another approved paytable if its typed pays equal that one.

    Such pays count as that paytable, and are barred wherever it is barred.
    """
    game = variant.game
    for option in {game.paytables[each.paytable.key].chosen_by for each in variant.changed_pays}:
        keys = [key for key in variant.paytables if game.paytables[key].chosen_by == option]
        for choice in OPTIONS[option].choices if option not in ("", "decks") else ():
            rules = variant.rules.with_values({option: OPTIONS[option].read(choice)})
            theirs = approved_paytables(game, rules)
            if all(
                k in theirs and _pays(theirs[k].lines) == _pays(variant.paytables[k].lines)
                for k in keys
            ):
                paytables = {**variant.paytables, **{key: theirs[key] for key in keys}}
                variant = replace(variant, rules=rules, paytables=paytables)
                break
    return variant


def _pays(lines: Mapping[str, Line]) -> list[Fraction]:
    return [line.pay for line in lines.values()]


def cells_of(variant: Variant) -> dict[str, str]:
    game = variant.game
    cells = {
        f"rule.{key}": text
        for key, text in variant.written_rules.items()
        if key not in SET_BY_THE_BANK and not goes_without_saying(game, key, text)
    }
    if game.takes_side_bets:
        cells |= {f"offer.{wager.key}": YES for wager in game.side_bets if wager.letter}
    cells |= {f"offer.{key}": NO for key in variant.withheld}
    cells |= {f"pay.{c.paytable.key}.{c.line.key}": c.line.pay_words for c in variant.changed_pays}
    limits = {limit.wager: limit.written for limit in variant.rules.bet_limits}
    for number, bet in enumerate(game.own_bets, 1):
        typed = as_typed(number, bet)
        typed.parts["offer"] = YES
        if bet.key in limits:
            typed.parts["limit"] = limits.pop(bet.key)
        cells |= typed.cells
    return cells | {f"limit.{wager}": text for wager, text in limits.items()}
