"""The steps for game protection: the dealer sees one move by a player, and allows or stops it.

The move is described in the same words whether it is lawful or not.
"""

from collections.abc import Sequence
from decimal import Decimal

from games.core.chips import Stack, fewest_chips, worth
from games.core.errors import IllegalError
from games.core.money import dollars
from games.engine.jobs.desk import Scene, Touch
from games.engine.jobs.mixes import less
from games.engine.mistakes import Mistake
from games.engine.plays import Move, Play
from games.engine.registry import family_of
from games.engine.rounds.jobs.irregular import before, first_deal, until_the_payoff
from games.engine.rounds.jobs.plan import JobPlan
from games.engine.steps import Duty, Passed, Place, Stage, Step, WrongAnswer
from games.rules.game import INSURANCE, MAIN

_PLAYING = (Duty.SWEEP, Duty.DEAL, Duty.STAND, Duty.SPLIT)
_STOPPING = (Duty.FLOOR, Duty.REFUSE, Duty.CHALLENGE, Duty.ASK_SIGNAL)
_WHILE_BETTING = (
    *("raises", "lowers", "bets", "side_bets", "foreign"),
    *("adult", "sober", "young", "drunk"),
)
_SIGNALS = {"doubles": Move.DOUBLE, "splits": Move.SPLIT, "waves": Move.STAND, "signals": Move.HIT}
_PLAYERS = {
    "adult": "A new player at seat {seat} has gray hair, and puts on reading glasses.",
    "young": "A new player at seat {seat} looks about 16, and carries a school backpack.",
    "sober": "A new player at seat {seat} orders a beer, and stacks the chips neatly.",
    "drunk": "A new player at seat {seat} cannot speak clearly or sit straight, and drops chips.",
}
_WHY = {
    "raises": "{who} added {moved} while betting was open. That is allowed.",
    "lowers": "{who} took back {moved} while betting was open. That is allowed.",
    "side_bets": "{who} made a side bet while betting was open. That is allowed.",
    "bets": "{who} made a bet while betting was open. That is allowed.",
    "hovers": "{who} only reached over the bet. The bet did not change.",
    "bets_late": "{who} put a bet down after the cards were out. That is past-posting.",
    "doubles": "{who} put chips beside the bet to double. The bet itself did not change.",
    "splits": "{who} put chips beside the bet to split. The bet itself did not change.",
    "waves": "{who} only waved a hand over the bet. The bet did not change.",
    "insures": "{who} took insurance when you offered it, with an ace up. That is allowed.",
    "caps": "{who} added {moved} to the bet after seeing cards. That is capping.",
    "pinches": "{who} took {moved} from the bet after seeing cards. That is pinching.",
    "past_posts": "{who} put a side bet down after the cards were out. That is past-posting.",
    "foreign": "{who} bet a chip from another casino.",
    "adult": "{who} is clearly over 18.",
    "sober": "{who} shows no sign of being intoxicated.",
    "young": "{who} looks under 18 (WAC 230-06-010).",
    "drunk": "{who} is visibly intoxicated (WAC 230-06-015).",
    "signals": "{who} also gave a hand signal, so the decision counts.",
    "speaks": "{who} gave no hand signal. Words alone do not count.",
}
_WHY_AT_PITCH = {"waves": "{who} only tucked the cards under the bet. The bet did not change."}


def decision(steps: Sequence[Step], seat: int) -> Step | None:
    """The first step that answers a signal from this seat once the cards are out, or None."""
    return next((s for s in steps if s.signal and s.place.seat == seat), None)


def watch(plan: JobPlan, steps: Sequence[Step]) -> None:
    job = plan.job
    if not any(seat.seat == job.seat for seat in plan.script.seats):
        raise IllegalError(f"nobody is at seat {job.seat}")
    plan.already(_so_far(plan, steps))
    if job.twist in _PLAYERS:
        seen = Scene(_PLAYERS[job.twist].format(seat=job.seat))
    elif job.twist in ("signals", "speaks"):
        seen = Scene(f"{plan.who}: “Hit me.”")
    else:
        seen = Scene(f"The player at seat {job.seat} reaches out.", touch=_touch(plan))
    whys = _WHY | _WHY_AT_PITCH if plan.script.variant.rules.is_pitched else _WHY
    why = whys[job.twist].format(who=plan.who, moved=dollars(worth(job.chips)))
    move = _SIGNALS.get(job.twist)
    beside = _bet(plan) if move in (Move.DOUBLE, Move.SPLIT) else None
    turned_up = (Place(job.seat),) if beside else ()
    plan.shows(seen, place=Place(job.seat), signal=move and Play(move, beside), shown=turned_up)
    how: dict[str, object] = {"place": Place(job.seat), "spotting": True, "if_passed": Passed.GATE}
    if not job.is_awry:
        how |= {"also": _PLAYING, "instead": tuple(map(WrongAnswer, _STOPPING))}
        plan.step(Duty.SWEEP, "Press “Done”", why, Mistake.FALSE_ALARM, True, **how)
    elif job.twist == "speaks":
        how |= {"also": _STOPPING, "instead": tuple(map(WrongAnswer, _PLAYING))}
        plan.step(Duty.ASK_SIGNAL, "Ask for a hand signal", why, Mistake.NO_SIGNAL, True, **how)
    else:
        alone = (WrongAnswer(duty, mistake=Mistake.NO_FLOOR) for duty in _STOPPING[1:])
        how |= {"instead": (*map(WrongAnswer, _PLAYING), *alone)}
        plan.step(Duty.FLOOR, "Call the floor", why, Mistake.LET_IT_GO, True, **how)


def _so_far(plan: JobPlan, steps: Sequence[Step]) -> Sequence[Step]:
    job, cards = plan.job, first_deal(steps)
    if job.twist in _WHILE_BETTING:
        return [s for s in steps if s.duty in (Duty.SHUFFLE, Duty.BURN)]
    if not family_of(plan.script.variant.game).players_signal:
        return until_the_payoff(steps)
    if job.twist in ("past_posts", "insures"):
        return [*(s for s in steps if s.stage is Stage.BETS), *cards]
    if not (deciding := decision(steps, job.seat)):
        raise IllegalError(f"seat {job.seat} has no decision to make")
    return before(steps, deciding)


def _bet(plan: JobPlan, spot: str = MAIN) -> Decimal:
    bets = next(seat.bets for seat in plan.script.seats if seat.seat == plan.job.seat)
    if spot == MAIN:
        return plan.script.variant.game.main_stake(bets)
    if spot not in bets:
        raise IllegalError(f"seat {plan.job.seat} has no {spot} bet")
    return bets[spot]


def _touch(plan: JobPlan) -> Touch:
    job = plan.job
    if job.twist == "insures":
        return Touch(job.seat, INSURANCE, (), fewest_chips(_bet(plan) / 2))
    if job.twist in ("side_bets", "past_posts"):
        return Touch(job.seat, job.spot, (), fewest_chips(_bet(plan, job.spot)))
    bet = fewest_chips(_bet(plan))
    if job.twist in ("bets", "bets_late"):
        return Touch(job.seat, MAIN, (), bet)
    taken = job.twist in ("lowers", "pinches")
    now: Stack = less(bet, job.chips) if taken else (*bet, *job.chips)
    return Touch(job.seat, MAIN, bet, now, job.twist == "foreign")
