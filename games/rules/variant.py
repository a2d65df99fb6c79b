"""A game as one table deals it: its house rules and the paytables on its felt."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple, Self

from games.core.cards import Cards
from games.core.errors import IllegalError, about, check_format, either, unknown
from games.core.money import dollars, plain
from games.rules.catalog import find_game
from games.rules.custom_game import build_custom_game
from games.rules.game import Game, RuleInterpretation, Wager
from games.rules.house_rules import (
    CHIP_OPTIONS,
    MOST_PITCHED_DECKS,
    OPTIONS,
    ROOM_OPTIONS,
    WAGER_CAP,
    BetLimit,
    HouseRules,
)
from games.rules.meter import Meter
from games.rules.own_bet import OwnBet
from games.rules.own_jackpot import with_jackpot
from games.rules.paytable import Line, Paytable

FORMAT = 1
CHANGED_PAY = "Not an approved paytable"
NO_LETTER = "No approval on file"
STANDARD_RULES = "Standard rules. Check them against your room's approved rules."
NOT_STANDARD = "Not the standard pays"
_BET_LIMITS = "bet_limits"


def flag_of(game: Game, is_changed: bool, is_uncovered: bool) -> str:
    """What to say wherever a table of this game is named. Nothing is said of an approved one."""
    if game.standard_rules:
        return NOT_STANDARD if is_changed else STANDARD_RULES
    return CHANGED_PAY if is_changed else NO_LETTER if is_uncovered else ""


class ChangedPay(NamedTuple):
    """A line whose pay at this table differs from the approved pay."""

    paytable: Paytable
    line: Line
    approved: Line

    @property
    def source(self) -> str:
        return "the approval has"

    def __str__(self) -> str:
        return (
            f"{self.paytable.name}, {self.line.name}: {self.line.pay_words}, "
            f"where {self.source} {self.approved.pay_words}"
        )


class ChangedStandardPay(ChangedPay):
    """A changed pay in a game that has only standard rules."""

    @property
    def source(self) -> str:
        return "the standard pay is"


@dataclass(frozen=True)
class Variant:
    """A game as one table deals it, with that table's house rules and paytables."""

    game: Game
    rules: HouseRules
    paytables: Mapping[str, Paytable]

    def __post_init__(self) -> None:
        object.__setattr__(self, "game", self.game.under(self.rules))

    @classmethod
    def approved(
        cls, game: Game, options: Mapping[str, object] | None = None, cap: Decimal = WAGER_CAP
    ) -> Self:
        """The game with these house options. Refuses what the letter or the wager cap bars."""
        rules = read_rules(game, options or {}, cap)
        check_rules(game, rules, cap)
        return cls(game, rules, approved_paytables(game, rules))

    @property
    def shoe_cards(self) -> Cards:
        return self.game.deck * self.rules.decks

    @cached_property
    def meters(self) -> tuple[Meter, ...]:
        """The meters of this table's jackpot, with the seeds and rates that its options give."""
        return tuple(each.under(self.rules) for each in self.game.meters if self.game.jackpot)

    def meter(self, key: str) -> Meter:
        return {each.key: each for each in self.meters}[key]

    @property
    def jackpot_lines(self) -> Mapping[str, Line]:
        """Every line of the table's jackpot, best first. There are none if it has no jackpot."""
        return self.paytables[self.game.jackpot.rule].lines if self.game.jackpot else {}

    @property
    def jackpot_pays_envy(self) -> bool:
        return any(line.envy for line in self.jackpot_lines.values())

    def limit_of(self, wager: Wager) -> BetLimit:
        return self.rules.limit_of(wager.toke_on or wager.key)

    @property
    def written_rules(self) -> dict[str, str]:
        rules, usual = self.rules, self.game.defaults
        return {
            key: rules.written(key)
            for key in (*self.game.options, *ROOM_OPTIONS)
            if not OPTIONS[key].if_changed or rules.written(key) != usual.written(key)
        }

    @property
    def withheld(self) -> list[str]:
        """The game's wagers that this table does not offer."""
        return list(self.game.withheld)

    @property
    def readings(self) -> tuple[RuleInterpretation, ...]:
        """The game's readings, without those about a choice that this table did not make."""
        return tuple(each for each in self.game.readings if each.about not in self.rules.not_chosen)

    @property
    def printed(self) -> dict[str, Paytable]:
        """The paytables on the felt: all but those of wagers that are not offered."""
        game = self.game
        off = {w.rule for w in game.withheld.values()} - {w.rule for w in game.wagers.values()}
        return {
            key: paytable
            for key, paytable in self.paytables.items()
            if not off & {key, game.paytables[key].with_wager}
        }

    @property
    def changed_pays(self) -> list[ChangedPay]:
        approved = approved_paytables(self.game, self.rules)
        changed = ChangedStandardPay if self.game.standard_rules else ChangedPay
        return [
            changed(paytable, line, approved[key][line.key])
            for key, paytable in self.printed.items()
            for line in paytable.lines.values()
            if line.pay != approved[key][line.key].pay
        ]

    @property
    def is_approved(self) -> bool:
        """Whether an approval letter covers this table and all of its pays.

        House options and limits are the card room's to choose, but a changed pay is not approved.
        """
        return not self.flag

    @property
    def flag(self) -> str:
        """The warning to show wherever the table is named, or an empty string if it is approved."""
        return flag_of(self.game, self.has_other_pays, bool(self.game.uncovered))

    @property
    def has_other_pays(self) -> bool:
        """Whether a pay is changed, or a room's own bet is added to a game of standard rules."""
        return bool(self.changed_pays or (self.game.standard_rules and self.game.own_bets))

    def with_options(self, options: Mapping[str, object], cap: Decimal = WAGER_CAP) -> Self:
        """A copy of the variant with these house options changed.

        The result is not checked with `check_rules`. Changed pays stay as they are, and the other
        pays follow the options.
        """
        chosen = read_rules(self.game, options, cap)
        rules = self.rules.with_values({key: chosen.value(key) for key in options})
        pays: dict[str, dict[str, Fraction]] = {}
        for paytable, line, _ in self.changed_pays:
            pays.setdefault(paytable.key, {})[line.key] = line.pay
        return type(self)(self.game, rules, approved_paytables(self.game, rules)).with_pays(pays)

    def with_pays(self, pays: Mapping[str, Mapping[str, Fraction]]) -> Self:
        paytables = {}
        for key, paytable in self.paytables.items():
            lines = dict(paytable.lines)
            for name, pay in pays.get(key, {}).items():
                if name in lines and pay != lines[name].pay:
                    lines[name] = replace(lines[name], pay=pay, inferred=False)
            paytables[key] = replace(paytable, lines=lines)
        return replace(self, paytables=paytables)

    def with_meter_keys(self, keys: Mapping[str, str]) -> Self:
        """The same table, with each meter of the room's own jackpot under the key given for it."""
        if all(old == new for old, new in keys.items()):
            return self
        bets = (
            bet._replace(
                lines=tuple(line._replace(meter=keys.get(line.meter, "")) for line in bet.lines),
                meters=tuple(meter.rekeyed(keys) for meter in bet.meters),
            )
            for bet in self.game.own_bets
        )
        return self.from_data(self.to_data() | {"own_bets": [bet.to_data() for bet in bets]})

    def to_data(self) -> dict[str, Any]:
        """The variant as JSON data.

        Every rule and pay is written in full, so that a later edit cannot change a stored round.
        """
        limits = [
            [wager, plain(least), plain(most)] for wager, least, most in self.rules.bet_limits
        ]
        return {
            "format": FORMAT,
            "game": self.game.key,
            # Among the rules, since an earlier release refuses a rule that it does not know.
            "rules": {**self.written_rules, **({_BET_LIMITS: limits} if limits else {})},
            "withheld": self.withheld,
            "pays": {
                key: {line.key: str(line.pay) for line in paytable.fixed_lines.values()}
                for key, paytable in self.paytables.items()
            },
            **self._side_bets(),
        }

    def _side_bets(self) -> dict[str, Any]:
        # Lists, since PostgreSQL does not keep the order of an object.
        own = [bet.to_data() for bet in self.game.own_bets]
        if not self.game.takes_side_bets:
            return {"own_bets": own} if own else {}
        return {
            "approved_bets": [wager.key for wager in self.game.side_bets if wager.letter],
            "own_bets": own,
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        check_format("a variant", data.get("format", FORMAT), FORMAT)
        game = find_game(data["game"])
        own = [*map(OwnBet.from_data, data.get("own_bets", ()))]
        if game.takes_side_bets:
            game = build_custom_game(data["approved_bets"], own)
        else:
            game = with_jackpot(game, own)
        options = dict(data["rules"])
        limits = [BetLimit(w, Decimal(a), Decimal(b)) for w, a, b in options.pop(_BET_LIMITS, ())]
        rules = replace(read_rules(game, options), bet_limits=tuple(limits))
        offered = game.without(frozenset(data["withheld"]))
        pays = {
            key: {line: Fraction(pay) for line, pay in lines.items()}
            for key, lines in data["pays"].items()
        }
        return cls(offered, rules, approved_paytables(game, rules)).with_pays(pays)


def choice_offering(game: Game, wager: Wager) -> tuple[str, str]:
    """The house option, and its value, that brings a wager which the usual table lacks."""
    tables = game.paytables[wager.rule]
    return tables.chosen_by, next(iter(tables.tables))


def kinds_of_table(game: Game, cap: Decimal = WAGER_CAP) -> list[Variant]:
    """The game's usual table, and then one for each choice that brings wagers which it lacks."""
    usual = Variant.approved(game, cap=cap)
    choices = dict.fromkeys(choice_offering(game, each) for each in usual.game.ruled_out.values())
    return [usual, *(Variant.approved(game, {key: value}, cap) for key, value in choices)]


def read_rules(game: Game, options: Mapping[str, object], cap: Decimal = WAGER_CAP) -> HouseRules:
    defaults, known = game.defaults, game.defaults.options
    chosen: dict[str, Any] = {
        "table_max": min(defaults.table_max, cap),
        "side_max": min(defaults.side_max, cap),
    }
    for key, value in options.items():
        if key not in known:
            raise unknown("a house rule", key, known)
        if key in game.fixed and str(value) == defaults.written(key):
            continue  # a fixed value need not be among the option's choices
        with about(key):
            chosen[key] = OPTIONS[key].read(value)
    return defaults.with_values(chosen)


def check_rules(game: Game, rules: HouseRules, cap: Decimal = WAGER_CAP) -> None:
    if rules.decks not in game.decks:
        # At a room's own table, a side bet's letter may have no pays for that shoe.
        narrower = (w.name for w in game.side_bets if game.takes_side_bets and _bars(w, rules))
        name = next(narrower, game.name)
        decks = "one deck" if [*game.decks] == [1] else f"{either(game.decks)} decks"
        raise IllegalError(f"{name} uses {decks}, not {rules.decks}")
    if rules.is_pitched and rules.decks > MOST_PITCHED_DECKS:
        raise IllegalError(
            f"a pitch game is dealt from the hand, so it uses 1 or 2 decks, not {rules.decks}"
        )
    for key, value in game.fixed.items():
        if rules.value(key) != value:
            raise IllegalError(f"in {game.name}, {key} is always {game.defaults.written(key)}")
    for bar in game.bars:
        if all(rules.value(key) == value for key, value in bar.when.items()):
            raise IllegalError(bar.why)
    for one, other in combinations(CHIP_OPTIONS, 2):
        if (color := rules.written(one)) == rules.written(other):
            raise IllegalError(
                f"the {OPTIONS[one].name} and the {OPTIONS[other].name} are both {color}"
            )
    for name, least, most in (
        ("table", rules.table_min, rules.table_max),
        ("side bet", rules.side_min, rules.side_max),
        *(("side bet", each.least, each.most) for each in rules.bet_limits),
    ):
        if most > cap:
            raise IllegalError(
                f"a {name} maximum of {dollars(most)} is over the {dollars(cap)} cap on one wager"
            )
        for limit in (each for each in (least, most) if each % game.bet_unit):
            raise IllegalError(
                f"a limit must be a multiple of {game.bet_unit_words}, not {dollars(limit)}"
            )
        if least > most:
            raise IllegalError(
                f"the {name} minimum, {dollars(least)}, is over its maximum, {dollars(most)}"
            )


def _bars(wager: Wager, rules: HouseRules) -> bool:
    return bool(wager.letter) and rules.decks not in find_game(wager.letter).decks


def approved_paytables(game: Game, rules: HouseRules) -> dict[str, Paytable]:
    paytables = {}
    for key, approved in game.paytables.items():
        if paytable := approved.chosen(rules):
            lines = {
                name: line
                for name, line in paytable.lines.items()
                if rules.decks >= approved.fewest_decks.get(name, 1)
            }
            paytables[key] = replace(paytable, lines=lines)
    return paytables
