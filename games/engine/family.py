"""The interface between a family of games and everything else."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cache
from random import Random
from typing import Any, ClassVar, NamedTuple

from games.core.cards import Card, Cards, write_cards
from games.core.errors import about
from games.engine.commission import Commission
from games.engine.floor_hands.source import FloorSource
from games.engine.house_way import SetHand, WayChapter
from games.engine.jobs.tasks import WITHOUT_SIGNALS
from games.engine.judge.actions import SETTLING, Action, Verb
from games.engine.judge.progress import RoundProgress
from games.engine.layout import HandOnFelt, Layout
from games.engine.limits import Bets, usual_fault
from games.engine.mistakes import Mistake
from games.engine.odds.chances import Outcome
from games.engine.odds.method import Method
from games.engine.payout_methods import PayoutMethod, usual_payout_method
from games.engine.players.bets import Habits, usual_bets
from games.engine.players.live import LiveSource
from games.engine.plays import Play, read_play
from games.engine.question_cases import QuestionCase
from games.engine.rounds.base import Round
from games.engine.rounds.source import ScriptSource
from games.engine.rule_chart import RuleChart
from games.engine.scripts.read import read_hand
from games.engine.scripts.script import Script
from games.engine.sketches.sketch import Sketch, Sketcher
from games.engine.sketches.source import SketchSource
from games.engine.skills import Skill
from games.engine.steps import Step
from games.engine.wagers import Rule, lines
from games.engine.wagers.finding import SideBetCards
from games.rules.family_folders import PACKAGES, merged, read_data
from games.rules.game import Game, Wager
from games.rules.house_rules import HouseRules
from games.rules.named_results import SeenResults
from games.rules.variant import Variant


class PrintedRules(NamedTuple):
    """The words that are printed across the middle of a felt."""

    headline: str
    lines: tuple[str, ...] = ()  # every house option that changes what the dealer does
    band: str = ""  # the arc in front of the seats


class ChartRow(NamedTuple):
    """One row of a payout chart."""

    name: str
    pays: str
    amounts: list[Decimal]  # one for each bet across the top


def commission_chart(commission: Commission, name: str, bets: list[Decimal]) -> list[ChartRow]:
    """The rows that give the commission on each bet, and the pay that is left."""
    return [
        ChartRow("Commission", "5%", [commission.on(bet) for bet in bets]),
        ChartRow(name, "1 to 1, less 5%", [bet - commission.on(bet) for bet in bets]),
    ]


class Family(ABC):
    """All that differs between one family of games and another.

    A family's folder has a family.py that sets `FAMILY` to an instance of its own subclass. The
    defaults describe the plainest game, in which players only bet and the table shares the cards.
    Nothing here assumes how many cards a hand has, what they are worth, or what a winner is paid.
    """

    def data(self, name: str) -> dict[str, Any]:
        """The family's TOML file of this name, laid over that of any family that it extends."""
        return _data_of(type(self).__mro__, name)

    # The round.

    round: ClassVar[type[Round]]
    # Spots that a player may bet on during the round, such as insurance.
    extra_spots: ClassVar[tuple[str, ...]] = ()

    def round_at(self, variant: Variant) -> type[Round]:
        """The round that this table deals, where a house option changes the procedure."""
        return self.round

    def order_of_play(self, variant: Variant) -> Sequence[str]:
        """The steps of that round in words, for the rules page."""
        return variant.game.order

    def bet_fault(self, variant: Variant, wager: str, bets: Bets) -> str:
        """Why one of a seat's bets must be turned away, if it must."""
        return usual_fault(variant, wager, bets)

    def commission(self, rules: HouseRules) -> Commission | None:
        """What this table keeps from a winning main bet, if it ever keeps anything."""
        return None

    def more_to_burn(self, first: Card) -> int:
        """How many more cards are burned after a shuffle, where the first one is turned up."""
        return 0

    def side_bet_rule(self, wager: Wager) -> Rule:
        """The code that settles a side bet. Most go by the conditions of their lines."""
        return lines

    # A room's own jackpot, in a game whose named_results.toml has the words for its lines.

    def named_results(self, showing: SideBetCards) -> SeenResults:
        """Every named result that a seat has, once the round is dealt."""
        raise NotImplementedError

    def every_result(self, decks: int) -> Sequence[Outcome]:
        """Sample deals with their chances, which between them have every mix of named results."""
        raise NotImplementedError

    # Scripts.

    script_source: ClassVar[type[ScriptSource]] = ScriptSource
    script_fields: ClassVar[tuple[str, ...]] = ("dealer",)  # which every script must have
    seat_fields: ClassVar[tuple[str, ...]] = ("cards", "plays")
    # Names that a writer may give to a seat's play by mistake, so they are not skipped as notes.
    not_notes: ClassVar[tuple[str, ...]] = ()

    def read_fields(self, entry: Mapping[str, Any], script: Script) -> Script:
        """The script with the family's `script_fields` read into it."""
        with about("Dealer"):
            return replace(script, dealer=read_hand(entry.get("dealer", ""), script.variant))

    def write_fields(self, script: Script) -> dict[str, Any]:
        """The family's `script_fields`, as JSON data."""
        return {"dealer": write_cards(script.dealer)}

    def read_play(self, text: str) -> Play:
        """One of a player's choices, as a script writes it."""
        return read_play(text)

    def read_plays(self, words: Sequence[str]) -> tuple[Play, ...]:
        """All of a player's choices, where one word may stand for more than one."""
        return tuple(map(self.read_play, words))

    def write_plays(self, plays: Sequence[Play]) -> str:
        return " ".join(map(str, plays))

    # What to ask about one seat's hand from a real table, and how to deal a round from that.
    floor_source: ClassVar[type[FloorSource]] = FloorSource

    # Judging. Steps declare what satisfies them, so these are only for actions that are not due.

    @abstractmethod
    def ways_to_call(self, hand: HandOnFelt, split: bool) -> tuple[frozenset[str], str]:
        """Every right way to call a hand as it lies, and the usual one."""

    def total_skill(self, cards: Cards) -> str:
        """The skill that a wrong total for these cards counts against."""
        return Skill.TOTALS

    def call_refusal(self, progress: RoundProgress, action: Action) -> str:
        """Why a hand cannot be called yet, if it cannot."""
        return ""

    def name_wrong_answer(self, layout: Layout, step: Step, action: Action) -> Mistake:
        """The mistake in an answer that is not among the step's `calls`."""
        return dict(step.known_slips).get(action.call, step.miscalled)

    def unearned_prize(self, layout: Layout, seat: int) -> tuple[str, Mistake, str] | None:
        """The family's own skill, mistake and reason for a prize that this seat has not won."""
        return None

    # The lowest total that a hand can be called as. A lower number is a slip of the finger.
    lowest_total: ClassVar[int] = 1
    # By key, each result that the dealer can call for the whole table, as its button says it.
    results: ClassVar[Mapping[str, str]] = {}

    def best_odds(self, variant: Variant, spot: str) -> Fraction:
        """The most that the main bet or an extra spot can pay, which bounds a mistyped amount."""
        return Fraction(1)

    def payout_method(self, step: Step, rules: HouseRules) -> PayoutMethod | None:
        """How a dealer works out this step's amount, for hints, lessons and corrections."""
        return usual_payout_method(step, rules)

    # Simulated players.

    players: ClassVar[type[LiveSource]] = LiveSource

    def place_bets(self, variant: Variant, habits: Habits, rng: Random, stax: bool) -> Bets:
        """What one simulated player puts down for a round."""
        return usual_bets(variant, habits, rng, stax)

    # Skills. Their names, groups and rules are in skills.toml.

    @abstractmethod
    def skills(self, variant: Variant, lines: Sequence[str]) -> Collection[str]:
        """The skills that this table can call for, besides these lines of its paytables.

        They must include `Skill.WIN` and `Skill.LOSS`, which stand for an ordinary round.
        """

    # What every round needs, so that no round is staged for it.
    procedure: ClassVar[tuple[Skill, ...]] = (Skill.SHOE, Skill.CLOSING, Skill.DEALING, Skill.ORDER)

    def line_can_come(self, variant: Variant, skill: str) -> bool:
        """Whether the table's limits leave room for this line of a paytable."""
        return True

    def rule_blanks(self, variant: Variant) -> dict[str, object]:
        """What fills the blanks in skills.toml, besides the limits and the options' words."""
        return {}

    def has_own_rule(self, skill: str) -> bool:
        """Whether showing this skill in another family proves nothing here."""
        return True

    def rule_terms(self, variant: Variant, skill: str) -> list[object]:
        """What else decides a skill's right answer, besides its pay and its house options."""
        return []

    # Staging.

    sketch: ClassVar[type[Sketch]] = Sketch
    staged_players: ClassVar[type[SketchSource]] = SketchSource
    two_seat_skills: ClassVar[tuple[str, ...]] = ()

    @abstractmethod
    def sketcher(self, skill: str) -> Sketcher:
        """The function that fixes the cards and bets of a round which needs this skill."""

    def question_sketchers(self, skill: str) -> Sequence[Sketcher]:
        """A sketcher for each side of a skill, where its own gives that side only now and then."""
        return ()

    def question_cases(self, variant: Variant, skill: str) -> Sequence[QuestionCase]:
        """The sides of a skill, such as a win and a loss. A test asks about each of them."""
        return ()

    def sides(self, skill: str) -> int:
        """How many sides of a skill a test asks about. The first two should be the most telling."""
        return 2

    # Lessons and table work. The lessons' words and order are in lessons.toml.
    # A lesson in the family's table_work.toml takes the place of the usual one.

    # The ways that table work can go in the middle of a round, out of `tasks.WITH_CARDS_OUT`.
    twists_in_a_round: ClassVar[frozenset[str]] = frozenset()
    pays_jackpots: ClassVar[bool] = True  # whether its table work has that task without a meter

    @property
    def players_signal(self) -> bool:
        """Whether its table work can stop a round at a player's signal."""
        return self.deals_to_seats and self.twists_in_a_round.isdisjoint(WITHOUT_SIGNALS)

    def first_round_skill(self, variant: Variant) -> str:
        """The skill that a trainee's first whole round is staged for."""
        return Skill.WIN

    # The house way, in a game whose dealer sets cards as two hands.

    def house_way(self, variant: Variant) -> Sequence[WayChapter]:
        """This table's house way, for the editor, variant files and printed pages."""
        return ()

    def set_by_house_way(self, variant: Variant, cards: Cards) -> SetHand:
        """How this table's dealer sets these cards. A family with a house way must give it."""
        raise NotImplementedError

    def house_way_examples(self, variant: Variant, row: str) -> Sequence[SetHand]:
        """Hands that show each side of one row. They are the same each time."""
        return ()

    # Odds.

    @abstractmethod
    def odds_method(self, game: Game, wager: str) -> Method:
        """How the house edge of the main bet, an extra spot or a side bet is worked out."""

    # The felt and its controls.

    deals_to_seats: ClassVar[bool] = False
    right_paytable: ClassVar[int] = -1  # which of the printed paytables lies on the right

    def controls(self, game: Game) -> set[Verb]:
        """The actions that a round can call for. Each gets a button and a key."""
        opening = {Verb.SHUFFLE, Verb.BURN, Verb.REFUSE, Verb.CLOSE}
        return {*opening, Verb.DEAL, Verb.TURN, Verb.CALL, *SETTLING, Verb.SWEEP}

    @abstractmethod
    def printed_rules(self, variant: Variant) -> PrintedRules:
        """The words across the middle of this table's felt."""

    def button_for(self, variant: Variant, bets: Bets) -> str:
        """The word on the button that lies by these bets once betting closes, if one does."""
        return ""

    def total_shown(self, hand: HandOnFelt) -> str:
        """What Guided prints beside these cards, if they make a hand."""
        return self.ways_to_call(hand, split=False)[1] if len(hand.cards) > 1 else ""

    def dealer_picks_from(self, cards: Cards) -> bool:
        """Whether the dealer can point at each of these cards, which are their own and face up."""
        return False

    def rule_charts(self, variant: Variant) -> Sequence[RuleChart]:
        """The tables that a dealer learns by heart, for the rules page and the rack card."""
        return ()

    def main_bet_chart(self, variant: Variant, bets: list[Decimal]) -> list[ChartRow]:
        """The rows of the main bet's payout chart, where any pay is worth looking up."""
        return []


@cache
def _data_of(classes: tuple[type, ...], name: str) -> dict[str, Any]:
    packages = (each.__module__.rpartition(".")[0] for each in reversed(classes))
    return merged(read_data(each, name) for each in packages if each in PACKAGES.values())
