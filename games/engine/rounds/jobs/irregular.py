"""The steps for correcting a misdeal, such as a stray card or a missed one.

The remedies follow South Dakota's list, ARSD 20:18:15:28. We know of no such list for games
other than blackjack, so there the dealer only stops and calls the floor.
"""

from collections.abc import Sequence
from functools import partial
from itertools import takewhile
from typing import Any

from games.core.errors import IllegalError
from games.core.money import ZERO
from games.core.totals import total
from games.engine.jobs.desk import Scene
from games.engine.jobs.tasks import MISCOUNTED, WITHOUT_SIGNALS
from games.engine.mistakes import Mistake
from games.engine.rounds.jobs.plan import JobPlan
from games.engine.settlement import Settlement
from games.engine.steps import DEALER, Duty, Passed, Place, Stage, Step, WrongAnswer
from games.rules.game import MAIN

_HANDLING = (Duty.DEAL, Duty.BURN, Duty.SETTLE, Duty.STAND, Duty.REFUSE, Duty.SWEEP)


def first_deal(steps: Sequence[Step]) -> list[Step]:
    return [step for step in steps if step.duty is Duty.DEAL and step.stage is Stage.FIRST_DEAL]


def before(steps: Sequence[Step], step: Step) -> Sequence[Step]:
    return steps[: next(at for at, each in enumerate(steps) if each is step)]


def until_the_payoff(steps: Sequence[Step]) -> list[Step]:
    """The steps up to the point where every card is out and no bet has been settled."""
    return list(takewhile(lambda step: not step.settlement and step.duty is not Duty.OPEN, steps))


def put_right(plan: JobPlan, steps: Sequence[Step]) -> None:
    if plan.job.twist in WITHOUT_SIGNALS:
        _for_the_floor(plan, steps)
        return
    cards = first_deal(steps)
    plan.already(before(steps, cards[0]))
    theirs = [card for card in cards if card.place.seat == plan.job.seat]
    if not theirs:
        raise IllegalError(f"nobody is at seat {plan.job.seat}")
    if plan.job.twist == "overdrawn":
        _overdrawn(plan, steps[len(plan.steps) :])
    else:
        _IN_THE_DEAL[plan.job.twist](plan, cards, theirs)
    plan.go_on()


def _stop(plan: JobPlan, ruling: str) -> None:
    why = (
        "When something goes wrong, stop and call the floor. Do not touch anything. "
        "Only the floor decides what to do."
    )
    going_on = (*_HANDLING, Duty.DELIVER)
    instead = tuple(WrongAnswer(duty, mistake=Mistake.WENT_ON_ALONE) for duty in going_on)
    how: dict[str, Any] = {
        "scene": Scene(f"The floor says: {ruling}"),
        "if_passed": Passed.GATE,
        "instead": instead,
    }
    plan.step(Duty.FLOOR, "Call the floor", why, Mistake.WENT_ON_ALONE, **how)


def _for_the_floor(plan: JobPlan, steps: Sequence[Step]) -> None:
    piles = next((step for step in steps if step.duty is Duty.PILES), None)
    if piles and plan.job.twist == MISCOUNTED:
        plan.already([*before(steps, piles), piles])
        plan.others("You have dealt the piles. You count the cards that are left, and find five.")
    else:
        if plan.job.twist == "exposed":
            plan.already(before(steps, piles or first_deal(steps)[-1]))
            seen = f"This is the next card in the {'deck' if piles else 'shoe'}."
        else:
            plan.already(s for s in until_the_payoff(steps) if s.duty is not Duty.RESULT)
            seen = "You have just drawn this card and turned it over, but the hands were finished."
        plan.others(seen, stray=plan.job.cards[0], stray_shows=True)
    _stop(plan, "Leave every card where it is. I will decide what happens to this round.")
    plan.go_on()


def _remedy(plan: JobPlan, duty: Duty, prompt: str, why: str, **declared: object) -> None:
    how: dict[str, Any] = {
        "if_passed": Passed.GATE,
        "instead": tuple(map(WrongAnswer, _HANDLING)),
        **declared,
    }
    plan.step(duty, prompt, why, Mistake.WRONG_REMEDY, True, **how)


def _deal(plan: JobPlan, why: str, *cards: Step) -> None:
    for card in cards:
        how: dict[str, Any] = {"place": card.place, "card": card.card, "face_down": card.face_down}
        _remedy(plan, Duty.DEAL, f"Deal a card to {card.place.who}", why, **how)


