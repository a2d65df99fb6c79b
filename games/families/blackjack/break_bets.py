"""Break bets (bets on a dealer bust), which can stay in action after their hand is settled."""

from games.engine.mistakes import Mistake
from games.engine.rounds.seats import Seat
from games.engine.skills import Skill
from games.engine.steps import GOING_ON, Duty, Place, Step, WrongAnswer
from games.rules.game import Decided, Game, Wager


def placed(game: Game, seat: Seat) -> list[Wager]:
    return [each for each in game.wagers_decided(Decided.BREAK) if each.key in seat.bets]


def live_first(game: Game, seats: list[Seat]) -> list[tuple[Seat, Wager]]:
    bets = [(seat, wager) for seat in seats for wager in placed(game, seat)]
    return sorted(bets, key=lambda bet: bet[1].key in bet[0].dead)


def if_all_dead(game: Game, seats: list[Seat]) -> tuple[Place, ...]:
    """The places of these seats' break bets if all of them have already lost, or else none."""
    bets = [(seat, wager.key) for seat in seats for wager in placed(game, seat)]
    dead = all(key in seat.dead for seat, key in bets)
    return tuple(Place(seat.number, key) for seat, key in bets if dead)


def tuck_step(game: Game, seat: Seat) -> Step:
    _, wager = live_first(game, [seat])[0]
    bet, only_for = f"{wager.name} bet at seat {seat.number}", if_all_dead(game, [seat])
    why = f"The {bet} can still win, so put the cards face up under it."
    if only_for:
        why = f"The hand is over the limit, so the {bet} loses. Take it now, or tuck the cards."
    prompt = f"Tuck the cards at seat {seat.number}"
    step = Step(Duty.TUCK, Place(seat.number), Skill.TUCK, prompt, why, Mistake.NO_TUCK)
    return step.but(instead=(WrongAnswer(Duty.SETTLE, [seat.number]), *GOING_ON), only_for=only_for)
