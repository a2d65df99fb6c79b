"""What can be measured of how the pages look. TRAINER_SCREENSHOTS=FOLDER keeps the pictures."""

import re
from itertools import combinations

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from games.engine.steps import Stage
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.browser.crowded import CROWDED
from tests.browser.dealers import KeyboardDealer
from tests.browser.free_practice import open_choices
from tests.browser.screens import resize, serious_problems
from tests.staged import staged
from tests.trainer.site.test_access import (
    ROUTES,
    site,  # noqa: F401
)
from trainer.accounts.models import SetUpLink
from trainer.retraining.models import Case
from trainer.variants import drafts

PIECES = (
    ".seat .chips, .seat .held, .box, .lammer, .kicker, .player b, .paytables > *, .limits, .shoe, .discards, "
    ".toke-box, #dealer > :is(.dealer-place, .table-hand), .turned-up, .lettering text, .console button, .console input, .bar > *, .sign"
)
MEASURE = """(pieces) => {
  const seen = (e) => e.checkVisibility({visibilityProperty: true});
  const boxes = [...document.querySelectorAll(pieces)].filter(seen).map((piece) => {
    const e = piece.matches(".held") ? piece.querySelector(".cards") : piece;
    const r = e?.getBoundingClientRect();
    const name = `${piece.closest("[id]")?.id} ${piece.getAttribute("class")}`;
    return r && {name, curved: piece.matches("text"), box: [r.left, r.top, r.right, r.bottom]};
  }).filter(Boolean);
  const texts = [...document.body.querySelectorAll(":not(svg *, .unseen)")].filter(
    (e) => [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim()) && seen(e));
  const least = (e) => (e.closest("[data-fit=paged]") ? 10 : 12); // the longest pays shrink to fit
  const scale = (svg) => svg.getScreenCTM().a;
  return {
    boxes,
    spilt: [...document.querySelectorAll(".control, .bar, .coach")]
      .filter((e) => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1)
      .map((e) => e.textContent),
    faint: texts.filter((e) => parseFloat(getComputedStyle(e).fontSize) < least(e)).map((e) => e.outerHTML),
    card: Math.min(...[...document.querySelectorAll(".held .cards, .boxes .cards, .table-hand .cards")].map(scale)) * 100,
    page: [document.documentElement.scrollWidth, document.documentElement.scrollHeight],
  };
}"""


def overlap(one, other):
    (left, top, right, bottom), (x, y, x2, y2) = one["box"], other["box"]
    touching = min(right, x2) - max(left, x) > 3 and min(bottom, y2) - max(top, y) > 3
    return touching and not (one["curved"] and other["curved"])


def check_felt(page, name):
    for width in (1366, 1024):
        resize(page, (width, 768), name)
        seen = page.evaluate(MEASURE, PIECES)
        assert seen["page"] == [width, 768]
        pairs = combinations(seen["boxes"], 2)
        assert [(a["name"], b["name"]) for a, b in pairs if overlap(a, b)] == []
        assert seen["spilt"] == []
        assert seen["faint"] == []
        assert seen["card"] >= 36


@pytest.mark.parametrize("game", GAMES)
def test_a_crowded_felt_fits_with_nothing_overlapping(open_page, trainee, game):
    page = open_page(trainee, reduced_motion="reduce")
    dealer = KeyboardDealer(page, staged(trainee, CROWDED[game], "guided"))
    dealer.deal_until(
        lambda dealing: dealing.due[0].stage is not Stage.BETS and dealing.due[0].settlement
    )
    check_felt(page, f"{game}-dealt")
    dealer.deal_until(lambda dealing: dealing.due[0].stage is Stage.PAYOFF)
    check_felt(page, f"{game}-payoff")
    assert serious_problems(page) == []
    if game == "sp21":  # whose list of keys is the longest
        dealer.keys("?")
        assert serious_problems(page) == []


def test_sit_down_stays_in_sight_and_names_the_game_picked(open_page, trainee):
    for _ in range(3):
        staged(trainee, CROWDED["sp21"])
    page = open_page(trainee, height=600)
    open_choices(page).get_by_role("radio", name="Toss One 21").check()
    expect(page.locator("#picked")).to_contain_text("Toss One")
    expect(page.get_by_role("button", name="Start dealing")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("game", GAMES)
def test_rules_rack_cards_and_charts_each_print_on_one_sheet(open_page, trainee, game):
    page = open_page(trainee)
    draft = drafts.start("Ours", Variant.approved(GAMES[game]), trainee)
    version = f"/rules/versions/{drafts.publish(draft.pk, trainee).pk}/"
    # A study card with a house way takes both sides of its sheet.
    pages = dict.fromkeys((f"/rules/{game}/", version), 2 if GAMES[game].house_way_options else 1)
    for path, count in (pages | {f"{version}rack-card/": 1, f"{version}chart/": 1}).items():
        page.goto(path)
        for paper in ("Letter", "A4"):
            assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == count, path


def test_every_other_page_fits_a_phone_and_passes_axe(open_page, site, client):  # noqa: F811
    person = site.people["owner"]
    person.is_instructor = person.is_manager = True
    person.save()
    Case.objects.update(dealer=site.people["classmate"])  # nobody may change their own
    client.force_login(person)
    paths = [reverse(name, args=[site.ids[each] for each in needs]) for name, (_, *needs) in ROUTES.items()]  # fmt: skip
    more = [f"/rules/{game}/" for game in GAMES] + [f"/set-up/{SetUpLink.issue(person)}/", "/nowhere/"]  # fmt: skip
    page, seen = open_page(person, width=375), 0
    # The fullest forms of some pages: a summary with corrections, and the game with most wagers.
    sitting = staged(person, CROWDED["lucky-lucky"])
    KeyboardDealer(page, sitting).keys("1d 3d")
    draft = drafts.start("Ours", Variant.approved(GAMES["sp21"]), person)
    version = f"/rules/versions/{drafts.publish(draft.pk, person).pk}/"
    more += [f"/tables/{sitting.pk}/summary/", f"/tables/{sitting.pk}/leave/"]
    more += [f"/variants/{draft.pk}/", version, f"{version}rack-card/", f"{version}chart/"]
    for path in [*paths, *more]:
        answer = client.get(path)
        if answer.status_code not in (204, 405) and "text/html" in answer["Content-Type"]:
            seen += 1
            page.goto(path)
            assert page.evaluate("document.documentElement.scrollWidth") == 375, path
            assert serious_problems(page) == [], path
    assert seen > 35
    page.context.clear_cookies()
    page.goto("/")
    assert serious_problems(page) == []


def test_faint_text_is_found_on_a_page_that_is_not_being_painted(open_page, trainee):
    page = open_page(trainee)
    page.goto("/history/")
    page.locator("h1").evaluate("(heading) => { heading.style.color = '#eee'; }")
    assert [rule for rule, _ in serious_problems(page)] == ["color-contrast"]
