"""Starting a lesson, speed practice, a test-out or the practice test."""

from collections.abc import Sequence
from typing import Any

from games.rules.variant import Variant
from games.training.course import Lesson, LessonRun, Part, Progress
from games.training.course.exercises import PLAYERS
from games.training.course.length import rungs_for_a_test
from games.training.course.place import Place, run_for
from games.training.course.speed import speed_run
from games.training.exams import Exam
from games.training.exams.exam import USUAL_PLAYERS, USUAL_ROUNDS
from trainer.accounts.models import Person
from trainer.assessments.models import Standard
from trainer.assessments.plans import ExamPlan
from trainer.common.transactions import brief_transaction
from trainer.course.lessons import SPEED, LessonPlan
from trainer.course.tables import CourseTable
from trainer.jackpots.ledger import private_bank_for
from trainer.practice.learned import LESSON, MOCK, TEST_OUT, progress_of
from trainer.practice.tidying import leave_earlier_tables
from trainer.tables.models import Level, Sitting
from trainer.tables.sittings import new_seed, sit_down

_MOST_READ = 10  # sessions


def open_sitting(trainee: Person, table: CourseTable, lesson: Lesson) -> Sitting | None:
    at_it = trainee.sittings.filter(
        ended=None, game_key=table.variant.game.key, version=table.version
    )
    if lesson.is_mock:
        return at_it.filter(mode=MOCK).first()
    return at_it.filter(mode=LESSON, plan__lesson=lesson.key).first()


@brief_transaction
def start_lesson(trainee: Person, table: CourseTable, lesson: Lesson) -> Sitting:
    """Start a lesson or the mock test, and return its sitting.

    If it is already open, that sitting is returned, so a double click starts only one.
    """
    Person.objects.select_for_update().get(pk=trainee.pk)
    if begun := open_sitting(trainee, table, lesson):
        return begun
    seed = new_seed()
    if lesson.is_mock:
        return _start_mock(trainee, table, seed)
    plan = lesson_plan(trainee, progress_of(trainee.pk, table.variant), lesson, seed)
    variant = table.course.table_for(plan.run.order)
    return _sit(trainee, table, variant, Level.HINTED, PLAYERS, mode=LESSON, plan=plan, seed=seed)


def lesson_plan(trainee: Person, progress: Progress, lesson: Lesson, seed: str = "") -> LessonPlan:
    """The plan for what is left of a lesson, from the place where the trainee last left it."""
    again = not progress.owed(lesson)
    place = _place_in(trainee, lesson, again)
    run = run_for(progress.course, lesson, seed, progress.held, place)
    return LessonPlan(
        lesson=lesson.key,
        title=lesson.title,
        credits=lesson.credits,
        run=run,
        worked=run.example,
        again=again,
    )


def has_begun(trainee: Person, lesson: Lesson) -> bool:
    """Whether the trainee has a saved place in a lesson that they have not finished."""
    return _place_in(trainee, lesson, again=False) is not None


def _place_in(trainee: Person, lesson: Lesson, again: bool) -> Place | None:
    """Where their latest session of this lesson stopped, at any table that shares it.

    Each answer is stored in the session's plan, so it makes no difference how the session ended.
    """
    sittings = trainee.sittings.filter(mode=LESSON, plan__lesson=lesson.key)
    for data, rounds in sittings.values_list("plan", "rounds_dealt")[:_MOST_READ]:
        plan = LessonPlan.from_data(data)
        if plan.credits.items() & lesson.credits.items():
            unfinished = plan.again == again and any(plan.run.owed.values())
            place = Place(plan.credits, plan.run, bool(rounds) or not plan.worked)
            return place if unfinished else None
    return None


def start_speed_practice(trainee: Person, table: CourseTable, progress: Progress) -> Sitting:
    seed = new_seed()
    plan = LessonPlan(
        lesson=SPEED,
        title="Speed practice",
        credits={},
        run=speed_run(progress, seed),
        most_percent=Standard.of(trainee.room).marks.pace,
    )
    variant = table.variant
    return _sit(trainee, table, variant, Level.HINTED, PLAYERS, mode=LESSON, plan=plan, seed=seed)


def may_skip_the_basics(trainee: Person, progress: Progress) -> bool:
    """Whether to offer “I already deal”: a basic skill is left that no test-out has yet covered."""
    owed = {each.credits[p] for each in progress.left(Part.BASICS) for p in progress.owed(each)}
    if not owed:
        return False
    for data in trainee.sittings.filter(mode=TEST_OUT).values_list("plan", flat=True)[:_MOST_READ]:
        plan = LessonPlan.from_data(data)
        owed -= set() if plan.run.left else set(plan.credits.values())
    return bool(owed)


def start_test(
    trainee: Person, table: CourseTable, progress: Progress, lessons: Sequence[Lesson]
) -> Sitting:
    seed = new_seed()
    tested, rungs = rungs_for_a_test(table.course, lessons, progress.held)
    plan = LessonPlan(
        lesson=tested[0].key,
        title=tested[0].part.label if len(tested) > 1 else tested[0].title,
        credits={proof: each.credits[proof] for each in tested for proof in progress.owed(each)},
        run=LessonRun.begin(seed, rungs, is_a_test=True),
    )
    variant = table.course.table_for(list(rungs))
    return _sit(
        trainee, table, variant, Level.UNAIDED, PLAYERS, mode=TEST_OUT, plan=plan, seed=seed
    )


def _start_mock(trainee: Person, table: CourseTable, seed: str) -> Sitting:
    variant = table.variant
    paper = Exam.set(variant, seed, USUAL_ROUNDS)
    plan = ExamPlan(paper=paper, marks=Standard.of(trainee.room).marks, open_book=False)
    bank = private_bank_for(variant)
    how = {"mode": MOCK, "plan": plan, "seed": seed, "bank": bank}
    return _sit(trainee, table, variant, Level.ASSESSED, USUAL_PLAYERS, **how)


def _sit(
    trainee: Person, table: CourseTable, variant: Variant, level: str, players: int, **how: Any
) -> Sitting:
    sitting = sit_down(trainee, variant, level, players, version=table.version, **how)
    leave_earlier_tables(sitting)
    return sitting
