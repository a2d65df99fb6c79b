"""Marking stray actions, which match no step that is due.

Each wrong one is marked and undone, so the round stays as it was.
"""

from games.core.cards import shown
from games.core.errors import with_article
from games.core.money import ZERO, dollars
from games.engine.judge.actions import SETTLING, Action, Verb
from games.engine.judge.progress import RoundProgress
from games.engine.limits import bad_bets
from games.engine.mistakes import Mistake
from games.engine.paytable_terms import says
from games.engine.registry import family_of
from games.engine.skills import Skill
from games.engine.steps import BONUS, Duty, Place, Stage
from games.jackpots.paying import WHAT_A_CHECK_IS_FOR
from games.jackpots.terminal import Key
from games.rules.game import MAIN

_NOT_CALLED_FOR: dict[str, tuple[Skill, str]] = {
    Verb.SHUFFLE: (Skill.SHOE, "Shuffle only between rounds, and only when the shoe needs it."),
    Verb.BURN: (Skill.SHOE, "Burn only one card, and only after a shuffle."),
    Verb.INSURANCE: (
        Skill.PEEK,
        "Offer insurance after the deal, and only if your up card is an ace.",
    ),
    Verb.PEEK: (Skill.PEEK, "Peek after the deal, and only if your up card is an ace or worth 10."),
    Verb.PARLAY: (Skill.PARLAY, "Ask about the parlay after the peek, if you have no blackjack."),
    Verb.TUCK: (Skill.TUCK, "Take or pay the main bet before you tuck its cards."),
    Verb.FLOOR: (Skill.FLOOR, "Call the floor only for a Super Bonus, a Free Bonus or a jackpot."),
    Verb.TOSS: (Skill.TOSS, "Even your lowest three cards are over 21, so do not toss."),
    Verb.CHECK: (Skill.CHECK, f"{WHAT_A_CHECK_IS_FOR} Agree on the amount first."),
    Key.OK: (Skill.KEYPAD, "Press “OK” only after you pay the player."),
    Verb.DEAL: (Skill.DEALING, "That hand does not get a card now."),
    Verb.OPEN: (Skill.DEALING, "Set your own hand before you open a player's."),
    Verb.SPLIT: (Skill.SIGNALS, "Nobody has asked to split."),
}


def mark_stray(progress: RoundProgress, action: Action) -> None:
    verb, place = action.verb, action.place
    hand = progress.layout.hand(place) if place.spot == MAIN else None
    if verb is Verb.TAKE and hand and hand.is_paid:
        _took_from_a_paid_bet(progress, action)
    elif verb in SETTLING:
        _settled_early(progress, action)
    elif verb is Verb.RESULT:
        _called_the_result(progress, action)
    elif verb is Verb.CALL:
        _called_freely(progress, action)
    elif verb is Verb.REFUSE:
        name = progress.layout.bet_name(place)
        why = f"The {name} at seat {place.seat} is within the limits, so accept it."
        if place.spot == MAIN and not progress.layout.stake(place):
            progress.verdict.notice = "There is no bet on that spot. Point at the chips."
            return
        if _was_waived(progress, place):
            progress.verdict.notice = "Yes, that is a bad bet. A real table booked it, so deal it."
            return
        progress.stray(Skill.BAD_BETS, Mistake.REFUSED_GOOD_BET, why)
    elif verb is Key.CANCEL_ROUND:
        why = "Press “CANCEL ROUND” only if a round was started too soon. This round is fine."
        progress.stray(Skill.KEYPAD, Mistake.CANCELLED_GOOD_ROUND, why)
    elif verb is Key.END_ROUND:
        progress.stray(Skill.KEYPAD, Mistake.ENDED_EARLY, says(progress.variant, "ended_early"))
    else:
        skill, why = _NOT_CALLED_FOR.get(verb, (Skill.ORDER, "It is not time for that step yet."))
        mistake = Mistake.MISDEAL if verb is Verb.DEAL else Mistake.NOT_CALLED_FOR
        progress.stray(skill, mistake, _family_words(progress).get(verb, why))


def _family_words(progress: RoundProgress) -> dict[str, str]:
    """By verb, what the family's skills.toml says of an action that was not needed."""
    return dict(family_of(progress.variant.game).data("skills").get("not_needed", {}))


def _took_from_a_paid_bet(progress: RoundProgress, action: Action) -> None:
    paid = next(step for step in progress.steps if step.settlement and step.place == action.place)
    why = f"{paid.reason} You {action.words} back. The chips are returned to the player."
    progress.stray(paid.skill, Mistake.COMMISSION_NOT_DUE, why, underpaid=action.figure)


def _called_the_result(progress: RoundProgress, action: Action) -> None:
    at, step = next((at, s) for at, s in enumerate(progress.steps) if s.duty is Duty.RESULT)
    if not progress.is_done(at):
        progress.stray(
            Skill.ORDER, Mistake.TOO_SOON, "Finish both hands before you call the result."
        )
    elif action.call in step.calls:
        progress.verdict.notice = "That is right, and the result has already been called."
    else:
        progress.stray(step.skill, step.miscalled, f"{step.reason} You {progress.words(action)}.")


def _was_waived(progress: RoundProgress, place: Place) -> bool:
    seats = (each for each in progress.script.seats if each.seat == place.seat)
    bad = (wager for each in seats for wager in bad_bets(progress.variant, each.bets))
    return place.spot in map(progress.variant.game.spot_of, bad)


def _settled_early(progress: RoundProgress, action: Action) -> None:
    place, paid = action.place, action.amount or ZERO
    jackpot, left = progress.variant.game.jackpot, (progress.steps[i] for i in progress.left())
    if place.spot == BONUS and any(s.stage is Stage.JACKPOT and s.place == place for s in left):
        why = "Pay envy after you have paid each jackpot winner. The chips are put back."
        progress.stray(Skill.KEYPAD, Mistake.TOO_EARLY, why)
    elif place.spot == BONUS:
        usual = (
            Skill.FLOOR,
            Mistake.UNEARNED_BONUS,
            f"Seat {place.seat} has no bonus to be paid now.",
        )
        own = family_of(progress.variant.game).unearned_prize(progress.layout, place.seat)
        skill, mistake, why = own or usual
        progress.stray(skill, mistake, f"{why} You paid {dollars(paid)}.", overpaid=paid)
    elif jackpot and place.spot == jackpot.key:
        stake = jackpot.stake
        if action.verb is Verb.PUSH or paid == stake:
            why = f"The player never gets the {dollars(stake)} {jackpot.name} bet back."
            progress.stray(Skill.KEYPAD, Mistake.RETURNED_STAX, why, overpaid=stake)
        else:
            why = (
                f"Enter {with_article(jackpot.name)} win on the terminal, "
                "and agree to the amount, before you pay."
            )
            progress.stray(Skill.KEYPAD, Mistake.NO_TERMINAL, why)
    else:
        name = progress.layout.bet_name(place)
        why = f"It is too early to settle the {name} at {place.who}. The chips are put back."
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
    family = family_of(progress.variant.game)
    ways, words = family.ways_to_call(hand, split)
    who = progress.layout.who(place)
    if action.call in ways:
        progress.verdict.notice = (
            f"“{action.call}” is right, but you did not need to call it for {who}."
        )
    else:
        heading = place.heading if who == place.who else who
        why = f"{heading}: {shown(cards)} is {words}. You {action.words}."
        progress.stray(family.total_skill(cards), Mistake.WRONG_TOTAL, why)
