"""Judging the keys that a trainee presses on a jackpot's dealer terminal.

Only a correctly named hand ever changes a meter.
"""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from games.core.errors import IllegalError, with_article
from games.core.money import ZERO, dollars
from games.engine.judge.actions import Action
from games.engine.judge.marks import Kind, Mark
from games.engine.judge.payouts import wrong_payout
from games.engine.judge.progress import RoundProgress
from games.engine.mistakes import Mistake
from games.engine.paytable_terms import says
from games.engine.skills import Skill, line_skill
from games.engine.steps import BONUS, Award, Duty, Stage
from games.jackpots.awards import hand_names
from games.jackpots.bank import Bank
from games.jackpots.terminal import Key, Screen, Terminal
from games.rules.conditions import DEALER_BLACKJACK, asks_for
from games.rules.game import Wager
from games.rules.paytable import WHOLE, Line

IN_ROUND = Terminal(Screen.IN_ROUND)
ROUND_KEYS = (Duty.START_ROUND, Duty.CANCEL_ROUND, Duty.OK, Duty.END_ROUND)
NAMING_KEYS = (Key.SEAT, Key.HAND, Key.PENDING, Key.PAY_JACKPOT, Key.AGREE, Key.BACK)
RELEASED = (
    "The terminal stopped holding the jackpot while you were away. Press “PENDING JACKPOT” again."
)


def _part(line: Line) -> tuple[Fraction, ...]:
    """The line's share as a bank's last argument. An outside program's bank may not take one."""
    return () if line.pay == WHOLE else (line.pay,)