def _pack(plan: JobPlan) -> str:
    return "deck" if plan.script.variant.rules.is_pitched else "shoe"


def _face_up(plan: JobPlan, cards: list[Step], theirs: list[Step]) -> None:
    plan.already(before(cards, theirs[-1]))
    plan.others(
        f"This is the next card in the {_pack(plan)}.", stray=plan.job.cards[0], stray_shows=True
    )
    _stop(plan, "That card is out of play. Discard it.")
    why = f"If you find a card face up in the {_pack(plan)}, burn it."
    _remedy(plan, Duty.BURN, "Burn the card", why)


def _drawn_in_error(plan: JobPlan, cards: list[Step], theirs: list[Step]) -> None:
    plan.already(before(cards, theirs[-1]))
    seen = f"An extra card slid out of the {_pack(plan)}. Nobody saw its face."
    plan.others(seen, stray=theirs[-1].card)
    _stop(plan, "Use it as the next card.")
    _deal(
        plan,
        "If a card comes out by mistake and nobody sees it, use it as the next card.",
        theirs[-1],
    )


def _no_cards(plan: JobPlan, cards: list[Step], theirs: list[Step]) -> None:
    seat = plan.job.seat
    plan.already(card for card in cards if card.place.seat != seat)
    plan.others("You have finished the first deal. Look at the table.")
    _stop(plan, "The hand with no cards is dead. Give that bet back.")
    why = f"Seat {seat} got no cards, so that hand is dead. The bet does not win or lose."
    stake = next(each.bets[MAIN] for each in plan.script.seats if each.seat == seat)
    due = Settlement(MAIN, stake, ZERO, plan.job.task, why)
    _remedy(
        plan, Duty.SETTLE, f"Push the bet at seat {seat}", why, place=Place(seat), settlement=due
    )


def _one_card(plan: JobPlan, cards: list[Step], theirs: list[Step]) -> None:
    missed = theirs[-1]
    so_far = before(cards, missed)
    *players, hole = cards[len(so_far) + 1 :]
    if not players:
        raise IllegalError("the last seat cannot be passed over")
    plan.already([*so_far, players[0]])
    plan.others(f"You have just dealt to {players[0].place.who}. Look at the table.")
    _stop(plan, "Finish the other players first. Then deal to the player you skipped.")
    why = "If you skip a player, deal their card after all the other players have theirs."
    _deal(plan, why, *players[1:])
    # The list does not say whether the dealer is one of those others.
    plan.in_any_order(partial(_deal, plan, why, card) for card in (hole, missed))


def _dealer_missed(plan: JobPlan, cards: list[Step], theirs: list[Step]) -> None:
    missed = [card for card in cards if card.place.seat == DEALER][-2]
    so_far = before(cards, missed)
    first, *players, hole = cards[len(so_far) + 1 :]
    plan.already([*so_far, first])
    plan.others(f"You have just dealt to {first.place.who}. Look at the table.")
    _stop(plan, "Finish the players' cards. Then complete your own hand.")
    why = "If you miss your own card, finish the players' cards first."
    _deal(plan, why, *players, missed, hole)


def dealers_stand(steps: Sequence[Step]) -> Step | None:
    stands = (s for s in steps if s.duty is Duty.STAND and s.stage is Stage.DEALER)
    return next(stands, None)


def _overdrawn(plan: JobPlan, steps: Sequence[Step]) -> None:
    stand, extra = dealers_stand(steps), plan.job.cards[0]
    if not stand or not 17 <= total(plan.script.dealer) <= 21:
        raise IllegalError("the dealer does not stand on 17 to 21")
    plan.already([*before(steps, stand), stand.but(duty=Duty.DEAL, card=extra)])
    plan.others(f"You have just drawn the {extra} to your own hand.")
    _stop(plan, "You should have stood. That last card is out of play.")
    why = f"You already had {total(plan.script.dealer)}, so burn the extra card."
    _remedy(plan, Duty.BURN, "Burn the card", why, card=extra)


_IN_THE_DEAL = {
    "face_up": _face_up,
    "drawn_in_error": _drawn_in_error,
    "no_cards": _no_cards,
    "one_card": _one_card,
    "dealer_missed": _dealer_missed,
}
