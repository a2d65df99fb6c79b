"""Staging the jobs that happen during a round, by dealing rounds until one fits."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from random import Random

from games.core.chips import BY_COLOR, Stack, fewest_chips, worth
from games.core.errors import IllegalError
from games.engine.jobs.job import Job
from games.engine.jobs.tasks import WITH_CARDS_OUT
from games.engine.limits import Bets, bad_bets
from games.engine.players.bets import Habits, any_main_bet
from games.engine.players.seated import Seated, SeatedTable
from games.engine.plays import Move
from games.engine.registry import family_of
from games.engine.rounds import settle
from games.engine.rounds.jobs.protection import decision
from games.engine.scripts import Script, ShoeNote
from games.engine.steps import DEALER, Duty, Place, Step
from games.rules.game import Decided, Wager
from games.rules.variant import Variant

_PLAYERS = 3
_TRIES = 600
_PLENTY = Decimal(10_000)
_ON_THE_SIDE = ("side_bets", "past_posts")
_ADDS, _TAKES = ("raises", "caps", "foreign"), ("lowers", "pinches")
# What the player would do with those cards, so that the cards are no clue.
_HOLDING = {
    "doubles": (Move.DOUBLE,),
    "splits": (Move.SPLIT,),
    "caps": (Move.DOUBLE, Move.SPLIT, Move.TOSS),
    "waves": (Move.STAND, Move.TOSS),
    "pinches": (Move.STAND, Move.TOSS),
    "signals": (Move.HIT,),
    "speaks": (Move.HIT,),
}
# Where nobody signals, whether the bet has won, which is why a cheat would reach for it.
_HAS_WON = {"caps": True, "bets_late": True, "pinches": False, "hovers": False}
_WITH_A_CARD = ("face_up", "overdrawn", "exposed", "extra_card")

_TO_DOUBLE, _TO_SPLIT = ("65", "74", "38", "92", "46", "73"), ("88", "AA", "99", "77", "33")
# Too rare to wait for: the player's first ranks, and the dealer's up card.
_DEALT = {
    "doubles": (_TO_DOUBLE, "3456"),
    "splits": (_TO_SPLIT, "3456"),
    "caps": (_TO_DOUBLE + _TO_SPLIT, "3456"),
    "insures": (("",), "A"),
    "past_posts": (("", "", "", "77", "99", "KK"), ("",)),
}


def _side_bets(variant: Variant) -> list[Wager]:
    """The side bets that a job can use, preferring those that the first cards decide."""
    offered = [w for w in variant.game.side_bets if w.decided is not Decided.KEYPAD]
    offered = [w for w in offered if variant.limit_of(w).least <= variant.rules.table_max]
    return [wager for wager in offered if wager.decided is Decided.UP_CARD] or offered


def can_happen(variant: Variant, twist: str) -> bool:
    rules = variant.rules
    if twist in WITH_CARDS_OUT - family_of(variant.game).twists_in_a_round:
        return False
    if twist in _ON_THE_SIDE:
        return bool(_side_bets(variant))
    return twist not in ("raises", "lowers") or rules.table_max >= rules.table_min + 10


def stage(variant: Variant, job: Job, rng: Random) -> Script:
    for attempt in range(_TRIES):
        seats = sorted(rng.sample(variant.rules.seat_numbers, _PLAYERS))
        spot = rng.choice(_side_bets(variant)) if job.twist in _ON_THE_SIDE else None
        # The last seat cannot be passed over.
        seat = rng.choice(seats[:-1] if job.twist == "one_card" else seats)
        seated = {
            each: Seated(
                Habits.drawn(rng), _bets(variant, rng, spot if each == seat else None), _PLENTY
            )
            for each in seats
        }
        if any(bad_bets(variant, each.bets) for each in seated.values()):
            continue
        rare = _DEALT.get(job.twist) if family_of(variant.game).players_signal else None
        hands, ups = rare or (("",), ("",))
        ranks = {seat: rng.choice(hands), DEALER: rng.choice(ups)}
        table = SeatedTable(variant, _PLAYERS, str(rng.random()), False, seated, ranks)
        shoe = table.new_shoe()
        dealt = table.deal_with_steps(shoe, 1)
        moved = _moved(variant, job.twist, variant.game.main_stake(seated[seat].bets), rng)
        extra = (shoe.draw(rng),) if job.twist in _WITH_A_CARD else ()
        found = replace(
            job, seat=seat, chips=moved or (), cards=extra, spot=spot.key if spot else ""
        )
        steps = settle(dealt).steps
        if moved is None or not _suits(found, dealt, steps, fussy=attempt < _TRIES // 2):
            continue
        plain = tuple(replace(each, turned_away=None) for each in dealt.seats)
        note = ShoeNote(discards=rng.randrange(len(variant.shoe_cards) // 2))
        script = replace(dealt, seats=plain, shoe=note, skill=job.task, focus=seat, job=found)
        try:
            return settle(script).script
        except IllegalError:
            continue
    raise IllegalError(f"{job.task.label} cannot be staged at this table")


def _bets(variant: Variant, rng: Random, side: Wager | None) -> Bets:
    """A seat's bets, in a few chips of a color or two so that one more or less can be seen."""
    rules = variant.rules
    main = min(rules.table_min + rng.choice((5, 10, 15, 25, 30, 35, 50, 55, 75)), rules.table_max)
    key = any_main_bet(variant, rng)
    if not side:
        return {key: main}
    limit = variant.limit_of(side)
    main = max(main, limit.least)
    most = min(limit.most, main) if side.within_main else limit.most
    return {key: main, side.key: min(max(Decimal(5), limit.least), most)}


def _moved(variant: Variant, twist: str, bet: Decimal, rng: Random) -> Stack | None:
    """The chips that a player adds to the bet or takes from it in this twist.

    Returns None if a move that is meant to be legal would break a table limit.
    """
    rules = variant.rules
    if twist in _TAKES:
        chips = fewest_chips(bet)[-1:]
        return chips if twist == "pinches" or bet - worth(chips) >= rules.table_min else None
    if twist not in _ADDS:
        return ()
    chips = (BY_COLOR[rng.choice(("red", "green"))],) * (
        1 if twist == "foreign" else rng.randint(1, 2)
    )
    return chips if twist != "raises" or bet + worth(chips) <= rules.table_max else None


def _suits(job: Job, script: Script, steps: Sequence[Step], fussy: bool) -> bool:
    if job.twist == "insures":
        return any(step.duty is Duty.INSURANCE for step in steps)
    if job.twist == "past_posts" and fussy:
        return any(s.settlement and s.settlement.wins and s.place.spot == job.spot for s in steps)
    if job.twist in _HAS_WON and not family_of(script.variant.game).players_signal:
        due = next(s.settlement for s in steps if s.settlement and s.place == Place(job.seat))
        return bool(due.net) and due.wins == _HAS_WON[job.twist]
    if job.twist not in _HOLDING:
        return True
    step = decision(steps, job.seat)
    return bool(step and step.signal and step.signal.move in _HOLDING[job.twist])
