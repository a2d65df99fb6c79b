"""Every released name in `trainer` that has moved or been retired. New code must not use them.

`games.core.moved_names` serves the table at the end. The functions above it are released ones that
the site has outgrown. They import late, since this file is loaded before Django is set up.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cache
from typing import TYPE_CHECKING, Any

from games.core.moved_names import Built, Moved

if TYPE_CHECKING:
    from django.template import Template

    from trainer.accounts.models import Person
    from trainer.assessments.models import Assignment, Attempt
    from trainer.jackpots.models import Bank
    from trainer.tables.kinds import Planned
    from trainer.tables.models import Sitting


@cache
def _mode() -> Any:
    from django.db import models

    class Mode(models.TextChoices):
        HONEST = "honest", "Honest shoe"
        RICH = "rich", "Rich in rare hands"
        WEAK = "weak", "Aimed at weak spots"
        HANDS = "hands", "Set hands"
        DRILL = "drill", "Drill"
        NEXT = "next", "Practice next"
        SPRINT = "sprint", "Sprint"
        SPOT = "spot", "Spot the error"
        ASSESSMENT = "assessment", "Assessed"

    return Mode


def _sign_rows(bank: "Bank") -> list[tuple[str, str, int]]:
    from trainer.jackpots.linking import posted_lines
    from trainer.jackpots.signs import sign

    return [(row.slot, row.hands, row.cents) for row in sign(bank, posted_lines(bank))]


def _next_round(sitting: "Sitting", number: int, now: datetime) -> "Planned | None":
    return sitting.purpose.next_round(number, now)


@cache
def _sent() -> type:
    from lxml.html import fragment_fromstring

    from trainer.tables.felt.facts import Facts

    class Sent(Facts):
        """Facts that are taken from the data attributes of HTML."""

        def note(self, fragments: dict[str, str]) -> None:
            for part, html in fragments.items():
                named = fragment_fromstring(html, create_parent=True).iterfind(".//*[@id]")
                known = {
                    each.get("id"): {
                        name.removeprefix("data-"): value
                        for name, value in each.items()
                        if name.startswith("data-")
                    }
                    for each in named
                }
                self.learn(part, known)

    return Sent


@cache
def _work_standing() -> type:
    from trainer.assessments.standing import TABLE_WORK, Standing

    class WorkStanding(Standing):
        """Where one trainee stands on an assignment's table work."""

        def __init__(self, assignment: "Assignment", attempts: Sequence["Attempt"]) -> None:
            super().__init__(assignment, list(attempts), part=TABLE_WORK)

    return WorkStanding


def _work_attempts(
    assignments: Sequence["Assignment"], people: Sequence["Person"]
) -> dict[tuple[int, int], list["Attempt"]]:
    from trainer.assessments.standing import standings

    found: dict[tuple[int, int], list[Attempt]] = defaultdict(list)
    for person, each in standings(assignments, people):
        if each.work and each.work.attempts:
            found[each.assignment.pk, person.pk] = each.work.attempts
    return found


def _start_table_work(
    assignment: "Assignment", trainee: "Person", seed: str = "", now: datetime | None = None
) -> "Sitting":
    from trainer.assessments.standing import TABLE_WORK, start

    return start(assignment, trainee, seed, now, part=TABLE_WORK)


def _prepare(template: "Template") -> Callable[[dict[str, Any]], str]:
    from django.template import Context

    return lambda scope: template.render(Context(scope, use_l10n=False))


