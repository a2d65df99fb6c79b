"""What a shift's rack should hold, and where its chips have really gone."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from games.chips import worth
from games.drills.working import Working
from games.game import STAX
from games.money import QUARTER, ZERO, round_down
from games.scoring import Dealing
from games.skills import Skill
from games.work.ledger import RACK, TIP_BOX, Ledger


@dataclass(kw_only=True)
class Books:
    ledger: Ledger = field(default_factory=Ledger)
    # The books go by what was right, so the rack differs from them by the mistakes.
    sold: Decimal = ZERO
    won: Decimal = ZERO
    errors: list[tuple[int, Decimal]] = field(default_factory=list)  # round, and what was overpaid

    @property
    def should_hold(self) -> Decimal:
        return worth(self.ledger.from_the_cage) - self.sold + self.won

    @property
    def over(self) -> Decimal:
        """Below zero when the rack is short."""
        return self.ledger.has(RACK) - self.should_hold

    def note_job(self, done: Working) -> bool:
        """Whether a player was given chips."""
        job, ledger = done.job, self.ledger
        seat, wanted = str(job.seat), next((s.wanted for s in done.steps if s.wanted), None)
        if job.task in (Skill.OPEN_TABLE, Skill.FILL):
            ledger.bring(job.chips)
        if not wanted:
            return False
        owner = TIP_BOX if job.task is Skill.TIP else seat
        ledger.move(job.chips, seat, RACK)
        right = worth(wanted.usual)
        passed = done.passed or (job.chips if job.task is Skill.TIP else wanted.usual)
        ledger.move(passed, RACK, owner)
        ledger.settle(owner, right + sum(done.mispaid.values()) - worth(passed))
        self.sold += right - worth(job.chips)
        return owner == seat

    def note_round(self, dealing: Dealing) -> None:
        wagers = dealing.variant.game.wagers
        nets: dict[str, Decimal] = defaultdict(Decimal)
        for seat in dealing.script.seats:
            nets[str(seat.seat)] -= seat.bets.get(STAX, ZERO)
        self.won -= sum(nets.values())
        for step in dealing.steps:
            if not (due := step.settlement):
                continue
            # A jackpot's odd cents are not paid in chips.
            right = round_down(due.net, QUARTER) if step.award else due.net
            self.won -= right
            if due.wins and due.wager in wagers and wagers[due.wager].toke_on:
                nets[str(step.place.seat)] -= due.stake
                nets[TIP_BOX] += due.stake + right
            else:
                nets[str(step.place.seat)] += right
        for place, out in dealing.mispaid.items():
            nets[str(place.seat)] += out
        # Losers first, so that the rack has their chips to pay with.
        for owner in sorted(nets, key=lambda each: (nets[each], each)):
            self.ledger.settle(owner, nets[owner])
