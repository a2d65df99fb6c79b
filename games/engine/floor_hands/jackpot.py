"""A floor hand's jackpot bet, at a table of any family: what to ask, and all that it is owed."""

from dataclasses import replace
from functools import cached_property

from games.core.errors import IllegalError, RefusedError, about
from games.core.money import ZERO, dollars, read_amount
from games.engine.floor_hands.hand import LARGEST_PAY, SEAT, Detail, FloorHand, Takes
from games.engine.mistakes import Mistake
from games.engine.registry import family_of
from games.engine.rounds import play
from games.engine.rounds.common_steps import settle_step
from games.engine.rounds.result import Result
from games.engine.scripts import Script
from games.engine.settlement import Settlement, Trap
from games.engine.skills import line_skill
from games.engine.steps import Award, Place, Step
from games.jackpots.awards import worth
from games.jackpots.meters import seeds
from games.rules.game import Wager
from games.rules.paytable import WHOLE, Line

METER = "meter"


class FloorJackpot:
    """The jackpot's part of a floor hand. It adds nothing where the seat did not make that bet."""

    def __init__(self, hand: FloorHand) -> None:
        self.hand, self.variant = hand, hand.variant
        jackpot = hand.variant.game.jackpot
        self.wager = jackpot if jackpot and jackpot.key in hand.bets else None

    @cached_property
    def _share(self) -> Line | None:
        """The line that the cards win from a meter, if enough of them are entered to tell."""
        if not self.wager:
            return None
        alone = replace(self.hand, bets={self.wager.key: self.wager.stake}, details={})
        source = family_of(self.variant.game).floor_source(alone)
        try:
            source.check()
            award = _award(play(source.betting(), source))
        except RefusedError:
            return None
        return self.variant.jackpot_lines[award.line] if award and award.is_meter else None

    def details(self) -> list[Detail]:
        if not (line := self._share):
            return []
        hint = f"This hand wins {line.pay_words}. Enter the whole amount that the meter showed."
        if line.pay == WHOLE:
            hint = (
                "This hand wins the meter. If other players shared it, enter this player's share."
            )
        return [Detail(METER, line.meter_title, Takes.AMOUNT, hint)]

    def with_meter(self, betting: Script) -> Script:
        """The script with the amount that was on the meter which the hand wins."""
        if not (line := self._share):
            return betting
        with about(line.meter_title):
            amount = read_amount(text) if (text := self.hand.details.get(METER)) else None
        if not amount:
            wins = f"the {line.meter_title}" if line.pay == WHOLE else line.pay_words
            raise IllegalError(f"this hand wins {wins}. Enter its amount")
        if amount > LARGEST_PAY:
            raise IllegalError(f"{dollars(amount)} is too much for a meter")
        return replace(betting, meters=seeds(self.variant.meters) | {line.meter: amount})

    def settling(self, result: Result, steps: list[Step]) -> list[Step]:
        """The steps, with one in place of the terminal's for all that the jackpot owes the seat."""
        if not self.wager:
            return steps
        others = [step for step in steps if step.place.spot != self.wager.key]
        return [*others, self._whole_award(self.wager, result)]

    def _whole_award(self, wager: Wager, result: Result) -> Step:
        """The award in chips and by check together, which may be nothing."""
        award = _award(result)
        amount, meters = award.amount if award else ZERO, result.script.meters
        seen = f"The hand is “{award.name}”." if award else f"The hand wins no {wager.name} award."
        # Of the meters, only the one that was won is known.
        known = ("", self._share.meter if self._share else "")
        misnamed = (
            Trap(
                worth(line, meters) if meters else line.prize,
                Mistake.WRONG_HAND,
                f"That is the award for “{line.name}”.",
            )
            for line in self.variant.jackpot_lines.values()
            if line.meter in known and line is not self._share
        )
        due = Settlement(
            wager.key,
            ZERO,
            amount,
            line_skill(wager.rule, award.line if award else None),
            f"{seen} Do not return the {dollars(wager.stake)} bet.",
            traps=(Trap(amount + wager.stake, Mistake.RETURNED_STAX), *misnamed),
        )
        step = settle_step(Place(SEAT, wager.key), f"{wager.name} award", due)
        return step.but(lapse=Mistake.MISSED_WINNER)


def _award(result: Result) -> Award | None:
    return next((s.award for s in result.steps if s.award and s.place.seat == SEAT), None)
