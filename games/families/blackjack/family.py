"""The blackjack family, as the rest of the product sees it."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import ClassVar

from games.core.calls import ways_to_call
from games.core.errors import either
from games.core.money import pay_at
from games.core.totals import called, is_blackjack
from games.engine.family import ChartRow, Family, PrintedRules
from games.engine.floor_hands.source import FloorSource
from games.engine.jobs.tasks import IN_A_ROUND
from games.engine.judge.actions import Verb
from games.engine.layout import HandOnFelt
from games.engine.odds.method import Method
from games.engine.payout_methods import PayoutMethod
from games.engine.question_cases import QuestionCase, at_spots, doing, pays_a_winner, pays_nobody
from games.engine.rounds.base import Round
from games.engine.sketches.sketch import Sketcher, break_bets, open_wagers
from games.engine.skills import Skill
from games.engine.steps import Duty, Step
from games.engine.wagers import Rule
from games.families.blackjack import lucky_break, pitch
from games.families.blackjack.choices import ScriptedChoices
from games.families.blackjack.floor_hands import BlackjackFloorSource
from games.families.blackjack.free_bonus import FREE_BONUS
from games.families.blackjack.odds import main_play
from games.families.blackjack.odds.methods import odds_method
from games.families.blackjack.pitch_round import PitchRound
from games.families.blackjack.players import BlackjackPlayers, StagedBlackjackPlayers
from games.families.blackjack.printing import printed_rules
from games.families.blackjack.round import INSURANCE_ODDS, BlackjackRound
from games.families.blackjack.staging.lines import sketch_line
from games.families.blackjack.staging.sketch import BlackjackSketch
from games.families.blackjack.staging.skills import SIDES, SKETCHES, with_odd_dollars
from games.rules.game import INSURANCE, Decided, Game, Wager
from games.rules.house_rules import HouseRules
from games.rules.paytable import odds_words
from games.rules.variant import Variant

_CODED: dict[str, Rule] = {"lucky_break": lucky_break}
_CASES: dict[str, tuple[QuestionCase, ...]] = {
    Skill.INSURANCE: (pays_a_winner, pays_nobody),
    Skill.PEEK: (doing(Duty.INSURANCE, Duty.PEEK), doing(Duty.PEEK)),
    Skill.SIGNALS: (doing(Duty.SPLIT), doing(Duty.DEAL, Duty.STAND)),
    Skill.DEALER_DRAWS: (doing(Duty.DEAL, Duty.STAND), doing(Duty.DEAL, Duty.DEAL, Duty.STAND)),
    pitch.SIGNALS: (doing(Duty.DEAL, Duty.STAND), doing(Duty.STAND)),
}


class Blackjack(Family):
    """Blackjack, with any of the side bets that can be laid on it."""

    round: ClassVar[type[Round]] = BlackjackRound
    extra_spots: ClassVar[tuple[str, ...]] = (INSURANCE,)
    script_source = ScriptedChoices
    floor_source: ClassVar[type[FloorSource]] = BlackjackFloorSource
    players = BlackjackPlayers
    sketch = BlackjackSketch
    staged_players = StagedBlackjackPlayers
    twists_in_a_round = IN_A_ROUND
    deals_to_seats = True
    two_seat_skills: ClassVar[tuple[str, ...]] = (pitch.TURNING_UP,)
    # Every other skill has one rule in all the games of 21, so showing it in one counts in all.
    own_rules: ClassVar[tuple[str, ...]] = (Skill.FLOOR,)

    def round_at(self, variant: Variant) -> type[Round]:
        return PitchRound if variant.rules.is_pitched else self.round

    def order_of_play(self, variant: Variant) -> Sequence[str]:
        return pitch.order_of_play(variant) if variant.rules.is_pitched else variant.game.order

    def side_bet_rule(self, wager: Wager) -> Rule:
        return _CODED[wager.rule] if wager.coded else super().side_bet_rule(wager)

    def ways_to_call(self, hand: HandOnFelt, split: bool) -> tuple[frozenset[str], str]:
        return ways_to_call(hand.cards, is_blackjack(hand.cards) and not split), called(hand.cards)

    def best_odds(self, variant: Variant, spot: str) -> Fraction:
        return INSURANCE_ODDS if spot == INSURANCE else variant.rules.blackjack_odds

    def skills(self, variant: Variant, lines: Sequence[str]) -> set[str]:
        rules, wagers = variant.rules, open_wagers(variant)
        when: dict[tuple[str, ...], bool] = {
            (Skill.DEALER_BLACKJACK, Skill.PUSH, Skill.DOUBLE, Skill.SPLIT_21): True,
            (Skill.INSURANCE, Skill.PEEK, Skill.SIGNALS): True,
            (Skill.DEALER_DRAWS, Skill.NOTHING_IN_ACTION): True,
            (Skill.LONG_TOTALS,): rules.totals_called != "none",
            (Skill.SOFT_17 if rules.hits_soft_17 else Skill.STAND_SOFT_17,): True,
            (Skill.EVEN_MONEY,): rules.blackjack_pays == "3:2",
            (Skill.SURRENDER,): rules.surrender,
            (pitch.SIGNALS, pitch.TURNING_UP): rules.is_pitched,
            (Skill.TUCK, Skill.FINISH_FOR_BREAK): bool(break_bets(variant)),
            (Skill.WITHIN_LIMIT, Skill.BREAK_LIMIT): bool(break_bets(variant, limited=True)),
            (Skill.TOKE,): any(wager.toke_on for wager in wagers),
            (Skill.PARLAY,): any(wager.parlay for wager in wagers),
            (Skill.FLOOR,): any(line.startswith(f"{FREE_BONUS}.") for line in lines),
        }
        own = {skill for skills, happens in when.items() if happens for skill in skills}
        return own | self.skills_of_any_21(rules)

    def skills_of_any_21(self, rules: HouseRules) -> set[str]:
        """The skills that a game of 21 has even if nobody draws a card."""
        pay = Skill.BLACKJACK_3_2 if rules.blackjack_pays == "3:2" else Skill.BLACKJACK_6_5
        totals = [] if rules.totals_called == "none" else [Skill.TOTALS, Skill.SOFT_TOTALS]
        return {Skill.WIN, Skill.LOSS, Skill.BUST, Skill.BAD_BETS, pay, *totals}

    def rule_blanks(self, variant: Variant) -> dict[str, object]:
        rules, limited = variant.rules, break_bets(variant, limited=True)
        return {
            "blackjack_odds": odds_words(rules.blackjack_odds),
            "break_bet": either([wager.name for wager in break_bets(variant)] or [""]),
            "within_limit": " ".join(
                f"If a player busts with {wager.highest_total} or less, {wager.name} can still win."
                for wager in limited
            ),
            "over_limit": " ".join(
                f"If a player busts with more than {wager.highest_total}, {wager.name} loses."
                for wager in limited
            ),
            **lucky_break.examples(variant),
            **pitch.blanks(rules),
        }

    def payout_method(self, step: Step, rules: HouseRules) -> PayoutMethod | None:
        suited = step.settlement and lucky_break.suited_method(step.settlement, rules)
        return suited or super().payout_method(step, rules)

    def has_own_rule(self, skill: str) -> bool:
        return skill in self.own_rules

    def rule_terms(self, variant: Variant, skill: str) -> list[object]:
        # An option's `touches` would change the stored credits of every other table too.
        if skill == Skill.BLACKJACK_6_5 and variant.rules.pays_odd_dollars_even:
            return ["odd_dollars=even_money"]
        if skill in (Skill.DEALING, Skill.SIGNALS) and variant.rules.is_pitched:
            return ["dealing=pitch"]
        if skill in (Skill.TUCK, Skill.FINISH_FOR_BREAK):
            return [*sorted(wager.lasting_key for wager in break_bets(variant))]
        if skill in (Skill.WITHIN_LIMIT, Skill.BREAK_LIMIT):
            limited = break_bets(variant, limited=True)
            return [*sorted((wager.lasting_key, wager.highest_total) for wager in limited)]
        return []

    def sketcher(self, skill: str) -> Sketcher:
        paytable, _, line = skill.partition(".")
        return partial(sketch_line, paytable=paytable, line=line) if line else SKETCHES[skill]

    def question_sketchers(self, skill: str) -> Sequence[Sketcher]:
        if skill == Skill.BLACKJACK_6_5:
            return (partial(with_odd_dollars, self.sketcher(skill)),)
        return SIDES.get(skill, ())

    def question_cases(self, variant: Variant, skill: str) -> Sequence[QuestionCase]:
        if skill in (Skill.WITHIN_LIMIT, Skill.BREAK_LIMIT):
            # A dealer who knows one bet's limit may take it for every bet's.
            return [at_spots(wager.key) for wager in break_bets(variant, limited=True)]
        if skill == Skill.SIGNALS and variant.rules.is_pitched:
            # A scratch and a tuck are a skill of their own, which leaves a split and a double.
            return (doing(Duty.SPLIT), doing(Duty.DEAL))
        return _CASES.get(skill, ())

    def first_round_skill(self, variant: Variant) -> str:
        # Either one has a player take a card, where the game has hits.
        return Skill.TOTALS if variant.rules.totals_called == "all" else Skill.BUST

    def odds_method(self, game: Game, wager: str) -> Method:
        return odds_method(game, wager)

    def play_terms(self, variant: Variant, usual: main_play.Terms) -> main_play.Terms:
        """What best play depends on at this table, given what it does in plain blackjack."""
        return usual

    def left_out_of_edge(self, variant: Variant) -> list[str]:
        """Notes on anything that the main bet's edge leaves out."""
        return []

    def controls(self, game: Game) -> set[Verb]:
        verbs = super().controls(game) | {Verb.INSURANCE, Verb.PEEK, Verb.SPLIT, Verb.STAND}
        if game.wagers_decided(Decided.BREAK):
            verbs.add(Verb.TUCK)
        if any(wager.parlay for wager in game.wagers.values()):
            verbs.add(Verb.PARLAY)
        return verbs

    def printed_rules(self, variant: Variant) -> PrintedRules:
        return printed_rules(variant)

    def total_shown(self, hand: HandOnFelt) -> str:
        # Cards that are left behind for a side bet are no longer a hand.
        return called(hand.cards) if len(hand.cards) > 1 and not hand.gone else ""

    def main_bet_chart(self, variant: Variant, bets: list[Decimal]) -> list[ChartRow]:
        rules, halves = variant.rules, [bet / 2 for bet in bets]
        pays = [rules.blackjack_pay(bet) for bet in bets]
        insured = [pay_at(half, INSURANCE_ODDS) for half in halves]
        return [
            ChartRow("Blackjack", odds_words(rules.blackjack_odds), pays),
            ChartRow("Most insurance", "half", halves),
            ChartRow("That insurance pays", odds_words(INSURANCE_ODDS), insured),
        ]


FAMILY = Blackjack()
