"""Twenty minutes at one table, from opener to closer: what comes next, and the books."""

from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from random import Random
from typing import Any, Self

from games.chips import BY_COLOR, Stack, by_color, worth
from games.drills.working import Working
from games.errors import IllegalError
from games.game import MAIN, STAX
from games.limits import bad_bets
from games.money import HALF_DOLLAR, QUARTER, ZERO, plain, round_down
from games.players.bets import Habits, place_bets
from games.players.seated import Seated, SeatedTable
from games.rounds import settle
from games.scoring import Dealing
from games.scripts import Script
from games.shoe import Shoe
from games.skills import Skill
from games.variant import Variant
from games.work.cases import any_of, cases_at
from games.work.customs import Customs
from games.work.job import Job
from games.work.ledger import AWAY, RACK, TIP_BOX, Ledger
from games.work.mixes import A_STACK, can_make, drawn, of, together
from games.work.staging import card_for, cash_for, dirty, usual_bet, with_its_slip

LENGTH_MS = 20 * 60_000
_LAST_ROUND_MS = 17 * 60_000  # color-ups and the count take the rest
_HALF_TIME_MS = 8 * 60_000
PLAYERS = 3
OPENING_RACK = of(purple=10, black=30, green=40, red=80, pink=20, white=40, half=20, quarter=20)
_LOW = 4  # a color is low at a quarter of what the rack opened with
_BY_CARD, _TIPS = 0.25, 0.15
_MOST_TO_COLOR = 3 * A_STACK
_MOST_ORANGES = 500