class Keypad:
    """Runs the dealer terminal for one round, and judges how each award is entered."""

    def __init__(self, progress: RoundProgress) -> None:
        self.progress = progress
        self._paid: set[int] = set()  # seats whose share has left the meter

    @property
    def _bet(self) -> Wager:
        assert self.progress.variant.game.jackpot
        return self.progress.variant.game.jackpot

    def next_of(self, duty: Duty) -> int | None:
        progress = self.progress
        return next((i for i in progress.left() if progress.steps[i].duty is duty), None)

    def check_possible(self, key: Key, action: Action) -> None:
        progress = self.progress
        lit = [number for number, seat in progress.layout.seats.items() if seat.sensor_lit]
        if not progress.variant.game.jackpot:
            raise IllegalError("This table has no jackpot, so the terminal is not used.")
        if not lit:
            raise IllegalError(f"No {self._bet.name} sensor is lit, so the terminal is not used.")
        if refusal := progress.terminal.refusal(key):
            raise IllegalError(refusal)
        if key is Key.SEAT and action.place.seat not in lit:
            raise IllegalError(f"Seat {action.place.seat}'s sensor is not lit.")
        if key is Key.HAND and action.line not in hand_names(progress.variant):
            raise IllegalError("That hand is not on the terminal's list.")

    def press(self, key: Key, action: Action, bank: Bank) -> None:
        """Handle one of the keys that enter an award, which are those in `NAMING_KEYS`.

        The round's own keys, such as START ROUND, are judged as ordinary steps.
        """
        progress, terminal = self.progress, self.progress.terminal
        if key is Key.SEAT:
            progress.terminal = Terminal(Screen.HANDS, action.place.seat)
        elif key is Key.HAND:
            progress.terminal = replace(terminal, line=action.line)
        elif key is Key.PENDING:
            self._pend(bank)
        elif key is Key.PAY_JACKPOT:
            progress.terminal = replace(terminal, screen=Screen.VERIFY)
        elif key is Key.AGREE:
            self._agree(bank)
        else:
            bank.release()
            progress.terminal = terminal.backed_out()

    def follow(self, duty: Duty, bank: Bank) -> None:
        """Update the terminal and the meters after anyone presses one of the round's keys."""
        progress = self.progress
        if duty is Duty.END_ROUND:
            bank.contribute(progress.script.jackpot_bets)
        if duty in ROUND_KEYS:
            progress.terminal = IN_ROUND if duty in (Duty.START_ROUND, Duty.OK) else Terminal()

    def _next_award(self) -> tuple[int, Award] | None:
        index = self.next_of(Duty.AWARD)
        award = None if index is None else self.progress.steps[index].award
        return (index, award) if index is not None and award else None

    def _named_rightly(self) -> tuple[int, Award] | None:
        terminal, due = self.progress.terminal, self._next_award()
        if due and (self.progress.steps[due[0]].place.seat, due[1].line) == (
            terminal.seat,
            terminal.line,
        ):
            return due
        return None

    def _pend(self, bank: Bank) -> None:
        progress, terminal = self.progress, self.progress.terminal
        end = self.next_of(Duty.END_ROUND)
        before = [progress.steps[i] for i in progress.blockers(end or 0)]
        if early := [
            step.duty for step in before if step.stage is not Stage.JACKPOT and not step.is_silent
        ]:
            progress.terminal = IN_ROUND
            self._entered_early(before_peek=Duty.PEEK in early and Duty.DEAL not in early)
            return
        line = progress.variant.jackpot_lines[terminal.line]
        if not line.meter:
            amount = line.prize
        elif named := self._named_rightly():
            amount = self._hold(terminal.seat, named[1], bank)
        else:
            amount = bank.quote(line.meter, *_part(line))
            progress.verdict.bank_answers.append(amount)
        progress.terminal = replace(terminal, screen=Screen.PENDING, amount=amount)

    def _entered_early(self, before_peek: bool) -> None:
        progress, name = self.progress, self._bet.name
        if before_peek:
            why = f"Peek before you enter {with_article(name)} hand."
            if asks_for(progress.variant.paytables[self._bet.rule].whens, DEALER_BLACKJACK):
                why += " A dealer blackjack can change the pay."
            progress.stray(Skill.KEYPAD, Mistake.NAMED_BEFORE_PEEK, why)
        else:
            progress.stray(
                Skill.KEYPAD, Mistake.OUT_OF_ORDER, says(progress.variant, "entered_early")
            )

    def _hold(self, seat: int, award: Award, bank: Bank) -> Decimal:
        if seat not in self._paid:
            line = self.progress.variant.jackpot_lines[award.line]
            amount = bank.hold(line.meter, award.sharing, *_part(line))
            self.progress.verdict.bank_answers.append(amount)
            self.progress.fix_jackpot(award.sharing, amount)
        return self.progress.jackpots[seat]

    def _pay(self, seat: int, award: Award, bank: Bank) -> bool:
        if award.is_meter and seat not in self._paid:
            paid = bank.pay()
            self.progress.verdict.bank_answers.append(paid)
            if paid is None:
                return False
            self._paid.update(award.sharing)
        return True

    def _agree(self, bank: Bank) -> None:
        progress, terminal = self.progress, self.progress.terminal
        if named := self._named_rightly():
            if self._pay(terminal.seat, named[1], bank):
                progress.right(named[0])
                progress.terminal = replace(terminal, screen=Screen.AGREED)
            else:
                progress.terminal, progress.verdict.notice = terminal.backed_out(), RELEASED
                progress.verdict.released = True
            return
        progress.terminal = IN_ROUND
        amount, due = terminal.amount or ZERO, self._next_award()
        name = hand_names(progress.variant)[terminal.line]
        yours = f"You entered seat {terminal.seat}, {name}, for {dollars(amount)}."
        awards = (progress.steps[i] for i in progress.left())
        waiting = [step.place.seat for step in awards if step.duty is Duty.AWARD]
        if due and terminal.seat == waiting[0]:
            self.pay_for_trainee(due[0], bank, Mistake.WRONG_HAND, yours, given=amount)
        elif terminal.seat in waiting:
            why = f"{yours} Pay the winners from your right, so seat {waiting[0]} is first."
            progress.stray(Skill.ORDER, Mistake.OUT_OF_ORDER, why)
        elif due and due[1].line == terminal.line:
            self.pay_for_trainee(due[0], bank, Mistake.WRONG_SEAT, yours, misdirected=amount)
        else:
            why = f"Seat {terminal.seat} has no {self._bet.name} win to pay. {yours} "
            why += "The floor cancels it."
            progress.verdict.marks.append(
                Mark(
                    Kind.PAYOUT,
                    line_skill(self._bet.rule, None),
                    Mistake.PAID_A_LOSER,
                    why,
                    overpaid=amount,
                )
            )

    def pay_for_trainee(
        self,
        index: int,
        bank: Bank,
        mistake: Mistake,
        yours: str,
        given: Decimal = ZERO,
        misdirected: Decimal = ZERO,
    ) -> None:
        """Have the floor pay this winner, from the seat key to OK, and mark one wrong payout."""
        progress = self.progress
        seat, award = progress.steps[index].place.seat, progress.steps[index].award
        assert award
        amount = self._hold(seat, award, bank) if award.is_meter else award.amount
        self._pay(seat, award, bank)
        more = f"{yours} The floor pays {dollars(amount)}."
        mark = wrong_payout(progress.steps[index], amount, given, mistake, more)
        progress.complete(index, replace(mark, overpaid=mark.overpaid + misdirected))
        for rest in list(progress.left()):
            step = progress.steps[rest]
            # Envy for another seat's hand is still the dealer's to pay.
            if step.stage is Stage.JACKPOT and step.place.seat == seat and step.place.spot != BONUS:
                progress.complete(rest, None)
        progress.terminal = IN_ROUND
