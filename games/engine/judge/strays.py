"""Marking stray actions, which match no step that is due.

Each wrong one is marked and undone, so the round stays as it was.
"""

from games.core.cards import shown
from games.core.money import ZERO, dollars
from games.engine.judge.actions import SETTLING, Action, Verb
from games.engine.judge.progress import RoundProgress
from games.engine.mistakes import Mistake
from games.engine.registry import family_of
from games.engine.skills import Skill
from games.engine.steps import BONUS
from games.jackpots.meters import STAX_WAGER
from games.jackpots.paying import WHAT_A_CHECK_IS_FOR
from games.jackpots.terminal import Key
from games.rules.game import MAIN, STAX

_NOT_CALLED_FOR: dict[str, tuple[Skill, str]] = {
    Verb.SHUFFLE: (Skill.SHOE, "A shuffle comes only between rounds, when the shoe calls for it."),
    Verb.BURN: (Skill.SHOE, "A card is burned only once, after a shuffle."),
    Verb.INSURANCE: (Skill.PEEK, "Insurance is offered after the deal, and only with an ace up."),
    Verb.PEEK: (Skill.PEEK, "The dealer peeks after the deal, and only under an ace or a ten."),
    Verb.PARLAY: (Skill.PARLAY, "The parlay is asked after the peek, with no dealer blackjack."),
    Verb.TUCK: (Skill.TUCK, "Cards are tucked only after their main bet is taken or paid."),
    Verb.FLOOR: (Skill.FLOOR, "The floor is called for a Super Bonus, Free Bonus or jackpot."),
    Verb.TOSS: (Skill.TOSS, "No toss leaves the dealer 21 or less."),
    Verb.CHECK: (Skill.CHECK, f"{WHAT_A_CHECK_IS_FOR} The sum is agreed first."),
    Key.OK: (Skill.KEYPAD, "OK comes once the award is in the player's hands."),
    Verb.DEAL: (Skill.DEALING, "No card is due there."),
    Verb.SPLIT: (Skill.SIGNALS, "Nobody has asked to split."),
}


def mark_stray(progress: RoundProgress, action: Action) -> None:
    verb, place = action.verb, action.place
    if verb in SETTLING:
        _settled_early(progress, action)
    elif verb is Verb.CALL:
        _called_freely(progress, action)
    elif verb is Verb.REFUSE:
        name = progress.variant.game.wager_name(place.spot)
        why = f"The {name} at seat {place.seat} is within the limits, so it stands."
        if place.spot == MAIN and not progress.layout.stake(place):
            progress.verdict.notice = "There is no bet on that spot: point at the chips."
            return
        progress.stray(Skill.BAD_BETS, Mistake.REFUSED_GOOD_BET, why)
    elif verb is Key.CANCEL_ROUND:
        why = "CANCEL ROUND is for a round started too soon. This one stands."
        progress.stray(Skill.KEYPAD, Mistake.CANCELLED_GOOD_ROUND, why)
    elif verb is Key.END_ROUND:
        why = "END ROUND comes after Match Up, any peek and insurance, and every STAX award."
        progress.stray(Skill.KEYPAD, Mistake.ENDED_EARLY, why)
    else:
        skill, why = _NOT_CALLED_FOR.get(verb, (Skill.ORDER, "That step is not due yet."))
        mistake = Mistake.MISDEAL if verb is Verb.DEAL else Mistake.NOT_CALLED_FOR
        progress.stray(skill, mistake, why)


def _settled_early(progress: RoundProgress, action: Action) -> None:
    place, paid = action.place, action.amount or ZERO
    if place.spot == BONUS:
        why = f"Seat {place.seat} has no bonus due. You paid {dollars(paid)}."
        progress.stray(Skill.FLOOR, Mistake.UNEARNED_BONUS, why, overpaid=paid)
    elif place.spot == STAX:
        stake = STAX_WAGER
        if action.verb is Verb.PUSH or paid == stake:
            why = f"The {dollars(stake)} STAX wager is never returned."
            progress.stray(Skill.KEYPAD, Mistake.RETURNED_STAX, why, overpaid=stake)
        else:
            why = "Every STAX award is named and agreed on the terminal before chips move."
            progress.stray(Skill.KEYPAD, Mistake.NO_TERMINAL, why)
    else:
        name = progress.variant.game.wager_name(place.spot)
        why = f"{place.heading}: the {name} is still in action, so it goes back as it was."
        progress.stray(Skill.ORDER, Mistake.TOO_EARLY, why)


def _called_freely(progress: RoundProgress, action: Action) -> None:
    """Judge a total that was called when no call was due.

    Any total may be called. A right one earns nothing, and a wrong one is a mistake.
    """
    place = action.place.its_hand
    hand = progress.layout.hand(place)
    if not hand:
        return
    cards, seat = hand.cards, progress.layout.seats.get(place.seat)
    split = bool(seat and len(seat.hands) > 1)
    ways, words = family_of(progress.variant.game).ways_to_call(hand, split)
    if action.call in ways:
        said = action.call.capitalize()
        progress.verdict.notice = f"{said} is right, though no call was due at {place.who}."
    else:
        why = f"{place.heading}: {shown(cards)} is {words}. You {action.words}."
        progress.stray(Skill.TOTALS, Mistake.WRONG_TOTAL, why)