@dataclass
class Shift:
    seed: str
    customs: Customs
    ledger: Ledger = field(default_factory=Ledger)
    bets: dict[str, Decimal] = field(default_factory=dict)  # by seat, for those who are playing
    leaving: list[str] = field(default_factory=list)
    done: list[str] = field(default_factory=list)  # each job's task, and "" for a round
    # The books go by what was right, so the rack differs from them by the mistakes.
    sold: Decimal = ZERO
    won: Decimal = ZERO
    errors: list[tuple[int, Decimal]] = field(default_factory=list)  # round, and what was overpaid

    @property
    def is_closed(self) -> bool:
        return Skill.CLOSE_TABLE in self.done

    @property
    def should_hold(self) -> Decimal:
        return worth(self.ledger.from_the_cage) - self.sold + self.won

    @property
    def over(self) -> Decimal:
        """Below zero when the rack is short."""
        return self.ledger.has(RACK) - self.should_hold

    def next_script(self, variant: Variant, shoe: Shoe, ms: int, stax: bool) -> Script | None:
        """`ms` is the time worked so far."""
        if self.is_closed:
            return None
        rng = Random(f"{self.seed}:{len(self.done)}")
        if not self.done:
            return self._paper(variant, Skill.OPEN_TABLE, OPENING_RACK, rng)
        closing = ms >= _LAST_ROUND_MS
        if self._needs_a_fill(ms, closing):
            return self._paper(variant, Skill.FILL, self._fill(), rng)
        self._see_who_goes(variant, ms, closing, rng)
        if job := self._next_job(variant, ms, closing, rng):
            script = Script(variant, (), skill=job.task, job=job, rack=self.ledger.at(RACK))
            with suppress(IllegalError):
                return settle(script).script
            return self._paper(variant, Skill.FILL, self._fill(job), rng)
        if closing:
            return self._paper(variant, Skill.CLOSE_TABLE, self.ledger.at(RACK), rng)
        return self._round(variant, shoe, stax, rng)

    def _paper(self, variant: Variant, task: Skill, chips: Stack, rng: Random) -> Script:
        twist = any_of(cases_at(variant, self.customs), rng, task).twist
        job = with_its_slip(Job(task, twist, chips=chips, customs=self.customs), rng)
        return Script(variant, (), skill=task, job=job, rack=self.ledger.at(RACK) or chips)

    def _needs_a_fill(self, ms: int, closing: bool) -> bool:
        if self.ledger.owed:
            return True
        rack = self.ledger.at(RACK)
        is_low = any(rack.count(chip) * _LOW < count for chip, count in by_color(OPENING_RACK))
        # Halfway through, the floor tops up a rack that has not yet needed it.
        is_due = ms >= _HALF_TIME_MS and Skill.FILL not in self.done
        return not closing and (is_low or is_due)

    def _fill(self, for_a_sale: Job | None = None) -> Stack:
        rack, chips = self.ledger.at(RACK), []
        for chip, count in by_color(OPENING_RACK):
            if (short := count - rack.count(chip)) * _LOW >= count:
                chips += [chip] * -(-short // 10) * 10
        owed = sum((max(each, ZERO) for each in self.ledger.owed.values()), ZERO)
        oranges = (BY_COLOR["orange"],) * min(int(owed // 1000), _MOST_ORANGES)
        more = of(black=A_STACK, green=A_STACK, red=A_STACK) if for_a_sale else ()
        return together(tuple(chips), oranges, more) or of(red=A_STACK)

    def _see_who_goes(self, variant: Variant, ms: int, closing: bool, rng: Random) -> None:
        going = [
            s for s in sorted(self.bets) if closing or self.ledger.has(s) < variant.rules.table_min
        ]
        if ms >= _HALF_TIME_MS and Skill.COLOR_UP not in self.done and not self.leaving:
            going = going or [max(sorted(self.bets), key=self.ledger.has)] if self.bets else going
        for seat in going:
            del self.bets[seat]
            self.leaving.append(seat)

    def _next_job(self, variant: Variant, ms: int, closing: bool, rng: Random) -> Job | None:
        def job(task: Skill, seat: str, **facts: Any) -> Job:
            return Job(task, seat=int(seat), customs=self.customs, **facts)

        while self.leaving:
            seat = self.leaving[0]
            small = tuple(chip for chip in self.ledger.at(seat) if chip.value < 100)
            if Skill.TIP not in self.done and (tip := self._tip(seat, rng)):
                return job(Skill.TIP, seat, chips=tip)
            if len(small) >= 5:
                return job(Skill.COLOR_UP, seat, chips=dirty(small[:_MOST_TO_COLOR], rng))
            self._leave(seat)
        if closing:
            return None
        # One sits down after each round, until there are enough.
        if len(self.bets) < PLAYERS and (len(self.bets) < 2 or not self.done[-1]):
            free = [n for n in variant.rules.seat_numbers if str(n) not in self.bets]
            task = Skill.DEBIT if rng.random() < _BY_CARD else Skill.BUY_IN
            twist = any_of(cases_at(variant, self.customs), rng, task).twist
            new = job(task, str(rng.choice(free)), twist=twist, bet=usual_bet(variant, rng))
            return (card_for if task is Skill.DEBIT else cash_for)(new, rng)
        for seat, bet in sorted(self.bets.items()):
            chips = self.ledger.at(seat)
            larger = [chip for chip in chips if chip.value > max(bet, Decimal(5))]
            if larger and not can_make(chips, bet) and self.done[-1] != Skill.CHANGE:
                return job(Skill.CHANGE, seat, chips=(larger[-1],), bet=bet)
        seat = rng.choice(sorted(self.bets))
        if not self.done[-1] and rng.random() < _TIPS and (tip := self._tip(seat, rng)):
            is_spare = self.ledger.has(seat) - worth(tip) >= variant.rules.table_min
            return job(Skill.TIP, seat, chips=tip) if is_spare else None
        return None

    def _tip(self, seat: str, rng: Random) -> Stack:
        return drawn(self.ledger.at(seat), Decimal(rng.choice((5, 5, 7, 10))))

    def _leave(self, seat: str) -> None:
        self.ledger.move(self.ledger.at(seat), seat, AWAY)
        self.leaving.remove(seat)

    def _round(self, variant: Variant, shoe: Shoe, stax: bool, rng: Random) -> Script:
        seated = {int(seat): self._betting(variant, seat, stax, rng) for seat in sorted(self.bets)}
        table = SeatedTable(variant, len(seated), self.seed, stax, seated)
        return replace(table.deal(shoe, len(self.done)), rack=self.ledger.at(RACK))

    def _betting(self, variant: Variant, seat: str, stax: bool, rng: Random) -> Seated:
        rules, has = variant.rules, self.ledger.has(seat)
        habits = replace(Habits.drawn(Random(f"{self.seed}:{seat}")), size=0)
        wished = place_bets(variant, habits, rng, stax)
        main = self.bets[seat] * rng.choice((1, 1, 1, 2)) + wished[MAIN] % 5
        bets = {
            MAIN: max(min(main, rules.table_max, round_down(has, HALF_DOLLAR)), rules.table_min)
        }
        for wager, amount in wished.items():
            more = {wager: amount, **bets}
            if sum(more.values()) <= has and not bad_bets(variant, more):
                bets = {**bets, **more}
        return Seated(habits, bets, has - sum(bets.values()))

    def note(self, dealing: Dealing) -> None:
        """Takes the round or job that has just ended."""
        job = dealing.script.job
        self.done.append(job.task.value if job else "")
        if isinstance(dealing, Working):
            self._note_job(dealing)
        else:
            self._note_round(dealing)
        self.errors += [(len(self.done), out) for out in dealing.mispaid.values() if out]

    def _note_job(self, done: Working) -> None:
        job, ledger = done.job, self.ledger
        seat, pay = str(job.seat), next((step for step in done.steps if step.wanted), None)
        if job.task in (Skill.OPEN_TABLE, Skill.FILL):
            ledger.bring(job.chips)
        if not (pay and pay.wanted):
            return
        owner = TIP_BOX if job.task is Skill.TIP else seat
        ledger.move(job.chips, seat, RACK)
        right = worth(pay.wanted.usual)
        passed = done.passed or (job.chips if job.task is Skill.TIP else pay.wanted.usual)
        ledger.move(passed, RACK, owner)
        ledger.settle(owner, right + sum(done.mispaid.values()) - worth(passed))
        self.sold += right - worth(job.chips)
        if job.task in (Skill.BUY_IN, Skill.DEBIT):
            self.bets[seat] = job.bet
        elif job.task is Skill.COLOR_UP and not ledger.owed:
            self._leave(seat)

    def _note_round(self, dealing: Dealing) -> None:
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

    def to_data(self) -> dict[str, Any]:
        return {
            **vars(self),
            "customs": self.customs.to_data(),
            "ledger": self.ledger.to_data(),
            "bets": {seat: plain(bet) for seat, bet in self.bets.items()},
            "sold": plain(self.sold),
            "won": plain(self.won),
            "errors": [[number, plain(out)] for number, out in self.errors],
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(
            data["seed"],
            Customs.from_data(data["customs"]),
            Ledger.from_data(data["ledger"]),
            {seat: Decimal(bet) for seat, bet in data["bets"].items()},
            list(data["leaving"]),
            list(data["done"]),
            Decimal(data["sold"]),
            Decimal(data["won"]),
            [(number, Decimal(out)) for number, out in data["errors"]],
        )