MOVES = {
    "trainer.assessments.attempts": Moved("trainer.assessments.attempts", Ahead="PendingAttempt"),
    "trainer.assessments.forms": Moved("trainer.assessments.forms", ORDINARY_SHARE=4),
    "trainer.assessments.graded": Moved("trainer.assessments.graded", Sat="GradedAttempt"),
    "trainer.assessments.models": Moved("trainer.assessments.models", Room="Standard"),
    "trainer.assessments.on_paper": Moved(
        "trainer.assessments.exam_sitting", OnPaper="ExamSitting"
    ),
    "trainer.assessments.own_tables": Moved(
        "trainer.assessments.own_tables", Spread="TableSnapshot"
    ),
    "trainer.assessments.plans": Moved(
        "trainer.assessments.plans",
        PaperPlan="ExamPlan",
        WorkPaperPlan="TableWorkExamPlan",
        paper_plan="exam_plan",
    ),
    "trainer.assessments.results": Moved(
        "trainer.assessments.results", rates_by_proof="rates_by_assessed_skill"
    ),
    "trainer.assessments.views": Moved(
        "trainer.assessments.views",
        record="trainer.assessments.records:record",
        sign_off="trainer.assessments.records:sign_off",
        start="trainer.assessments.starting:start",
    ),
    "trainer.assessments.work_kind": Moved(
        "trainer.assessments.work_kind", WorkPaperPlan="trainer.assessments.plans:TableWorkExamPlan"
    ),
    "trainer.assessments.work_standing": Moved(
        WorkStanding=Built(_work_standing),
        WorkState="trainer.assessments.work_states:WorkState",
        start_table_work=_start_table_work,
        work_attempts=_work_attempts,
        work_states="trainer.assessments.work_states:work_states",
    ),
    "trainer.broadcast": Moved("trainer.common.broadcast"),
    "trainer.course.lessons": Moved("trainer.course.lessons", Climbing="CourseSitting"),
    "trainer.database": Moved("trainer.common.database"),
    "trainer.demo": Moved("trainer.site.demo"),
    "trainer.environment": Moved("trainer.site.environment"),
    "trainer.fields": Moved("trainer.common.fields"),
    "trainer.filters": Moved("trainer.common.filters"),
    "trainer.home": Moved("trainer.site.home"),
    "trainer.jackpots.link": Moved(BankLink="trainer.tables.link:BankLink"),
    "trainer.jackpots.signs": Moved("trainer.jackpots.signs", sign_rows=_sign_rows),
    "trainer.kept_variant": Moved("trainer.common.kept_variant"),
    "trainer.manifest": Moved("trainer.site.manifest"),
    "trainer.middleware": Moved("trainer.site.middleware"),
    "trainer.moved": Moved(moved="games.core.moved_names:moved"),
    "trainer.network": Moved("trainer.common.network"),
    "trainer.operations.broadcast": Moved(
        LayerDownError="trainer.common.broadcast:LayerDownError",
        broadcast="trainer.common.broadcast:broadcast",
        logger="trainer.common.broadcast:logger",
        serving_loops="trainer.common.broadcast:serving_loops",
    ),
    "trainer.operations.capacity": Moved(
        "trainer.operations.capacity", make_room="raise_connection_limit"
    ),
    "trainer.operations.rate": Moved(
        Allowance="trainer.common.rate:Allowance", BURST_SECONDS="trainer.common.rate:BURST_SECONDS"
    ),
    "trainer.practice.learned": Moved("trainer.practice.learned", reach_of="beginner_limits_of"),
    "trainer.practice.next_round": Moved(
        Planned="trainer.tables.kinds:Planned", next_round=_next_round
    ),
    "trainer.practice.views": Moved(
        "trainer.practice.views", practice="trainer.site.free_practice:practice"
    ),
    "trainer.prepared": Moved("trainer.common.prepared"),
    "trainer.prepared_templates": Moved(
        Reader=Callable[[dict[str, Any]], Any],
        Scope=dict[str, Any],
        Writer=Callable[[dict[str, Any]], str],
        prepare=_prepare,
    ),
    "trainer.rate": Moved("trainer.common.rate"),
    "trainer.released": Moved(
        LONGEST_STEP_MS="trainer.tables.clock:LONGEST_STEP_MS",
        Mode="trainer.tables.models:Mode",
        ORDINARY_SHARE="trainer.assessments.forms:ORDINARY_SHARE",
        Sent="trainer.tables.felt.sent:Sent",
        WHOLE_ROUNDS="trainer.tables.models:WHOLE_ROUNDS",
        next_round="trainer.practice.next_round:next_round",
    ),
    "trainer.reports.grid": Moved(
        "trainer.reports.grid",
        Class="trainer.reports._compat:ReadinessGrid",
        ReadinessGrid="trainer.reports._compat:ReadinessGrid",
        Total="trainer.reports._compat:Total",
    ),
    "trainer.reports.readiness": Moved(
        "trainer.reports.readiness", readiness="trainer.reports._compat:readiness"
    ),
    "trainer.reports.views": Moved(
        "trainer.reports.views",
        PEOPLE_A_PAGE="trainer.reports.grid:PEOPLE_A_PAGE",
        grid="trainer.reports.grid:grid",
    ),
    "trainer.rosters.code_pages": Moved(
        ENCODINGS="games.files.code_pages:ENCODINGS", read_text="games.files.text_files:read_text"
    ),
    "trainer.rosters.headings": Moved(
        "trainer.rosters.headings", columns="trainer.rosters.columns:columns"
    ),
    "trainer.rosters.reader": Moved(
        "trainer.rosters.reader", LONGEST="trainer.rosters.values:LONGEST"
    ),
    "trainer.rosters.workbook": Moved(
        "trainer.rosters.workbook",
        A_DATE="trainer.rosters.cells:A_DATE",
        NOT_CALCULATED="trainer.rosters.cells:NOT_CALCULATED",
        ROUNDED="trainer.rosters.cells:ROUNDED",
    ),
    "trainer.routing": Moved("trainer.site.routing"),
    "trainer.sockets": Moved("trainer.accounts.sockets"),
    "trainer.tables.book": Moved("trainer.tables.book", in_the_book="closed_during_test"),
    "trainer.tables.clock": Moved("trainer.tables.clock", LONGEST_STEP_MS=60_000),
    "trainer.tables.felt.fragments": Moved(
        "trainer.tables.felt.fragments",
        Answer="trainer.tables.felt.turn:Answer",
        Motion="trainer.tables.felt.motions:Motion",
        Reply="trainer.tables.felt.turn:Reply",
    ),
    "trainer.tables.felt.seats": Moved(
        "trainer.tables.felt.seats", Gesture="trainer.tables.felt.gestures:Gesture"
    ),
    "trainer.tables.felt.sent": Moved(Guess="trainer.tables.felt.facts:Guess", Sent=Built(_sent)),
    "trainer.tables.forms": Moved(SitDownForm="trainer.practice.forms:SitDownForm"),
    "trainer.tables.home": Moved(home="trainer.site.home:home"),
    "trainer.tables.models": Moved(
        "trainer.tables.models",
        Mode=Built(_mode),
        SET_TIME="trainer.practice.drills:SET_TIME",
        SPRINT_TIME="trainer.practice.drills:SPRINT_TIME",
        WHOLE_ROUNDS=Built(lambda: (_mode().HONEST, _mode().RICH, _mode().WEAK)),
    ),
    "trainer.tables.scores": Moved(
        "trainer.tables.scores", best_sprint="trainer.practice.drills:best_sprint"
    ),
    "trainer.transactions": Moved("trainer.common.transactions"),
    "trainer.variants.figures": Moved(
        Figures="trainer.editor.figures:Figures", Part="trainer.editor.figures:Part"
    ),
    "trainer.variants.urls": Moved(urlpatterns="trainer.editor.urls:urlpatterns"),
    "trainer.variants.views": Moved(
        copy="trainer.editor.views:copy",
        figures="trainer.editor.views:figures",
        retire="trainer.editor.views:retire",
        variant="trainer.editor.views:variant",
        variants="trainer.editor.views:variants",
    ),
}
