"""The table deals a kind of sitting that it has never heard of, and moved names still import."""

from dataclasses import dataclass
from importlib import import_module

import pytest

from games.core.errors import MalformedError
from games.engine.scripts import write_script
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.trainer.assessing import client_of
from tests.trainer.practice.test_practice import deal, opened
from trainer.tables import kinds
from trainer.tables.sittings import sit_down

VARIANT = Variant.approved(GAMES["toss-one"])


def test_a_new_kind_needs_one_class_and_no_change_to_the_table(trainee, monkeypatch):
    monkeypatch.setattr(kinds, "KINDS", dict(kinds.KINDS))
    heard = []

    @dataclass(frozen=True)
    class LessonPlan(kinds.Plan):
        pages: int = 0

    class Lesson(kinds.SittingKind[LessonPlan]):
        key, label, counted, plan_type = "lesson", "Lesson", kinds.Counted.NOWHERE, LessonPlan

        def next_round(self, number, now):
            script = self.table.deal(self.table.new_shoe(), number)
            return kinds.Planned(write_script(script)) if number <= self.plan.pages else None

        def count(self, number):
            return kinds.Count("Page", number, str(self.plan.pages))

        def round_over(self, done, now):
            heard.append(done.stored.number)

        def sitting_over(self):
            heard.append("over")

    sitting = sit_down(trainee, VARIANT, "guided", 1, mode="lesson", plan=LessonPlan(pages=2))
    me = client_of(trainee)
    assert "Page <b>1</b> of 2" in me.get(f"/tables/{sitting.pk}/").text
    deal(*opened(sitting), 5)
    assert heard == [1, 2, "over"]
    assert "Lesson · 1 player · 2 rounds" in me.get(f"/tables/{sitting.pk}/summary/").text


def test_an_unknown_kind_is_refused_by_name(trainee):
    with pytest.raises(MalformedError, match="a kind of sitting"):
        sit_down(trainee, VARIANT, "guided", 1, mode="lesson")


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("assessments.forms", "ORDINARY_SHARE"),
        ("assessments.views", "record sign_off start"),
        ("jackpots.link", "BankLink"),
        ("operations.broadcast", "LayerDownError broadcast logger serving_loops"),
        ("operations.rate", "Allowance BURST_SECONDS"),
        ("practice.next_round", "Planned next_round"),
        ("reports.views", "grid PEOPLE_A_PAGE"),
        ("tables.clock", "LONGEST_STEP_MS"),
        ("tables.forms", "SitDownForm"),
        ("tables.home", "home"),
        ("tables.models", "Mode WHOLE_ROUNDS SET_TIME SPRINT_TIME"),
        ("tables.scores", "best_sprint"),
        ("variants.figures", "Figures Part"),
        ("variants.urls", "urlpatterns"),
        ("variants.views", "variants variant figures copy retire"),
    ],
)
def test_a_moved_name_imports_from_its_old_module(module, names):
    old = import_module(f"trainer.{module}")
    assert [name for name in [*names.split(), "never_was"] if not hasattr(old, name)] == [
        "never_was"
    ]


def test_a_program_that_names_a_mode_and_writes_a_plan_still_deals(trainee):
    from trainer.practice.next_round import next_round

    from trainer.tables.models import Mode

    plan = {"skill": "kicker", "last_round": 2}
    sitting = sit_down(trainee, VARIANT, "unaided", 2, mode=Mode.DRILL, plan=plan)
    assert next_round(sitting, 2, sitting.started).script["skill"] == "kicker"
    deal(*opened(sitting), 5)
    assert (sitting.rounds_dealt, sitting.plan, sitting.get_mode_display()) == (2, plan, "Drill")
