"""The pai gow poker family, as the rest of the product sees it."""

from collections.abc import Sequence
from decimal import Decimal
from random import Random

from games.core.cards import Cards
from games.core.money import dollars
from games.core.poker import rank_of
from games.engine.commission import Commission
from games.engine.family import ChartRow, Family, PrintedRules, commission_chart
from games.engine.house_way import SetHand, WayChapter
from games.engine.jobs.tasks import AT_ANY_TABLE, MISCOUNTED
from games.engine.judge.actions import SETTLING, Action, Verb
from games.engine.layout import HandOnFelt, Layout
from games.engine.limits import Bets
from games.engine.mistakes import Mistake
from games.engine.odds.chances import Outcome
from games.engine.odds.method import Method
from games.engine.players.bets import Habits
from games.engine.plays import Play
from games.engine.question_cases import QuestionCase
from games.engine.rule_chart import RuleChart
from games.engine.sketches.sketch import Sketcher
from games.engine.skills import Skill
from games.engine.steps import Duty, Step
from games.engine.wagers import Rule
from games.engine.wagers.finding import SideBetCards
from games.families.pai_gow import envy, house_way, jackpot, main_bet, odds, reading, side_bets
from games.families.pai_gow.floor_hands import PaiGowFloorSource
from games.families.pai_gow.hands import WHEEL
from games.families.pai_gow.house_way_chart import chart, group_blanks
from games.families.pai_gow.house_way_manual import as_set, chapters
from games.families.pai_gow.players import (
    PaiGowPlayers,
    PaiGowScriptSource,
    place_bets,
    read_plays,
    write_plays,
)
from games.families.pai_gow.round import FIRST_SEAT, PaiGowRound
from games.families.pai_gow.setting import name_wrong_setting
from games.families.pai_gow.staging import sides as staging
from games.families.pai_gow.staging.house_way_hands import examples
from games.families.pai_gow.staging.sketch import PaiGowSketch, StagedPlayers
from games.rules.game import Game, Wager
from games.rules.house_rules import HouseRules
from games.rules.named_results import SeenResults
from games.rules.variant import Variant

_AT_EVERY_TABLE = (
    *(*reading.NAMING, *reading.COMPARING, *house_way.ROWS, FIRST_SEAT, Skill.BAD_BETS),
    *(Skill.WIN, Skill.LOSS, Skill.PUSH, main_bet.COPY, main_bet.FOUL),
)


