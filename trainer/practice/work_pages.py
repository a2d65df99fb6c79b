"""Table work's pages: its list, each lesson, and the start of a shift."""

from collections import defaultdict

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from games.engine.jobs.tasks import TASKS, WORKS, Work
from games.engine.judge.score import Rate
from games.rules.catalog import GAMES
from games.table_work.cases import cases_at, works_at
from games.table_work.lessons import lesson_for
from games.table_work.shift import PLAYERS, Shift
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.jackpots.ledger import private_bank_for
from trainer.practice.choices import Choice, choice_of
from trainer.practice.room import customs_for
from trainer.practice.work_kinds import ShiftPlan, WorkLesson, WorkPlan, WorkShift
from trainer.tables.book import closed_during_test
from trainer.tables.models import CHOSEN_LEVELS, Level, Mark
from trainer.tables.scores import rates_by_skill
from trainer.tables.sittings import new_seed
from trainer.variants.models import Version


def _choice(request: HttpRequest) -> Choice:
    return choice_of(signed_in(request), (request.POST or request.GET).get("game", ""))


def _rates(trainee: Person) -> dict[Work, Rate]:
    """The trainee's rate of right answers for each kind of table work.

    Table work is the same at every game, so all games count. Guided and hinted answers do not.
    """
    unaided = trainee.sittings.counted().exclude(level=Level.GUIDED)
    marks = Mark.objects.filter(round__sitting__in=unaided, skill__in=list(TASKS), hinted=False)
    by_skill, rates = rates_by_skill(marks), defaultdict[Work, Rate](lambda: Rate(0, 0))
    for skill, task in TASKS.items():
        right, out_of = by_skill.get(skill, (0, 0))
        rates[task.work] = Rate(rates[task.work].right + right, rates[task.work].out_of + out_of)
    return rates


def table_work(request: HttpRequest) -> HttpResponse:
    trainee = signed_in(request)
    choice, rates, customs = _choice(request), _rates(trainee), customs_for(trainee.pk)
    context = {
        "choice": choice,
        "games": GAMES.values(),
        "versions": Version.objects.current(),
        "jobs": [
            (lesson_for(work, customs, choice.variant), rates[work])
            for work in works_at(choice.variant)
        ],
        "open_shift": trainee.sittings.filter(mode=WorkShift.key, ended=None).first(),
    }
    return render(request, "work/work.html", context)


@closed_during_test
def lesson(request: HttpRequest, key: str) -> HttpResponse:
    if key not in WORKS:
        raise Http404
    choice, customs = _choice(request), customs_for(signed_in(request).pk)
    if key not in works_at(choice.variant):
        messages.error(
            request, f"{choice.name} has no such table work. Choose a task from the list."
        )
        return redirect("table-work")
    if request.method != "POST":
        context = {
            "choice": choice,
            "lesson": lesson_for(Work(key), customs, choice.variant),
            "is_dated": key == Work.JACKPOT_STEPS and customs.tax_year != timezone.localdate().year,
        }
        return render(request, "work/lesson.html", context)
    cases = [str(case) for case in cases_at(choice.variant, customs, key)]
    # The first is worked through, and then comes again. A job with one case gets a few goes.
    cases = [cases[0], *cases * (3 if len(cases) == 1 else 1)]
    plan = WorkPlan(len(cases), key, tuple(cases))
    return choice.sit(signed_in(request), Level.HINTED, PLAYERS, mode=WorkLesson.key, plan=plan)


@require_POST
@closed_during_test
def start_shift(request: HttpRequest) -> HttpResponse:
    trainee, choice = signed_in(request), _choice(request)
    level = next((e for e in CHOSEN_LEVELS if e == request.POST.get("level")), Level.UNAIDED)
    seed, variant = new_seed(), choice.variant
    bank = private_bank_for(variant)
    plan = ShiftPlan(shift=Shift(seed, customs_for(trainee.pk)))
    return choice.sit(trainee, level, PLAYERS, mode=WorkShift.key, plan=plan, seed=seed, bank=bank)
