"""Saving a case's hand for a class. Nothing that is saved leads back to the case or its dealer."""

from django.db import transaction

from games.core.cards import shown
from games.engine.scripts import write_script
from trainer.accounts.models import Person
from trainer.practice.models import SavedHand
from trainer.retraining.models import Case, Finding

_LONGEST_TITLE = 80


@transaction.atomic
def save(case: Case, by: Person) -> list[SavedHand]:
    """Save one hand for each bet that the case is about, unless it is saved already."""
    list(Case.objects.select_for_update().filter(pk=case.pk))  # A second click waits here.
    saved = []
    for hand in _hands(case):
        if not (stored := _stored(hand)):
            hand.author = by
            hand.save()
        saved.append(stored or hand)
    return saved


def is_saved(case: Case) -> bool:
    return all(map(_stored, _hands(case)))


def _hands(case: Case) -> list[SavedHand]:
    hands = {}
    for finding in case.mispaid or case.findings.all()[:1]:
        # The hands of a split that need the same skill make one question.
        script, title = finding.script, _title(finding)
        hands[title, script.skill] = SavedHand(
            title=title,
            game_key=case.game_key,
            variant_data=case.variant_data,
            script_data={**write_script(script), "id": title},
        )
    return list(hands.values())


def _title(finding: Finding) -> str:
    """The bet and the cards that were entered. Trainees read it, so it gives no answer away."""
    hand = finding.case.hand
    game = hand.variant.game
    if len(game.table_hands) > 1:
        # A card that was drawn wrongly is not in the saved hand.
        most = game.first_cards if finding.is_a_misdeal else None
        held = zip(game.table_hands, (*hand.hands, hand.dealer), strict=True)
        both = ", ".join(f"{name} {shown(cards[:most])}" for name, cards in held)
        return f"{finding.bet}: {both}"[:_LONGEST_TITLE]
    if finding.is_a_misdeal:
        return f"{finding.bet}: {shown(hand.dealer)}"
    sides = (" / ".join(map(shown, hand.hands)), shown(hand.dealer))
    bet = finding.bet.partition(", hand ")[0] if len(hand.hands) > 1 else finding.bet
    return f"{bet}: {' against '.join(filter(None, sides))}"[:_LONGEST_TITLE]


def _stored(hand: SavedHand) -> SavedHand | None:
    alike = SavedHand.objects.filter(title=hand.title, game_key=hand.game_key)
    same = (hand.script_data, hand.variant_data)
    return next((each for each in alike if (each.script_data, each.variant_data) == same), None)
