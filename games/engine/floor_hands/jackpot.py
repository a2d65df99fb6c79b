"""A floor hand's jackpot bet, at a table of any family: what to ask, and all that it is owed."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from random import Random

from games.core.cards import write_cards
from games.core.errors import IllegalError, RefusedError, about
from games.core.money import ZERO, dollars, read_amount
from games.core.shoe import OutOfCardsError
from games.engine.floor_hands.hand import LARGEST_PAY, SEAT, Detail, FloorHand, Takes
from games.engine.floor_hands.source import FloorSource
from games.engine.jackpot_skills import envy_lines
from games.engine.mistakes import Mistake
from games.engine.registry import family_of
from games.engine.rounds import play
from games.engine.rounds.common_steps import settle_step
from games.engine.rounds.result import Result
from games.engine.scripts import Script, SeatScript
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill, line_skill
from games.engine.steps import Award, Place, Step
from games.jackpots.awards import worth
from games.jackpots.meters import seeds
from games.rules.game import Wager
from games.rules.paytable import WHOLE, Line

METER, ENVIED = "meter", "jackpot-envy"
_NEIGHBOR = SEAT - 2  # who holds the hand that pays envy, and is paid from a meter after the seat
_TRIES_FOR_A_NEIGHBOR = 300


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
        alone = replace(self.hand, bets={self.wager.key: self.wager.stake})
        source = family_of(self.variant.game).floor_source(alone)
        try:
            source.check()
            result = play(source.betting(), source)
        except RefusedError:
            return None
        award = None if source.misdeal(result) else _award(result)
        return self.variant.jackpot_lines[award.line] if award and award.is_meter else None

    def details(self) -> list[Detail]:
        return [*self._asks_for_the_meter(), *self._asks_about_envy()]

    def _asks_about_envy(self) -> list[Detail]:
        if not self.wager or not (lines := envy_lines(self.variant)):
            return []
        options = (("", "None"), *((line.key, line.name) for line in lines))
        label = f"{self.wager.name} envy hand at another seat"
        return [Detail(ENVIED, label, Takes.OPTION, options=options)]

    @cached_property
    def _envied(self) -> Line | None:
        keys = map(self.hand.answer, self._asks_about_envy())
        return next((self.variant.jackpot_lines[key] for key in keys if key), None)

    def _asks_for_the_meter(self) -> list[Detail]:
        if not (line := self._share):
            return []
        hint = f"This hand wins {line.pay_words}. Enter the whole amount that the meter showed."
        if line.pay == WHOLE:
            hint = (
                "This hand wins the meter. If other players shared it, enter this player's share."
            )
        return [Detail(METER, line.meter_title, Takes.AMOUNT, hint)]

    def betting(self, source: FloorSource) -> Script:
        """The source's bets, with the meter that the hand wins and any seat that pays it envy."""
        betting = self._with_meter(source.betting())
        if not (self.wager and self._envied):
            return betting
        return source.with_neighbor(betting, self._neighbor(self.wager, self._envied))

    def _neighbor(self, wager: Wager, line: Line) -> SeatScript:
        """A seat whose cards make this line beside the cards that were entered."""
        family, rng = family_of(self.variant.game), Random(write_cards(self.hand.cards))
        main = next(iter(self.variant.game.main_bets))
        bets = {main: self.variant.rules.table_min, wager.key: wager.stake}
        for _ in range(_TRIES_FOR_A_NEIGHBOR):
            with suppress(OutOfCardsError):
                sketch = family.sketch(self.variant, [_NEIGHBOR], rng)
                family.sketcher(line_skill(wager.rule, line.key))(sketch)
                seat = SeatScript(_NEIGHBOR, bets, sketch.player.cards)
                source = family.floor_source(self.hand)
                result = play(source.with_neighbor(source.betting(), seat), source)
                if (award := _award(result, _NEIGHBOR)) and award.line == line.key:
                    return seat
        raise IllegalError(
            f"another seat cannot have “{line.name}” with the cards that you entered"
        )

    def _with_meter(self, betting: Script) -> Script:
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
        ours = (self.wager.key, Skill.JACKPOT_ENVY)
        others = [step for step in steps if step.place.spot not in ours and step.skill not in ours]
        if (envy := self._envy(result)) and any(step.place == envy[0].place for step in others):
            raise IllegalError(
                f"{self.wager.name} and another bet both give this seat a prize. "
                "Enter only the bet in question"
            )
        return [*others, self._whole_award(self.wager, result), *envy]

    def _envy(self, result: Result) -> list[Step]:
        """The seat's envy, with no seat named in its words, since the neighbor's is made up."""
        if not (line := self._envied):
            return []
        words = f"Another seat has “{line.name}”, which pays {dollars(line.envy)} envy."
        return [
            step.but(settlement=replace(step.settlement, words=words))
            for step in result.steps
            if step.settlement and step.skill == Skill.JACKPOT_ENVY and step.place.seat == SEAT
        ]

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


def _award(result: Result, seat: int = SEAT) -> Award | None:
    return next((s.award for s in result.steps if s.award and s.place.seat == seat), None)
