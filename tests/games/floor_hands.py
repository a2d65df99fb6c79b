"""Floor hands for tests: written out, or taken from what can be seen at one seat of a script."""

from games.core.money import plain
from games.engine.floor_hands.hand import YES, FloorHand
from games.engine.floor_hands.settling import settle_floor_hand
from games.engine.plays import Move
from games.engine.registry import family_of
from games.engine.steps import BONUS, Place
from games.rules.catalog import GAMES
from games.rules.variant import Variant


def hand(table, player, dealer="", details=None, /, **bets):
    """A slash parts the hands of a split."""
    variant = Variant.approved(GAMES[table]) if isinstance(table, str) else table
    hands = player.split("/") if player else []
    data = {"bets": bets, "hands": hands, "dealer": dealer, "details": details or {}}
    return FloorHand.from_data(data, variant)


def nets(floor_hand):
    """The player's gain on each wager. As at the table, STAX costs its $5 whether or not it wins."""
    found = {"stax": -5} if "stax" in floor_hand.bets else {}
    for bet in settle_floor_hand(floor_hand).bets:
        if bet.due.skill != "envy_due":  # which is asked about, although nothing is owed
            found[bet.due.wager] = found.get(bet.due.wager, 0) + bet.due.net
    return found


def seen_at(script, number):
    """What a supervisor who watched this seat would enter."""
    family = family_of(script.variant.game)
    played = family.round(script, family.script_source(script, {}))
    steps = played.play().steps
    seat = next(each for each in played.seats if each.number == number)
    if settings := getattr(played, "settings", None):
        envy = next((step.skill for step in steps if step.place == Place(number, BONUS)), "")
        own, details = settings[number].cards, {"envy": envy.removeprefix("envy.")}
        return FloorHand(script.variant, seat.bets, (own,), settings[0].cards, details)
    details = {"insure": plain(seat.insurance)} if seat.insurance else {}
    held = [seat.hands[0], *sorted(seat.hands[1:], key=lambda h: h.cards[0] != seat.first[1])]
    if len(held) > 2 and seat.next_card != held[0].cards[1:2] and "row" in seat.bets:
        second, *rest = held[1:]
        rest.sort(key=lambda h: h.cards[:1] != seat.next_card)
        held, details["first-resplit"] = [held[0], rest[0], second, *rest[1:]], YES
    for at, each in enumerate(held, 1):
        if each.doubles:
            count = script.variant.rules.redouble and len(each.doubles)
            details[f"double-{at}"] = str(count or each.doubles[0])
    if seat.hands[0].parlay:
        details["parlay"] = plain(seat.hands[0].parlay)
    for step in (each for each in steps if each.place.seat == number):
        if step.signal and step.signal.move in (Move.SURRENDER, Move.RESCUE):
            at = [id(each) for each in held].index(id(seat.hands[step.place.hand]))
            details[f"{step.signal.move}-{at + 1}"] = YES
        if step.award and step.award.is_meter:
            details["meter"] = plain(step.award.amount)
        if step.settlement and step.settlement.wager == "envy":
            details["envy"] = YES
        if step.skill == "even_money":
            details["even_money"] = YES
    hands = tuple(each.cards for each in held if each.cards)
    if script.variant.game.table_hands:
        return FloorHand(script.variant, seat.bets, (played.hands.player,), played.hands.banker)
    if seat.kicker:
        hands, details = (seat.first,), {"toss": seat.kicker.code}
    return FloorHand(script.variant, seat.bets, hands, script.dealer, details)
