"""The baccarat family, as the rest of the product sees it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from random import Random
from typing import Any

from games.core.cards import Card, Cards, write_cards
from games.core.errors import about
from games.core.money import ZERO
from games.engine.commission import Commission
from games.engine.family import ChartRow, Family, PrintedRules, commission_chart
from games.engine.jobs.tasks import AT_ANY_TABLE, WITH_SHARED_HANDS
from games.engine.judge.actions import Verb
from games.engine.layout import HandOnFelt
from games.engine.limits import Bets
from games.engine.odds.chances import Outcome
from games.engine.odds.method import Method
from games.engine.payout_methods import PayoutMethod
from games.engine.players.bets import Habits
from games.engine.question_cases import QuestionCase
from games.engine.rule_chart import RuleChart
from games.engine.scripts.read import read_hand
from games.engine.scripts.script import Script
from games.engine.sketches.sketch import Sketcher
from games.engine.skills import Skill
from games.engine.steps import Step
from games.engine.wagers import Rule
from games.engine.wagers.finding import SideBetCards
from games.families.baccarat import drawing, main_bets, odds, players, side_bets, staging
from games.families.baccarat import round as dealing
from games.families.baccarat.floor_hands import BaccaratFloorSource
from games.families.baccarat.hands import TIE, Hands, Side, total
from games.families.baccarat.jackpot import results_of
from games.families.baccarat.scripts import BaccaratScriptSource
from games.rules.game import Game, Wager
from games.rules.house_rules import HouseRules
from games.rules.named_results import SeenResults
from games.rules.variant import Variant

_AT_EVERY_TABLE = (
    *(dealing.TWO_CARD_TOTAL, dealing.THREE_CARD_TOTAL, dealing.RESULT),
    *(drawing.NATURAL, drawing.PLAYER_DRAWS, drawing.BANKER_ALONE, *drawing.ROW_SKILLS.values()),
    *(Skill.WIN, Skill.LOSS, Skill.PUSH, Skill.BAD_BETS),
)


class Baccarat(Family):
    """Mini-baccarat: two hands for the whole table, which draw by fixed rules."""

    round = dealing.BaccaratRound
    script_source = BaccaratScriptSource
    floor_source = BaccaratFloorSource
    script_fields = ("cards",)
    seat_fields = ()
    lowest_total = 0
    pays_jackpots = False
    procedure = (Skill.SHOE, Skill.CLOSING, Skill.DEALING)  # bets are settled in any order
    results = {Side.PLAYER.value: "Player wins", TIE: "Tie", Side.BANKER.value: "Banker wins"}
    twists_in_a_round = AT_ANY_TABLE | WITH_SHARED_HANDS

    def commission(self, rules: HouseRules) -> Commission | None:
        return main_bets.commission_at(rules)

    def more_to_burn(self, first: Card) -> int:
        return dealing.more_to_burn(first)

    def side_bet_rule(self, wager: Wager) -> Rule:
        return side_bets

    def named_results(self, showing: SideBetCards) -> SeenResults:
        return results_of(Hands.dealt_from(showing.dealer))

    def every_result(self, decks: int) -> Sequence[Outcome]:
        return odds.outcomes(decks)

    def read_fields(self, entry: Mapping[str, Any], script: Script) -> Script:
        with about("Cards"):
            return replace(script, dealer=read_hand(entry.get("cards", ""), script.variant))

    def write_fields(self, script: Script) -> dict[str, Any]:
        return {"cards": write_cards(script.dealer)}

    def ways_to_call(self, hand: HandOnFelt, split: bool) -> tuple[frozenset[str], str]:
        called = str(total(hand.cards))
        return frozenset({called}), called

    def total_skill(self, cards: Cards) -> str:
        return dealing.total_skill(cards)

    def payout_method(self, step: Step, rules: HouseRules) -> PayoutMethod | None:
        if step.adds_up:
            return PayoutMethod("The last digit", dealing.sum_words(step.adds_up))
        return super().payout_method(step, rules)

    def place_bets(self, variant: Variant, habits: Habits, rng: Random, stax: bool) -> Bets:
        return players.place_bets(variant, habits, rng, stax)

    def skills(self, variant: Variant, lines: Sequence[str]) -> list[str]:
        if not self.commission(variant.rules):
            return [*_AT_EVERY_TABLE, main_bets.BANKER_EVEN_MONEY, main_bets.SEVEN_PUSHES]
        both = (main_bets.COMMISSION, main_bets.ODD_COMMISSION)
        return [*_AT_EVERY_TABLE, *(s for s in both if staging.commission_stakes(variant, s))]

    def rule_blanks(self, variant: Variant) -> dict[str, object]:
        return {f"row_{totals[0]}": drawing.row_words(totals) for totals in drawing.ROW_SKILLS}

    def sketcher(self, skill: str) -> Sketcher:
        return partial(staging.sketch_any_case, skill)

    def question_sketchers(self, skill: str) -> Sequence[Sketcher]:
        return staging.sketchers(skill)

    def question_cases(self, variant: Variant, skill: str) -> Sequence[QuestionCase]:
        return staging.QUESTION_CASES.get(skill, ())

    def sides(self, skill: str) -> int:
        return max(len(self.question_sketchers(skill)), super().sides(skill))

    def odds_method(self, game: Game, wager: str) -> Method:
        return odds.method_for(wager)

    def controls(self, game: Game) -> set[Verb]:
        return super().controls(game) | {Verb.STAND, Verb.RESULT}

    def printed_rules(self, variant: Variant) -> PrintedRules:
        band = "Player and Banker push on a tie"
        if commission := self.commission(variant.rules):
            return PrintedRules("5% commission on Banker", (commission.rounding_words,), band)
        return PrintedRules("No commission", ("Banker’s winning three-card 7 pushes",), band)

    def rule_charts(self, variant: Variant) -> Sequence[RuleChart]:
        return drawing.TWO_CARD_CHART, drawing.DRAWING_CHART

    def main_bet_chart(self, variant: Variant, bets: list[Decimal]) -> list[ChartRow]:
        if not (commission := self.commission(variant.rules)):
            return [
                ChartRow("Player or Banker wins", "1 to 1", bets),
                ChartRow("Banker wins with a three-card 7", "push", [ZERO] * len(bets)),
            ]
        return commission_chart(commission, "Pay on Banker", bets)


FAMILY = Baccarat()
