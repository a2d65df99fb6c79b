"""The pictures on a case's page: the cards that were entered, and each right pay in chips."""

from decimal import Decimal
from typing import NamedTuple

from django import template

from games.core.cards import Cards
from games.core.chips import Stack, fewest_chips
from games.core.money import dollars, read_amount
from games.engine.floor_hands.hand import Detail, FloorHand, Takes
from games.engine.floor_hands.settling import details_given, source_for
from games.engine.payout_methods import Cut, payout_method
from games.engine.registry import smallest_coin
from games.engine.rounds import settle
from games.engine.rule_chart import RuleCell
from games.engine.steps import Step
from games.rules.game import Game
from trainer.retraining.models import Case, Finding
from trainer.tables.felt import drawing
from trainer.tables.felt.page import artwork
from trainer.tables.felt.rule_in_use import RuleInUse, rule_for

_MOST_CHIPS = 60  # More would be too small to count on a phone.

register = template.Library()


class Picture(NamedTuple):
    """A drawing of cards or chips, with its text for a screen reader."""

    spoken: str
    svg: str
    caption: str = ""


class Pay(NamedTuple):
    """One bet's finding, with its right pay in chips and the steps that work that out."""

    finding: Finding
    chips: Picture | None
    cuts: list[tuple[Cut, Picture | None]]
    cell: RuleCell | None = None  # for a wrong draw, where a chart gives the right one
    set_right: Picture | None = None  # for a wrong setting


class Entered(NamedTuple):
    """The cards and details that were entered, which leaves out any that were filled in."""

    artwork: str
    hands: list[Picture]
    details: list[str]
    in_parts: bool


@register.simple_tag
def entered_cards(hand: FloorHand) -> Entered:
    source = source_for(hand)
    return Entered(
        artwork(hand.variant.rules),
        [_cards(cards, name, hand.variant.game) for name, cards in source.held()],
        [detail_in_words(*each) for each in details_given(hand)],
        bool(source.hand_parts),
    )


@register.simple_tag
def right_pays(case: Case) -> list[Pay]:
    """Each bet of the case, with those that were settled wrongly first."""
    return [_pay(case, each) for each in sorted(case.findings.all(), key=lambda f: f.is_right)]


@register.simple_tag
def settled_as(net: Decimal, stake: Decimal) -> str:
    """How a bet ends for this gain by the player, such as "Pay $15" or "Push"."""
    if not net:
        return "Push" if stake else "Pay nothing"
    return f"{'Pay' if net > 0 else 'Take'} {dollars(abs(net))}"


@register.simple_tag
def was_settled_as(net: Decimal, stake: Decimal) -> str:
    if not net:
        return "Pushed" if stake else "Paid nothing"
    return f"{'Paid' if net > 0 else 'Took'} {dollars(abs(net))}"


def detail_in_words(detail: Detail, answer: str) -> str:
    if detail.takes is Takes.YES:
        return detail.label
    said = dict(detail.options)[answer] if detail.options else dollars(read_amount(answer))
    return f"{detail.label}: {said}"


def _pay(case: Case, finding: Finding) -> Pay:
    in_chips = finding.right > 0 and not finding.right % smallest_coin(case.variant)
    steps = (each for each in settle(case.script).steps if str(each.place) == finding.place)
    if finding.is_a_misdeal:
        return _misdealt(case, finding, next((each for each in steps if each.cell), None))
    # The stored pay is the record, so a working that no longer leads to it is left out.
    step = next((s for s in steps if s.settlement and s.settlement.net == finding.right), None)
    method = payout_method(step, case.variant) if step else None
    cuts = method.cuts if method and len(method.cuts) > 1 else ()
    return Pay(
        finding,
        _chips(fewest_chips(finding.right)) if in_chips else None,
        [(cut, _chips(cut.chips)) for cut in cuts],
    )


def _misdealt(case: Case, finding: Finding, right: Step | None) -> Pay:
    rule = rule_for(case.script, right) if right else RuleInUse()
    if not rule.hand:
        return Pay(finding, None, [], rule.cell)
    # Its explanation already gives the row's words.
    picture = Picture(rule.hand.spoken, rule.hand.picture, "Set by the house way")
    return Pay(finding, None, [], set_right=picture)


def _cards(cards: Cards, caption: str, game: Game) -> Picture:
    svg = drawing.table_hand(cards, game.first_cards) if game.table_hands else drawing.row(cards)
    return Picture(drawing.spoken_cards(cards), svg, caption)


def _chips(stack: Stack) -> Picture | None:
    fits = len(stack) <= _MOST_CHIPS
    return Picture(drawing.spoken_chips(stack), drawing.spread(stack)) if fits else None
