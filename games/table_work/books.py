"""What a shift's rack should hold, and where its chips have really gone."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from games.core.chips import worth
from games.core.money import QUARTER, ZERO, round_down
from games.engine.judge import RoundJudge
from games.engine.registry import smallest_coin
from games.engine.skills import Skill
from games.engine.steps import Place
from games.table_work.judge import TableWorkJudge
from games.table_work.ledger import RACK, TIP_BOX, Ledger

MOST_IN_A_FILL = Decimal(100_000)
# Once the cage has sent this many chips, it sends none to pay a winner.
_MOST_CHIPS_AT_A_TABLE = 3000


def out_in_chips(dealing: RoundJudge) -> dict[Place, Decimal]:
    """What the trainee overpaid at each spot, less any odd cents, which no chips make."""
    coin = smallest_coin(dealing.variant)
    return {
        place: round_down(abs(out), coin).copy_sign(out) for place, out in dealing.mispaid.items()
    }


@dataclass(kw_only=True)
class Books:
    """A shift's accounts: what the rack should hold, beside the ledger of what it does hold."""

    ledger: Ledger = field(default_factory=Ledger)
    # The books go by what was right, so the rack differs from them by the mistakes.
    sold: Decimal = ZERO
    won: Decimal = ZERO
    errors: list[tuple[int, Decimal]] = field(default_factory=list)  # round, and what was overpaid
    by_the_cage: Decimal = ZERO  # wins that the cage paid, so that they never left the rack

    @property
    def should_hold(self) -> Decimal:
        return worth(self.ledger.from_the_cage) - self.sold + self.won + self.by_the_cage

    @property
    def over(self) -> Decimal:
        """How much more the rack holds than it should. It is negative if the rack is short."""
        return self.ledger.has(RACK) - self.should_hold

    def note_job(self, done: TableWorkJudge) -> bool:
        """Record a finished job in the books, and return whether a player was given chips."""
        job, ledger = done.job, self.ledger
        seat, wanted = str(job.seat), next((s.wanted for s in done.steps if s.wanted), None)
        if job.task in (Skill.OPEN_TABLE, Skill.FILL):
            ledger.bring(job.chips)
            # A debt gets one fill, so that no debt can keep a shift from closing.
            self.by_the_cage += ledger.write_off()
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

    def note_round(self, dealing: RoundJudge) -> None:
        wagers = dealing.variant.game.wagers
        nets: dict[str, Decimal] = defaultdict(Decimal)
        jackpot = dealing.variant.game.jackpot
        for seat in dealing.script.seats:
            nets[str(seat.seat)] -= seat.bets.get(jackpot.key, ZERO) if jackpot else ZERO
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
        for place, out in out_in_chips(dealing).items():
            nets[str(place.seat)] += out
        # Losers first, so that the rack has their chips to pay with.
        for owner in sorted(nets, key=lambda each: (nets[each], each)):
            if nets[owner] > self._most_in_chips:
                self.by_the_cage += nets[owner]
            else:
                self.ledger.settle(owner, nets[owner])

    @property
    def _most_in_chips(self) -> Decimal:
        """The largest win that is paid at the table."""
        if len(self.ledger.from_the_cage) >= _MOST_CHIPS_AT_A_TABLE:
            return ZERO
        return worth(self.ledger.at(RACK)) + MOST_IN_A_FILL
