"""Detecting actions that cannot physically be done. They get a plain message, and no mark."""

from games.core.cards import read_cards
from games.core.errors import either, with_article
from games.core.money import dollars
from games.engine.judge.actions import CARD, HOW_TO_CALL, NO_PAY, SETTLING, Action, Verb
from games.engine.judge.progress import RoundProgress
from games.engine.layout import HandOnFelt, Layout
from games.engine.registry import family_of
from games.engine.steps import BONUS, DEALER, Place
from games.jackpots.terminal import Screen
from games.rules.game import MAIN, Decided

_AT_A_PLACE = (*SETTLING, Verb.DEAL, Verb.CALL, Verb.TUCK, Verb.REFUSE, Verb.PARLAY)
_WITH_PILES = (Verb.PILES, Verb.DELIVER, Verb.SET, Verb.OPEN)


def impossible(progress: RoundProgress, action: Action) -> str:
    layout, verb, place = progress.layout, action.verb, action.place
    if verb in (Verb.ALLOW, Verb.CHALLENGE):
        return "There is no other dealer to watch."
    if isinstance(verb, Verb) and verb.is_table_work:
        return "That is only for table work, such as a buy-in."
    if verb is Verb.CALL and not action.call:
        return f'"{action.entry}" is not a total. {HOW_TO_CALL}.'
    if verb is Verb.PAY and (action.amount or 0) <= 0:
        return f"{NO_PAY}."
    if verb is Verb.NAME:
        offered = (key for step in progress.due for key, _ in step.choices)
        return "" if action.said in offered else "That is not one of the answers."
    if verb in _WITH_PILES or (verb in (Verb.DEAL, Verb.CALL) and _deals_piles(layout)):
        return _with_piles(layout, action)
    if verb not in _AT_A_PLACE:
        return _for_the_table(layout, action)
    if place.seat != DEALER and place.seat not in layout.seats:
        return f"Nobody is playing at seat {place.seat}."
    hand = layout.hand(place)
    if not hand:
        return f"{Place(place.seat).heading} does not have that hand."
    if verb in (Verb.DEAL, Verb.CALL) and place.seat != DEALER and layout.game.table_hands:
        return f"A seat has no cards. Point at {either(layout.game.table_hands)} first."
    if verb is Verb.DEAL:
        return ""
    if verb is Verb.CALL:
        return _call(progress, action, hand)
    if place.seat == DEALER:
        return "Point at a player's seat or bet first."
    if verb is Verb.TUCK:
        return _tuck(layout, place)
    if verb is Verb.PARLAY:
        waiting = layout.seats[place.seat].proceeds
        return "" if waiting else f"Seat {place.seat} has no winnings to parlay."
    if verb is Verb.REFUSE:
        if not layout.betting_open:
            return "Betting is closed."
        return "" if layout.stake(place) or place.spot == MAIN else "There is no bet on that spot."
    is_paying = progress.terminal.screen is Screen.AGREED
    if place.spot == BONUS and is_paying and progress.variant.jackpot_pays_envy:
        return "Pay the jackpot's winner and press “OK” first. Envy comes after that."
    if place.spot == layout.sensor and any(s.award and s.place == place for s in progress.steps):
        unpaid = (progress.steps[index] for index in progress.left())
        if not any(step.award and step.place == place for step in unpaid):
            return "That award is already paid."
    return _settling(layout, action) or _commission_too_soon(progress, action)


def _deals_piles(layout: Layout) -> bool:
    return Verb.PILES in family_of(layout.game).controls(layout.game)


def _with_piles(layout: Layout, action: Action) -> str:
    """Why an action cannot be done to cards that are dealt in piles, if it cannot."""
    verb, seat = action.verb, action.place.seat
    if verb not in _WITH_PILES or not _deals_piles(layout):
        return "That is not a step in this game."
    if verb is Verb.PILES:
        return "The piles have already been dealt." if layout.dice else ""
    if verb is Verb.DELIVER:
        if not layout.dice or layout.dealt:
            return "The piles have gone out." if layout.dealt else "Deal the piles first."
        return "" if seat <= layout.script.variant.rules.seats else f"There is no seat {seat}."
    if not layout.dealt:
        return "No hand has its cards yet."
    if not (hand := layout.hand(Place(seat))):
        return f"Nobody is playing at seat {seat}."
    if verb is Verb.SET:
        return _setting(hand, action)
    hands = [hand] if seat != DEALER else [each.hands[0] for each in layout.seats.values()]
    return "" if any(each.face_down for each in hands) else "Those cards are already face up."


def _setting(hand: HandOnFelt, action: Action) -> str:
    if hand.low:
        return "That hand has been set."
    if hand.face_down:
        return "Turn over your cards first."
    is_held = set(read_cards(action.said)) <= set(hand.cards)
    return "" if is_held and action.said else "Pick two of this hand's own cards."


def _commission_too_soon(progress: RoundProgress, action: Action) -> str:
    """The refusal of taking part of an unpaid main bet, whether it has won or lost."""
    place, variant = action.place, progress.variant
    if action.verb is not Verb.TAKE or place.spot != MAIN or progress.has_paid(place):
        return ""
    is_part = action.amount and action.amount < progress.layout.stake(place)
    if not (is_part and family_of(variant.game).commission(variant.rules)):
        return ""
    return "Pay a bet before you take its commission. To take a losing bet, type no amount."


