"""The Toss One 21 family, as the rest of the product sees it."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial

from games.core.calls import ANY_BUST, ways_to_call
from games.core.cards import Cards
from games.core.totals import called
from games.engine.family import ChartRow, Family, PrintedRules
from games.engine.jobs.tasks import IN_A_ROUND
from games.engine.judge.actions import Action, Verb
from games.engine.judge.progress import RoundProgress
from games.engine.layout import HandOnFelt
from games.engine.odds.method import Method
from games.engine.question_cases import QuestionCase, doing, pays_a_winner, pays_nobody
from games.engine.sketches.sketch import Sketcher
from games.engine.skills import Skill
from games.engine.steps import DEALER, Duty
from games.families.blackjack.family import Blackjack
from games.families.blackjack.printing import odd_dollars_note
from games.families.toss_one import main_bet_odds, side_bet_odds
from games.families.toss_one.floor_hands import TossOneFloorSource
from games.families.toss_one.round import TossOneRound
from games.families.toss_one.staging import sketch_toss_one
from games.families.toss_one.toss import best_tosses, is_toss_blackjack
from games.rules.game import MAIN, Game
from games.rules.variant import Variant

_METHODS = {
    MAIN: Method(main_bet_odds.work_out, main_bet_odds.lines, ("ace_kicker", "dealer_blackjack")),
    "lucky_3": Method(
        side_bet_odds.work_out_three_kept,
        side_bet_odds.three_kept_lines,
        note="The player makes the best toss for these pays.",
    ),
    "bonus_4": Method(side_bet_odds.work_out_all_four, side_bet_odds.all_four_lines),
}
_CASES: dict[str, tuple[QuestionCase, ...]] = {
    Skill.KICKER: (pays_a_winner, pays_nobody),
    Skill.TOSS: (doing(Duty.TOSS),),
}
_NEED_A_DRAW = {"overdrawn", "doubles", "splits", "insures", "signals", "speaks"}


class TossOne(Blackjack):
    """What Toss One 21 changes in blackjack: four cards, a toss, and no draws or insurance."""

    round = TossOneRound
    floor_source = TossOneFloorSource
    extra_spots = ()
    twists_in_a_round = IN_A_ROUND - _NEED_A_DRAW
    own_rules = (
        *(Skill.BUST, Skill.BLACKJACK_3_2, Skill.BLACKJACK_6_5, Skill.DEALER_BLACKJACK),
        *(Skill.SHOE, Skill.DEALING),
    )

    def ways_to_call(self, hand: HandOnFelt, split: bool) -> tuple[frozenset[str], str]:
        if hand.kicker:
            return ways_to_call(hand.cards, is_toss_blackjack(hand.cards)), called(hand.cards)
        if len(hand.cards) == 4 and not best_tosses(hand.cards):
            return ANY_BUST, "a bust"
        return frozenset(), "not a bust"

    def call_refusal(self, progress: RoundProgress, action: Action) -> str:
        seat, hand = action.place.seat, progress.layout.hand(action.place)
        if seat == DEALER or (hand and hand.kicker) or action.call in ANY_BUST:
            return ""
        tossing = any(step.duty is Duty.CALL and step.place.seat == seat for step in progress.due)
        return "" if tossing else f"Seat {seat} has not tossed a card."

    def skills(self, variant: Variant, lines: Sequence[str]) -> set[str]:
        skills = self.skills_of_any_21(variant.rules) | {Skill.TOSS, Skill.KICKER, Skill.LOSING_TIE}
        if variant.rules.dealer_blackjack == "wins":
            skills.add(Skill.DEALER_BLACKJACK)
        return skills

    def sketcher(self, skill: str) -> Sketcher:
        return partial(sketch_toss_one, skill=skill)

    def question_cases(self, variant: Variant, skill: str) -> Sequence[QuestionCase]:
        return _CASES.get(skill, ())

    def odds_method(self, game: Game, wager: str) -> Method:
        return _METHODS[wager]

    def controls(self, game: Game) -> set[Verb]:
        return Family.controls(self, game) | {Verb.TOSS}

    def printed_rules(self, variant: Variant) -> PrintedRules:
        rules = variant.rules
        beats = "beats 21" if rules.dealer_blackjack == "wins" else "counts as 21"
        kicker = f"Ace kicker is {11 if rules.ace_kicker == 'high' else 1}"
        return PrintedRules(
            super().printed_rules(variant).headline,
            (f"{kicker} · Dealer blackjack {beats}", *odd_dollars_note(variant)),
            "Kicker breaks a tie · Full tie loses",
        )

    def total_shown(self, hand: HandOnFelt) -> str:
        # The cards make no hand until one of them is tossed.
        return called(hand.cards) if hand.kicker and len(hand.cards) > 1 else ""

    def dealer_picks_from(self, cards: Cards) -> bool:
        return len(cards) == 4

    def main_bet_chart(self, variant: Variant, bets: list[Decimal]) -> list[ChartRow]:
        blackjack, *_insurance = super().main_bet_chart(variant, bets)
        return [blackjack]


FAMILY = TossOne()
