"""A trainee's pages on a phone, either way up. TRAINER_SCREENSHOTS=FOLDER keeps the pictures."""

import os
import re

import pytest
from django.urls import reverse

from benchmarks.learners import Learner
from games.engine.judge.actions import Action, Verb
from games.rules.catalog import GAMES
from games.rules.custom_game import build_custom_game
from games.rules.variant import Variant
from tests.browser.screens import axe_violations
from tests.staged import staged
from tests.trainer.assessing import assign, attempt, blind_to
from tests.trainer.assessments.test_assessed_work import sit
from tests.trainer.assessments.test_dead_ends import TWO_SEATS, take
from tests.trainer.practice.test_practice import deal, opened
from trainer.accounts.models import SetUpLink
from trainer.course.tables import find_table
from trainer.practice.models import SavedHand
from trainer.tables.table import Table
from trainer.variants import drafts

pytestmark = pytest.mark.reduced_motion

SCREENS = [(360, 740), (844, 390)]
FAULTS = """(width) => {
  const seen = (e) => e.checkVisibility({visibilityProperty: true}) && !e.closest(".unseen");
  const all = (selector) => [...document.querySelectorAll(selector)].filter(seen);
  const words = (e) => [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim());
  const named = (e) => `${e.localName}.${e.getAttribute("class") ?? ""} ${(e.name || e.textContent).trim().slice(0, 24)}`;
  const faults = [];
  if (document.documentElement.scrollWidth > width) faults.push("the page scrolls sideways");
  for (const e of all("main *")) {
    const cut = e.scrollWidth > e.clientWidth + 1 && getComputedStyle(e).overflowX !== "visible";
    if (cut && !e.matches("input, select, textarea, svg, svg *")) faults.push(`${named(e)} is cut off`);
  }
  for (const e of all("a[href], button, input, select, textarea, summary")) {
    const box = (e.closest("label") ?? e).getBoundingClientRect();
    // A chart's points lie as close as its days. The date fields lead to the same rounds.
    const excused = e.matches("svg a") || (e.matches("p > a, .term") && words(e.parentNode));
    if (!excused && Math.min(box.width, box.height) < 39.9) faults.push(`${named(e)} is ${box.width | 0} by ${box.height | 0}`);
  }
  for (const e of all("body *:not(title, defs *)").filter(words)) {
    const size = parseFloat(getComputedStyle(e).fontSize) * (e.getScreenCTM?.().a ?? 1);
    if (size < 11.95) faults.push(`${named(e)} has words of ${size.toFixed(1)} px`);
  }
  // iOS zooms the page in on a field whose text is smaller.
  for (const e of all("input:not([type=radio], [type=checkbox]), select, textarea")) {
    if (parseFloat(getComputedStyle(e).fontSize) < 16) faults.push(`${named(e)} is under 16 px`);
  }
  return [...new Set(faults)];
}"""


@pytest.fixture
def check(open_page):
    def checked(person, **paths):
        page, faults = open_page(person, is_mobile=True, has_touch=True), {}
        for name, path in paths.items():
            for width, height in SCREENS:
                page.set_viewport_size({"width": width, "height": height})
                assert page.goto(path).ok, path
                if folder := os.environ.get("TRAINER_SCREENSHOTS"):
                    page.screenshot(path=f"{folder}/{name}-{width}.png", full_page=True)
                page.evaluate("for (const e of document.querySelectorAll('details')) e.open = true")
                found = page.evaluate(FAULTS, width)
                axe = axe_violations(page)
                found += [f"{each['id']}: {each['nodes'][0]['html'][:90]}" for each in axe]
                faults |= {f"{name} at {width}": found} if found else {}
        assert not faults, "\n".join(f"{at}: {each}" for at in faults for each in faults[at])

    return checked


def publish(game, author):
    draft = drafts.start(f"Our {GAMES[game].name}", Variant.approved(GAMES[game]), author)
    return drafts.publish(draft.pk, author)


def test_signing_in(check, trainee):
    check(None, sign_in="/sign-in/", set_up=f"/set-up/{SetUpLink.issue(trainee)}/")


