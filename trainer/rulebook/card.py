"""A game's study card, from the data and the code that settle its bets."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from random import Random
from typing import Any, NamedTuple

from django.conf import settings

from games.core.cards import Cards
from games.core.errors import RefusedError, either
from games.engine.judge.payouts import method_words
from games.engine.limits import side_limits
from games.engine.registry import family_of
from games.engine.rounds import settle
from games.engine.scripts import Script, read_script
from games.engine.skills import LOSES
from games.engine.steps import DEALER, Duty
from games.engine.topics import skill_keys
from games.files.variants.cells import table_options
from games.files.variants.limits import with_own_limits
from games.jackpots.awards import worth
from games.jackpots.meters import seeds
from games.rules.catalog import GAMES
from games.rules.game import ApprovedTables, Game
from games.rules.house_rules import LEAST_PAID_AT_ONCE, OPTIONS
from games.rules.passages import without
from games.rules.paytable import Line, Paytable
from games.rules.variant import Variant, kinds_of_table
from games.training.staging import stage
from trainer.common.fields import sentence
from trainer.rulebook.jackpot import envy_words, from_seed
from trainer.rulebook.posted import INFERRED, commission_by_chip, full_terms, spelled_out
from trainer.tables.felt import drawing
from trainer.tables.felt.page import artwork

# The kinds of wager that a rule which games share may be about.
_KINDS = frozenset({"break", "toke"})
_PROCEDURE = ("double_on", "settling_order", "totals_called")


class Grid(NamedTuple):
    """One paytable, with a column for each approved version."""

    name: str
    columns: list[str]
    rows: list[tuple[str, list[Line | str]]]
    notes: list[str]

    @property
    def labels(self) -> list[str]:
        """The column labels for a small screen, where a bare "1" would be taken for a pay."""
        return [f"Table {each}" if len(each) <= 2 else each for each in self.columns]


class Example(NamedTuple):
    """A worked example: the player's and the dealer's cards, and how the bet is settled."""

    player: Cards
    dealer: Cards
    words: str
    table_hands: tuple[tuple[str, Cards], ...] = ()  # shown in place of those, each with its name

    @property
    def pictures(self) -> list[tuple[str, str, str]]:
        hands = self.table_hands or (("Player", self.player), ("Dealer", self.dealer))
        return [(who, drawing.spoken_cards(cards), drawing.fan(cards)) for who, cards in hands]


def study_card(variant: Variant, every_table: bool = False) -> dict[str, object]:
    """The template context for a rules page.

    It covers one variant, or with `every_table` the game with all its approved paytables.
    """
    game, rules = GAMES[variant.game.key] if every_table else variant.game, variant.rules
    not_chosen = set() if every_table else rules.not_chosen
    told = {each.option for each in game.readings} | set(game.paytable_options)
    options = [
        key
        for key in table_options(game)
        if OPTIONS[key].choices and rules.uses(key) and (key == "decks" or key not in told)
    ]
    withheld = [game.wager_name(key) for key in variant.withheld]
    offered = {"", *game.wagers, *(wager.decided for wager in game.wagers.values())}
    offered |= {"toke" for wager in game.wagers.values() if wager.toke_on}
    absent = {*variant.withheld, *(_KINDS - offered), *not_chosen}
    offered |= {f"{key}={value}" for key, value in rules.family_options}
    kinds = kinds_of_table(game, settings.WAGER_CAP) if every_table else [variant]
    shown = {k: each for k, each in game.paytables.items() if every_table or k in variant.printed}
    house_way = family_of(game).house_way(variant)
    order = game.order if every_table else family_of(game).order_of_play(variant)
    return {
        "game": game,
        "variant": variant,
        "rules": rules,
        "artwork": artwork(rules),
        "wagers": [spelled_out(game, wager.under(rules)) for wager in game.side_bets],
        "withheld": withheld,
        "side_limits": side_limits(variant) if with_own_limits(game) else "",
        "points": list(filter(None, (without(rule, absent) for rule in game.rules))),
        "order": list(filter(None, (without(step, absent) for step in order))),
        "procedure": list(filter(None, (_switched(variant, key) for key in _PROCEDURE))),
        "grids": [
            _grid(variant, key, approved, list(approved.tables.values()) if every_table else None)
            for key, approved in shown.items()
        ],
        "house_way": house_way,
        # The house way's own chart has whole sentences, which are too long to look up.
        "rule_charts": () if house_way else family_of(game).rule_charts(variant),
        "commission": commission_by_chip(variant),
        "main_bet": _main_bet(game),
        "terms": [
            (each.name, full_terms(variant, key)) for key, each in shown.items() if each.terms
        ],
        "examples": [
            *_own_examples(variant),
            *filter(None, (_first_example(kinds, each) for each in game.examples)),
        ],
        "options": [(OPTIONS[key].name, rules.shown(key)) for key in options],
        "readings": [
            (reading, _switched(variant, reading.option))
            for reading in game.readings
            if reading.about in offered
        ],
    }


def _switched(variant: Variant, option: str) -> str:
    if not option or variant.rules.written(option) == variant.game.defaults.written(option):
        return ""
    return f"{OPTIONS[option].name}: {variant.rules.shown(option).lower()}"


def _grid(
    variant: Variant, key: str, approved: ApprovedTables, every: list[Paytable] | None
) -> Grid:
    tables = every or [variant.paytables[key]]
    names = {k: name for k, name in approved.line_names.items() if every or k in tables[0].lines}
    rows: list[tuple[str, list[Line | str]]] = [
        (name, [table.lines.get(line, "") for table in tables]) for line, name in names.items()
    ]
    columns, notes = ["Pays"], []
    if variant.game.is_jackpot(key):
        lines = tables[0].lines.values()
        rows = [(line.name, [from_seed(variant, line)]) for line in lines]
        notes = [f"{line.name} also pays {envy_words(line)}." for line in lines if line.envy]
    if every and approved.chosen_by and len(every) == 1:
        notes = [f"{_at_this_kind(variant.with_options({approved.chosen_by: every[0].table}))}."]
    elif every and approved.chosen_by:
        decks = approved.chosen_by == "decks"
        columns = [f"{t.table} deck{'s' * (t.table != '1')}" if decks else t.table for t in tables]
        notes = [f"{names[k]} needs {n} decks or more." for k, n in approved.fewest_decks.items()]
        notes += [sentence(bar.why) for bar in variant.game.bars if approved.chosen_by in bar.when]
    if any(line.inferred for table in tables for line in table.lines.values()):
        notes.append(INFERRED)
    return Grid(tables[0].name, columns, rows, notes)


def _main_bet(game: Game) -> str:
    """The subject of a sentence about the main bet's limits."""
    return f"A {either(game.main_bets.values())}" if len(game.main_bets) > 1 else "The main bet"