class PaiGow(Family):
    """Pai gow poker: each seat sets seven cards, and the dealer sets theirs by the house way."""

    round = PaiGowRound
    script_source = PaiGowScriptSource
    floor_source = PaiGowFloorSource
    not_notes = ("low", "high", "help")
    players = PaiGowPlayers
    sketch = PaiGowSketch
    staged_players = StagedPlayers
    two_seat_skills = staging.TWO_SEAT_SKILLS
    procedure = (Skill.SHOE, Skill.CLOSING, Skill.DEALING)  # seats are settled in any order
    deals_to_seats = True
    pays_jackpots = False
    twists_in_a_round = AT_ANY_TABLE | {"bets", "hovers", "exposed", MISCOUNTED}

    def commission(self, rules: HouseRules) -> Commission | None:
        return main_bet.commission_at(rules)

    def side_bet_rule(self, wager: Wager) -> Rule:
        return side_bets

    def named_results(self, showing: SideBetCards) -> SeenResults:
        return jackpot.results_of(showing.first)

    def every_result(self, decks: int) -> Sequence[Outcome]:
        return jackpot.every_result()

    def read_plays(self, words: Sequence[str]) -> tuple[Play, ...]:
        return read_plays(words)

    def write_plays(self, plays: Sequence[Play]) -> str:
        return write_plays(plays)

    def ways_to_call(self, hand: HandOnFelt, split: bool) -> tuple[frozenset[str], str]:
        return frozenset(), ""  # no hand has a total

    def name_wrong_answer(self, layout: Layout, step: Step, action: Action) -> Mistake:
        if step.duty is Duty.SET and (hand := layout.hand(step.place)):
            return name_wrong_setting(hand.cards, step, action.call, layout.script.variant.rules)
        return super().name_wrong_answer(layout, step, action)

    def unearned_prize(self, layout: Layout, seat: int) -> tuple[str, Mistake, str]:
        variant, at = layout.script.variant, layout.seats[seat]
        if not envy.has_button(variant, at.script.bets):
            why = f"Envy needs a Fortune bet of {dollars(envy.least_bet(variant))} or more."
        elif not at.hands[0].face_down and envy.envied(variant, {seat: at.hands[0].cards}):
            return reading.ENVY_DUE, envy.ON_OWN_HAND, envy.NOT_ON_OWN_HAND
        else:
            why = f"Seat {seat} is not owed envy for any hand that is open."
        return reading.ENVY_DUE, Mistake("unearned_envy"), why

    def place_bets(self, variant: Variant, habits: Habits, rng: Random, stax: bool) -> Bets:
        return place_bets(variant, habits, rng, stax)

    def skills(self, variant: Variant, lines: Sequence[str]) -> list[str]:
        here = {
            Skill.ODD_COMMISSION: main_bet.has_odd_commission(variant.rules),
            main_bet.QUEEN_PUSH: not self.commission(variant.rules),
            reading.ENVY_DUE: any(line in self.two_seat_skills for line in lines),
        }
        return [*_AT_EVERY_TABLE, *(skill for skill, is_here in here.items() if is_here)]

    def rule_blanks(self, variant: Variant) -> dict[str, object]:
        return {**group_blanks(variant.rules), "envy_bet": dollars(envy.least_bet(variant))}

    def rule_terms(self, variant: Variant, skill: str) -> list[object]:
        return house_way.terms_of(skill, variant.rules)

    def sketcher(self, skill: str) -> Sketcher:
        return staging.any_side(skill)

    def question_sketchers(self, skill: str) -> Sequence[Sketcher]:
        return staging.SIDES.get(skill, ())

    def question_cases(self, variant: Variant, skill: str) -> Sequence[QuestionCase]:
        return staging.QUESTION_CASES.get(skill, ())

    def sides(self, skill: str) -> int:
        return max(len(self.question_sketchers(skill)), super().sides(skill))

    def house_way(self, variant: Variant) -> Sequence[WayChapter]:
        return chapters(variant.rules)

    def set_by_house_way(self, variant: Variant, cards: Cards) -> SetHand:
        return as_set(cards, variant.rules)

    def house_way_examples(self, variant: Variant, row: str) -> Sequence[SetHand]:
        return [as_set(cards, variant.rules) for cards in examples(row, variant)]

    def odds_method(self, game: Game, wager: str) -> Method:
        return odds.method_for(wager)

    def controls(self, game: Game) -> set[Verb]:
        dealing = {Verb.PILES, Verb.DELIVER, Verb.TURN, Verb.SET, Verb.OPEN}
        return {Verb.SHUFFLE, Verb.REFUSE, Verb.CLOSE, *dealing, *SETTLING, Verb.SWEEP}

    def printed_rules(self, variant: Variant) -> PrintedRules:
        rules, band = variant.rules, "A copy goes to the dealer"
        wheel = f"A-2-3-4-5 is {rules.shown(WHEEL).lower()}"
        if commission := self.commission(rules):
            return PrintedRules("5% commission on wins", (commission.rounding_words, wheel), band)
        return PrintedRules(
            "No commission", ("A queen-high pai gow for the dealer pushes", wheel), band
        )

    def button_for(self, variant: Variant, bets: Bets) -> str:
        return "Envy" if envy.has_button(variant, bets) else ""

    def total_shown(self, hand: HandOnFelt) -> str:
        if not hand.low or hand.face_down:
            return ""
        words = rank_of(hand.high).words.removeprefix("a ").removeprefix("an ")
        return words[0].upper() + words[1:]

    def rule_charts(self, variant: Variant) -> Sequence[RuleChart]:
        return (chart(variant.rules),)

    def main_bet_chart(self, variant: Variant, bets: list[Decimal]) -> list[ChartRow]:
        if commission := self.commission(variant.rules):
            return commission_chart(commission, "Pay on a win", bets)
        return [ChartRow("The player wins both hands", "1 to 1", bets)]


FAMILY = PaiGow()