def test_picking_a_table_or_a_drill(check, trainee, group, instructor):
    publish("sp21", instructor)
    assign(group)
    for _ in range(2):
        sitting = staged(trainee, TWO_SEATS)
    SavedHand.objects.create(
        title="Two stands",
        game_key=sitting.game_key,
        variant_data=sitting.variant_data,
        script_data=TWO_SEATS,
        author=instructor,
    )
    check(
        trainee,
        home="/",
        practice="/practice/?game=sp21",
        hands="/practice/",
        more="/more/",
        goal="/practice/goal/",
        meters="/meters/",
    )


def test_summaries_and_history(check, trainee):
    sitting = take(Table(staged(trainee, TWO_SEATS, "unaided")), "close", "deal 2").sitting
    deal(*opened(sitting), 3)
    check(
        trainee,
        summary=f"/tables/{sitting.pk}/summary/",
        leave=f"/tables/{sitting.pk}/leave/",
        history="/history/",
        charts=reverse("person-report", args=[trainee.pk]),
        rounds=reverse("rounds-behind", args=[trainee.pk]),
    )


def test_rules_and_pay_charts(check, trainee, instructor):
    ours = f"/rules/versions/{publish('sp21', instructor).pk}/"
    check(
        trainee,
        rulebook="/rules/",
        rules="/rules/in-between/",
        sp21="/rules/sp21/",
        our_rules=ours,
        rack_card=f"{ours}rack-card/",
        chart=f"{ours}chart/",
        widest_chart=f"/rules/versions/{publish('lucky-lucky', instructor).pk}/chart/",
    )


def test_the_longest_chart_is_still_a_grid_on_one_sheet_when_a_phone_prints_it(open_page, trainee):
    game = build_custom_game(["buster", "in_between", "lucky_break", "lucky_lucky"])
    draft = drafts.start("Every bet", Variant.approved(game, {"free_bonus": "B1"}), trainee)
    page = open_page(trainee, *SCREENS[0], has_touch=True)
    page.goto(f"/rules/versions/{drafts.publish(draft.pk, trainee).pk}/chart/")
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter"))) == 1


def test_assessments(check, trainee, group, manager):
    work = assign(group)
    failed = attempt(work, trainee, blind_to("push"))
    passed = attempt(work, trainee, signer=manager)
    check(
        trainee,
        start=reverse("start-assignment", args=[assign(group, table="sp21").pk]),
        failed=f"/tables/{failed.sitting_id}/summary/",
        passed=f"/tables/{passed.sitting_id}/summary/",
        record=reverse("record", args=[passed.pk]),
        assessed=reverse("person-report", args=[trainee.pk]),
    )


def test_table_work(check, trainee, group, instructor):
    work = assign(group, table_work="on")
    failed = sit(work, trainee, lambda dealing: Action(Verb.SWEEP))
    check(
        trainee,
        work="/practice/work/",
        work_lesson="/practice/work/lessons/buy_in/",
        work_assigned="/",
        work_start=reverse("start-work", args=[work.pk]),
        work_failed=f"/tables/{failed.sitting_id}/summary/",
    )
    check(instructor, customs="/practice/work/customs/")


def test_hands(check, instructor):
    hand = "game=sp21&dealer=9C+8D&1.cards=AS+KD&1.main=10"
    check(instructor, hands=f"/hands/?{hand}")


def test_the_browser_reads_the_manifest_under_our_security_policy(open_page):
    page = open_page()
    page.goto("/")
    read = page.context.new_cdp_session(page).send("Page.getAppManifest")
    assert (read["errors"], read["manifest"]["name"]) == ([], "Dealer Trainer")


def test_the_course(check, trainee, group):
    work = assign(group, kind="course")
    learner = Learner(trainee, find_table("bet-the-set"), blind_to("push"), pace=3)
    lessons = learner.table.course.lesson
    unfinished, mock = learner.take(lessons("even-money")), learner.take(lessons("mock"))
    check(
        trainee,
        courses="/course/",
        course="/course/bet-the-set/",
        chips="/course/sp21/lessons/stacks/",
        methods="/course/sp21/lessons/three-to-two/",
        lines="/course/in-between/lessons/bet-buster-2/",
        signals="/course/sp21/lessons/splits-and-doubles/",
        test_out="/course/sp21/test-out/",
        lesson_over=f"/tables/{unfinished.pk}/summary/",
        mock_over=f"/tables/{mock.pk}/summary/",
        glossary="/glossary/",
    )
    check(group.instructors.get(), the_class=f"/assignments/{work.pk}/")