def _first_example(tables: list[Variant], example: Mapping[str, Any]) -> Example | None:
    """The example at the first of these tables that it fits."""
    needs = example.get("rules", {}).items()
    for table in (each for each in tables if all(each.rules.written(k) == v for k, v in needs)):
        if found := _example(table, example):
            is_main = len(tables) > 1 and example["show"] in table.game.main_bets
            return (
                found._replace(words=f"{_at_this_kind(table)}. {found.words}") if is_main else found
            )
    return None


def _at_this_kind(table: Variant) -> str:
    headline = family_of(table.game).printed_rules(table).headline
    return f"At a table with {headline[0].lower()}{headline[1:]}"


def _example(variant: Variant, example: Mapping[str, Any]) -> Example | None:
    """One of the game's examples, settled under this variant.

    None where the variant's wagers or options rule the example out.
    """
    # Its bets were chosen for the game's usual limits.
    limits = {k: getattr(variant.game.defaults, k) for k, o in OPTIONS.items() if not o.choices}
    usual = replace(variant, rules=replace(variant.rules, **limits, bet_limits=()))
    try:
        script = read_script({"game": variant.game.key, **example}, variant=usual)
        return _worked(script, example["show"])
    except RefusedError:
        return None


def _own_examples(variant: Variant) -> Iterator[Example]:
    """A worked example of the top line of each of the room's own bets.

    A jackpot's is the best line that is paid all at once, if it has one.
    """
    skills, meters = skill_keys(variant), seeds(variant.meters)
    for bet in variant.game.own_bets:
        lines = variant.jackpot_lines.values() if bet.stake else ()
        large = {f"{bet.key}.{x.key}" for x in lines if worth(x, meters) > LEAST_PAID_AT_ONCE}
        own = [skill for skill in skills if skill.startswith(f"{bet.key}.")]
        top = min(own, key=lambda skill: (skill == f"{bet.key}.{LOSES}", skill in large))
        if not bet.stake or top != f"{bet.key}.{LOSES}":  # a losing jackpot bet has no step
            yield _worked(stage(variant, top, Random(top), (1,)), bet.key)


def _worked(script: Script, wager: str) -> Example:
    steps = settle(script).steps
    step, due = next(
        (step, step.settlement)
        for step in steps
        if step.settlement and step.settlement.wager == wager
    )
    words = sentence(f"{script.variant.game.wager_name(wager)}: {due.words} {due.outcome}")
    by_chips = method_words(step, script.variant)
    dealt = [each for each in steps if each.duty is Duty.DEAL and each.place.seat == DEALER]
    shared = tuple(
        (name, tuple(each.card for each in dealt if each.card and each.place.hand == at))
        for at, name in enumerate(script.variant.game.table_hands)
    )
    hands = shared or _set_hands(script, wager)
    return Example(script.seats[0].cards, script.dealer, f"{words} {by_chips}", hands)


def _set_hands(script: Script, wager: str) -> tuple[tuple[str, Cards], ...]:
    """The hands that decide this bet, in a game with a house way. A side bet's are never set."""
    variant, player = script.variant, script.seats[0].cards
    family = family_of(variant.game)
    if not family.house_way(variant):
        return ()
    if wager not in variant.game.main_bets:
        return (("Player", player),)
    return tuple(
        named
        for who, cards in (("Player", player), ("Dealer", script.dealer))
        for hand in [family.set_by_house_way(variant, cards)]
        for named in ((f"{who} high", hand.high), (f"{who} low", hand.low))
    )
