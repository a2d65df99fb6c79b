"""Sit a trainee at a table whose first round is a script of the test's choosing."""

from games.engine.scripts import read_script, write_script
from trainer.jackpots.ledger import private_bank_for
from trainer.tables.sittings import sit_down


def seat(number, cards, plays="", **bets):
    return {"seat": number, "cards": cards, "plays": plays, "bets": {"main": 10, **bets}}


def script(game, dealer, *seats, **more):
    return {"game": game, "dealer": dealer, "seats": list(seats), **more}


def cards_in_sight(layout):
    hands = [*layout.table_hands, *(h for each in layout.seats.values() for h in each.hands)]
    held = (card for hand in hands for card in (*hand.face_up, hand.kicker))
    return [card for card in (*held, layout.turned_up) if card]


def staged(trainee, data, level="unaided", linked_to=None, variant=None):
    """An honest table whose first round is rigged. The product stages onto no shared bank."""
    wanted = read_script(data, variant=variant)
    if any(wanted.variant.game.is_jackpot(key) for each in wanted.seats for key in each.bets):
        linked_to = linked_to or private_bank_for(wanted.variant, wanted.meters)
    sitting = sit_down(trainee, wanted.variant, level, len(wanted.seats), bank=linked_to)
    sitting.rounds.update(script_data=write_script(wanted))
    return sitting
