"""A sitting's summary, and a trainee's history."""

from collections import defaultdict

from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef, Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from games.engine.judge.actions import Verb
from games.engine.judge.score import Rate, Score
from games.engine.skills import skill_name
from games.rules.catalog import GAMES
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.tables.book import closed_page
from trainer.tables.felt.controls import deals_piles
from trainer.tables.felt.page import artwork
from trainer.tables.felt.rule_in_use import RuleInUse, rule_missed
from trainer.tables.kinds import KINDS, kind_named
from trainer.tables.models import (
    FLAG_COLUMNS,
    Action,
    Level,
    Mark,
    Sitting,
    flag_for,
    kind_of_sitting,
)
from trainer.tables.scores import commonest_mistakes, rates_by_skill, scores_by
from trainer.tables.views import find_game


def summary(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = signed_in(request)
    sitting = get_object_or_404(Sitting.objects.seen_by(viewer), pk=pk)
    if sitting.assessed and not sitting.ended:
        return redirect("table" if sitting.trainee == viewer else "watch", pk)
    if closed := closed_page(request):
        return closed
    marks = Mark.objects.filter(round__sitting=sitting)
    wrong = marks.exclude(mistake="")
    game = sitting.variant.game
    skills = [(skill_name(game, key), rate) for key, rate in rates_by_skill(marks).items()]
    perfect = {name: rate.right for name, rate in skills if rate.right == rate.out_of}
    # Through the sitting, so that its plan is not read again for every row.
    corrections = wrong.prefetch_related(Prefetch("round", sitting.rounds.defer("script_data")))
    page = Paginator(corrections, 50).get_page(request.GET.get("page"))
    rules = _settings_missed(sitting, list(page))
    context = {
        "sitting": sitting,
        "own": sitting.trainee == viewer,
        "sees_person": Person.objects.seen_by(viewer).contains(sitting.trainee),
        "score": sitting.score,
        "answers": Rate(sum(r.right for _, r in skills), sum(r.out_of for _, r in skills)),
        "best_skill": max(perfect, key=perfect.__getitem__, default=""),
        "named": commonest_mistakes(marks),
        "hinted": marks.filter(hinted=True).count(),
        "to_put_right": sitting.rounds.still_wrong().exists(),
        "skills": sorted(skills, key=lambda row: (row[1].percent, row[0])),
        "corrections": page,
        "explained": [(mark, rules.get(mark.pk)) for mark in page],
        "cards_artwork": artwork(sitting.variant.rules) if rules else "",
        "rounds": sitting.rounds.over()
        .filter(Exists(Action.objects.filter(round=OuterRef("pk"))))
        .annotate(slipped=Exists(wrong.filter(round=OuterRef("pk"))))
        .values_list("pk", "number", "slipped"),
        **sitting.purpose.summary(viewer),
    }
    return render(request, sitting.purpose.summary_page, context)


def _settings_missed(sitting: Sitting, marks: list[Mark]) -> dict[int, RuleInUse]:
    """By mark, the rule for each hand that was set wrongly."""
    if not deals_piles(sitting.variant.game):
        return {}
    turns = [mark.turn for mark in marks]
    settings = Action.objects.filter(round__sitting=sitting, verb=Verb.SET.value, turn__in=turns)
    by_turn = {
        each.turn: each
        for each in settings.prefetch_related(Prefetch("round", sitting.rounds.all()))
    }
    return {
        mark.pk: rule_missed(taken.round, taken, [mark.as_given])
        for mark in marks
        if (taken := by_turn.get(mark.turn))
    }


def _together(level: str, mode: str) -> str:
    together = kind_named(mode).together
    if not together:
        return kind_of_sitting(level, mode)
    return f"{together}, with hints" if level == Level.HINTED else together


def history(request: HttpRequest) -> HttpResponse:
    mine = Sitting.objects.told().filter(trainee=signed_in(request))
    game = find_game(request.GET["game"]) if request.GET.get("game") else None
    if game:
        mine = mine.filter(game_key=game.key)
    page = Paginator(mine.defer("shoe"), 25).get_page(request.GET.get("page"))
    # Guided, staged, drilled and sprinted scores, and those at a flagged table, stay apart.
    kinds = scores_by(mine, "mode", "level", *FLAG_COLUMNS)
    apart: dict[tuple[str, str, str], Score] = defaultdict(Score)
    for mode, level, *flagged in sorted(kinds, key=lambda kind: list(KINDS).index(kind[0])):
        apart[mode, level, flag_for(*flagged)] += kinds[mode, level, *flagged]
    totals = [(_together(level, mode), flag, score) for (mode, level, flag), score in apart.items()]
    context = {
        "game": game,
        "games": GAMES.values(),
        "page": page,
        "rows": [(sitting, sitting.score) for sitting in page],
        "totals": totals,
    }
    return render(request, "tables/history.html", context)
