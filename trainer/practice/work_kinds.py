"""Table work, as kinds of sitting: a drill, a lesson and a shift."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal

from games.core.chips import worth
from games.core.shoe import Shoe
from games.engine.jobs.tasks import Work
from games.engine.judge import RoundJudge
from games.engine.scripts import write_script
from games.table_work.cases import Case, cases_at, pick_case
from games.table_work.ledger import RACK, TIP_BOX
from games.table_work.shift import LENGTH_MS, Shift
from games.table_work.staging import stage_job
from games.training.exams.pace import par_ms
from trainer.accounts.models import Person
from trainer.practice.practicing import Practicing
from trainer.practice.room import customs_for
from trainer.practice.shoes import HonestShoe, StagedShoe
from trainer.tables.kinds import Count, Counted, Plan, Planned
from trainer.tables.models import Round
from trainer.tables.table import RoundSoFar

# Counting a rack takes longer than any step of a round.
LONGEST_COUNT = timedelta(minutes=3)


@dataclass(frozen=True)
class WorkPlan(Plan):
    """The plan of a table work drill or lesson."""

    drill: str = ""
    cases: tuple[str, ...] = ()  # a lesson's, in order


class WorkDrill(Practicing[WorkPlan]):
    """A drill of one kind of table work.

    It is stored like any other drill, under `ChosenDrill`'s key.
    """

    label, counted = "Drill", Counted.DRILLS
    plan_type = WorkPlan
    summary_page = "work/summary.html"
    longest_step = LONGEST_COUNT
    has_table_work = True

    @property
    def title(self) -> str:
        return f"{self.label}: {Work(self.plan.drill).label}"

    @property
    def figures(self) -> str:  # type: ignore[override]
        return "watching" if self.plan.drill == Work.PROTECTION else "work"

    def count(self, number: int) -> Count:
        return super().count(number)._replace(word="Task")

    def par_ms(self, stored: Round, dealing: RoundJudge) -> int:
        return par_ms(dealing)

    def next_round(self, number: int, now: datetime) -> Planned:
        plan, variant = self.plan, self.sitting.variant
        customs = customs_for(self.sitting.trainee_id)
        rng, cases = self.rng(number), cases_at(variant, customs, plan.drill)
        case = Case.read(plan.cases[number - 1]) if plan.cases else pick_case(cases, rng)
        script = stage_job(variant, customs, case, rng)
        return Planned(write_script(script), plan.drill, as_dealt=script)


class WorkLesson(WorkDrill):
    """A table work lesson: one worked job, then each case with hints."""

    key, label, counted = "work", "Lesson", Counted.NOWHERE
    together = "All table work lessons"
    offers_its_mistakes = False

    def works_through(self, number: int) -> bool:
        return number == 1

    def remark(self, done: RoundSoFar) -> str:
        worked = self.works_through(done.stored.number)
        return "Now it is your turn. If you are not sure, press “Hint”." if worked else ""


@dataclass(frozen=True, kw_only=True)
class ShiftPlan(Plan):
    """The plan of a shift, which holds the shift's running state."""

    shift: Shift


class WorkShift(Practicing[ShiftPlan]):
    """A simulated shift, which mixes whole rounds with table work."""

    key, label, counted = "shift", "Shift", Counted.STAGED
    plan_type = ShiftPlan
    summary_page = "work/shift_summary.html"
    longest_step = LONGEST_COUNT
    has_table_work = True
    shoe_cards = HonestShoe.shoe_cards
    own_bank = StagedShoe.own_bank

    @classmethod
    def name(cls, level: str) -> str:
        return f"{level}, {cls.label.lower()}"

    @property
    def jackpot_cap(self) -> Decimal | None:
        return self.plan.shift.customs.jackpot_cap

    def count(self, number: int) -> Count:
        return Count("Task", number)

    def par_ms(self, stored: Round, dealing: RoundJudge) -> int:
        return par_ms(dealing) if dealing.script.job else super().par_ms(stored, dealing)

    def time_left(self, now: datetime) -> timedelta:
        """The dealing time left in the shift.

        It never reaches zero, since a shift ends only with its closing job.
        """
        return timedelta(milliseconds=max(LENGTH_MS - self.sitting.dealing_ms, 1))

    def next_round(self, number: int, now: datetime) -> Planned | None:
        sitting, plan = self.sitting, self.plan
        shoe = Shoe.from_data(sitting.shoe)
        script = plan.shift.next_script(sitting.variant, shoe, sitting.dealing_ms, self.has_stax)
        sitting.plan, sitting.shoe = plan.to_data(), shoe.to_data()
        sitting.save(update_fields=["plan", "shoe"])
        if not script:
            return None
        return Planned(write_script(script), script.job.work if script.job else "", as_dealt=script)

    def round_over(self, done: RoundSoFar, now: datetime) -> None:
        """Note the finished round or job in the shift.

        `next_round` follows at once, and saves the plan.
        """
        super().round_over(done, now)
        plan = self.plan
        plan.shift.note(done.dealing)
        self.sitting.plan = plan.to_data()

    def summary(self, viewer: Person) -> dict[str, object]:
        shift = self.plan.shift
        rounds = dict(self.sitting.rounds.values_list("number", "pk"))
        return {
            "shift": shift,
            "brought": worth(shift.ledger.from_the_cage),
            "counted": shift.ledger.has(RACK),
            "tips": shift.ledger.has(TIP_BOX),
            "out": abs(shift.over),
            "errors": [(number, rounds[number], out, abs(out)) for number, out in shift.errors],
        }
