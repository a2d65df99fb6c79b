"""The table work test, as a kind of sitting. It is taken and graded apart from the game."""

from games.engine.jobs.tasks import TASKS
from games.engine.scripts import Script, write_script
from games.table_work.cases import Case
from games.table_work.staging import stage_job
from games.training.exams.hardness import as_hard_as
from games.training.staging import Amounts
from trainer.accounts.models import Person
from trainer.assessments.attempt_kind import Attempted
from trainer.assessments.attempts import WORK_TEST
from trainer.assessments.exam_sitting import ExamSitting
from trainer.assessments.plans import TableWorkExamPlan
from trainer.assessments.results import verdict
from trainer.assessments.targeted_links import link_after_a_test
from trainer.tables.kinds import Count, Counted, Planned

RULE = (
    "We ask each kind of task once. If you miss one, we ask it two more times. "
    "Miss the same one three times and you do not pass. You must also finish within the time limit."
)


class AssessedWork(ExamSitting[TableWorkExamPlan], Attempted[TableWorkExamPlan]):
    """A test of table work: an exam whose questions are jobs."""

    key, label, counted = WORK_TEST, "Table work test", Counted.NOWHERE
    plan_type = TableWorkExamPlan
    figures, summary_page = "work", "work/assessed_summary.html"
    has_table_work = True

    def staged(self, plan: TableWorkExamPlan, number: int) -> Planned:
        asking, rng = plan.paper.question, self.rng(number)
        assert asking, "Table work has no whole rounds."
        case = Case.read(asking.ask.proof)

        def stage(amounts: Amounts | None) -> tuple[Script, str]:
            script = stage_job(self.sitting.variant, plan.customs, case, rng)
            return script, TASKS[case.task].work.value

        script, drill = as_hard_as(asking.like, stage)
        return Planned(write_script(script), drill, as_dealt=script)

    def count(self, number: int) -> Count:
        paper = self.plan.paper
        return Count("Task", paper.question_number(number), f"about {paper.about}")

    def summary(self, viewer: Person) -> dict[str, object]:
        tasks = dict.fromkeys(Case.read(proof.skill).task for proof in self.plan.paper.missed)
        return verdict(self.sitting.attempt, viewer) | {
            "missed": [(task.label, TASKS[task].work) for task in tasks],
            "rule": RULE,
            "assign_missed": link_after_a_test(self.sitting, map(str, tasks), viewer),
        }