def _for_the_table(layout: Layout, action: Action) -> str:
    dealer = layout.dealer
    match action.verb:
        case Verb.CLOSE if not layout.betting_open:
            return "Betting is already closed."
        case Verb.TURN if not layout.face_down and _hidden_seats(layout):
            is_hidden = action.place.seat in _hidden_seats(layout)
            return "" if is_hidden else "Tap a hand that is face down. Then press “Turn over”."
        case Verb.PEEK | Verb.TURN if not layout.face_down:
            return "The dealer has no card face down."
        case Verb.BURN if layout.turned_up and action.total is None:
            return "Type how many more cards to burn, and then press “Burn”."
        case Verb.RESULT if action.said not in family_of(layout.game).results:
            return "That is not a result at this table."
        case Verb.RESULT if layout.face_down or not layout.dealt:
            return "Deal the cards and turn them over first."
        case Verb.PEEK if layout.peeked is not None:
            return "You have already peeked."
        case Verb.INSURANCE if layout.insurance_offered:
            return "Insurance has already been offered."
        case Verb.SWEEP | Verb.STAND | Verb.SPLIT if not (layout.dealt or layout.dice):
            return "No card has been dealt yet."
        case Verb.TOSS if layout.face_down or dealer.kicker or len(dealer.cards) != 4:
            return "You can toss only when the dealer has four cards face up."
        case Verb.TOSS if action.place[:2] != (DEALER, CARD):
            return "Point at one of the dealer's cards first."
    return ""


def _hidden_seats(layout: Layout) -> list[int]:
    """The seats of a pitch game that have a card face down."""
    seats = layout.seats.items() if layout.script.variant.rules.is_pitched else ()
    return [number for number, seat in seats if any(hand.is_hidden for hand in seat.hands)]


def _not_showing(layout: Layout, place: Place, doing: str) -> str:
    """The refusal of calling or settling a hand of a pitch game before it is face up."""
    if layout.face_down:
        return f"You cannot {doing} yet, because {place.who} has cards face down."
    return f"You cannot {doing} until you turn over the cards at {place.who}."


def _call(progress: RoundProgress, action: Action, hand: HandOnFelt) -> str:
    place = action.place
    who = progress.layout.who(place.its_hand)
    if hand.is_hidden and place.seat != DEALER:
        return _not_showing(progress.layout, place.its_hand, "call a total")
    if hand.face_down:
        return f"Turn over {who}'s cards first."
    if not hand.cards or hand.gone:
        return f"There are no cards to call at {who}."
    return family_of(progress.variant.game).call_refusal(progress, action)


def _tuck(layout: Layout, place: Place) -> str:
    seat = layout.seats[place.seat]
    if seat.hands[0].held:
        return "A player who tucks the cards stands, so go on. You tuck only a finished hand."
    if not layout.has_bet(seat, Decided.BREAK):
        return f"Seat {place.seat} has no break bet to tuck cards under."
    if seat.hands[0].tucked:
        return "Those cards are already tucked."
    return "" if seat.hands[0].cards else "There are no cards to tuck."


def _goes_by_hidden_cards(layout: Layout, place: Place) -> bool:
    hand, wager = layout.hand(place.its_hand), layout.wagers.get(place.spot)
    if not (hand and place.seat in _hidden_seats(layout)):
        return False
    if place.spot == MAIN:
        return hand.is_hidden and bool(hand.stake)
    if not wager or place.spot not in layout.seats[place.seat].script.bets:
        return False
    if wager.decided in (Decided.NEXT_CARD, Decided.KEYPAD):
        return hand.is_hidden
    return bool(hand.held) and wager.decided is not Decided.BREAK


def _settling(layout: Layout, action: Action) -> str:
    place, stake = action.place, layout.stake(action.place)
    cards = layout.seats[place.seat].hands[0]
    if place.spot != BONUS and cards.low and cards.face_down:
        if not layout.dealer.low:
            return f"Set your own hand first, and then open seat {place.seat}'s hands."
        return f"Open seat {place.seat}'s hands first."
    if _goes_by_hidden_cards(layout, place):
        return _not_showing(layout, place.its_hand, "settle this bet")
    if place.spot == BONUS:
        return "" if action.verb is Verb.PAY else "A bonus has no bet to take or push."
    if place.spot == layout.sensor and layout.seats[place.seat].sensor_lit:
        bet = with_article(layout.bet_name(place))
        return f"You do not take {bet} bet. “START ROUND” collects it." * (action.verb is Verb.TAKE)
    if not stake:
        bets = layout.seats[place.seat].script.bets
        prize = family_of(layout.game).button_for(layout.script.variant, bets).lower()
        how = f" To pay {prize}, tap the player first." if prize and action.verb is Verb.PAY else ""
        return f"There is no bet on that spot.{how}"
    hand = layout.hand(place) if place.spot == MAIN else None
    if hand and hand.is_paid and not (action.verb is Verb.TAKE and action.amount):
        return "That bet is paid. To take commission back, type the amount and press “Take”."
    if action.verb is Verb.TAKE and action.amount and action.amount > stake:
        return f"There is less than {dollars(action.amount)} on that spot."
    return ""
