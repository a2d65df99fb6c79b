"""Report figures against totals worked out here, from the raw marks."""

import csv
import io
import re
from collections import Counter
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from random import Random

import pytest
from asgiref.sync import async_to_sync
from django.db import connection
from django.test.utils import CaptureQueriesContext
from openpyxl import load_workbook

from games.analysis.costs import Answers, estimate, frequencies
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.simulated_trainee import SimulatedTrainee
from trainer.accounts.models import Person, TrainingClass
from trainer.precomputed.refreshing import refresh
from trainer.reports.charts import Value, chart
from trainer.tables.models import Mark
from trainer.tables.sittings import sit_down
from trainer.tables.table import Table

# Half past eleven at night on 1 March, in the site's time zone.
LATE = datetime(2026, 3, 2, 7, 30, tzinfo=UTC)
SITTINGS = [
    ("lucky-lucky", "unaided", "honest", 0),
    ("lucky-lucky", "unaided", "rich", 1),
    ("lucky-lucky", "guided", "honest", 1),
    ("toss-one", "unaided", "next", 25),
    ("toss-one", "unaided", "sprint", 25),
]


def deal(person, game, level, mode, hours):
    now = LATE + timedelta(hours=hours)
    variant, seed = Variant.approved(GAMES[game]), f"{person.username} {mode} {level}"
    sitting = sit_down(
        person, variant, level, 3, mode=mode, plan={"last_round": 3}, seed=seed, now=now
    )
    table, trainee = Table(sitting, lambda: now), SimulatedTrainee(0.5, 1, Random(seed))
    while not sitting.ended:
        table.act(sitting.turn, trainee.act(table.dealing))


@pytest.fixture
def dealt(client, manager, trainee, outsider):
    trainee.employee_id, trainee.first_name, trainee.last_name = "00417", "Zoë <b>", "=1+1"
    trainee.training_class = TrainingClass.objects.create(name="@Spring")
    trainee.save()
    for sitting in SITTINGS:
        deal(trainee, *sitting)
    deal(outsider, *SITTINGS[0])
    client.force_login(manager)


def raw(person, *which):
    """The marks of some of SITTINGS, by their place in that list."""
    sittings = list(person.sittings.order_by("pk"))
    return [mark for at in which for mark in Mark.objects.filter(round__sitting=sittings[at])]


def rate(marks):
    return f"{sum(not mark.mistake for mark in marks)} of {len(marks)}"


def payouts(marks):
    return [mark for mark in marks if mark.kind == "payout"]


def winners(marks):
    return [mark for mark in payouts(marks) if mark.winner]


def text(html):
    return " ".join(re.sub("<[^>]+>", " ", html).split())


def figure(page, name):
    return text(re.search(rf'data-figure="{name}">(.*?)</dd>', page, re.S)[1])


def dollars_in(words):
    return Decimal(re.sub("[$,]", "", words))


def test_a_persons_figures_follow_each_filter(client, dealt, trainee):
    for asked, which in [
        ("", (0, 1, 3)),
        ("level=guided", (2,)),
        ("level=staged", (1,)),
        ("level=drills", (3,)),
        ("game=lucky-lucky", (0, 1)),
        ("until=2026-03-01", (0,)),
        ("since=2026-03-02&until=2026-03-02", (1,)),
    ]:
        page, marks = (
            client.get(f"/reports/people/{trainee.pk}/?{asked}").text,
            raw(trainee, *which),
        )
        assert figure(page, "payouts").endswith(rate(payouts(marks))), asked
        assert figure(page, "procedure").endswith(
            rate([m for m in marks if m.kind == "procedure"])
            if any(m.kind == "procedure" for m in marks)
            else "none yet"
        )
        assert dollars_in(figure(page, "overpaid")) == sum(mark.overpaid for mark in marks)
        assert dollars_in(figure(page, "underpaid")) == sum(mark.underpaid for mark in marks)
        assert ("tables with hints are left out" in page) == ("level" not in asked)
    assert "Enter a valid date" in client.get(f"/reports/people/{trainee.pk}/?since=soon").text


def test_the_commonest_mistake_leads_to_its_rounds_and_their_replay(client, dealt, trainee):
    wrong = [mark for mark in raw(trainee, 0, 1, 3) if mark.mistake]
    page = client.get(f"/reports/people/{trainee.pk}/").text
    link, mistake, times = re.search(r'href="([^"]*mistake=(\w+))">.*?× (\d+)', page).groups()
    assert (
        int(times)
        == Counter(m.mistake for m in wrong)[mistake]
        == max(Counter(m.mistake for m in wrong).values())
    )
    behind = client.get(link.replace("&amp;", "&")).text
    replays = re.findall(r'href="(/rounds/(\d+)/\?turn=\d+)"', behind)
    assert {int(pk) for _, pk in replays} == {m.round_id for m in wrong if m.mistake == mistake}
    assert 'class="wrong"' in client.get(replays[0][0]).text


def test_the_grid_and_the_heat_map_add_up_and_doubt_small_samples(client, dealt, trainee, outsider):
    group = trainee.training_class_id
    grid = client.get(f"/reports/?group={group}").text
    assert f"({rate(winners(raw(trainee, 0, 1)))})" in grid
    assert "outsider" not in grid
    assert "Zoë &lt;b&gt; =1+1" in grid
    heat = client.get("/reports/skills/?game=lucky-lucky").text
    cells = re.findall(
        rf'/people/{trainee.pk}/rounds/[^"]*skill=([\w.]+)">(<b>\d+%</b> <small>|<b>)(\d+) of (\d+)',
        heat,
    )
    marks = raw(trainee, 0, 1)
    assert {skill: f"{right} of {count}" for skill, _, right, count in cells} == {
        skill: rate([m for m in marks if m.skill == skill]) for skill in {m.skill for m in marks}
    }
    assert {("%" in lead, int(count) >= 20) for _, lead, _, count in cells} == {(True, True), (False, False)}  # fmt: skip


def test_the_cost_weights_each_skill_by_how_often_it_comes():
    rates = {"common": Decimal(400), "rare": Decimal("0.01"), "unmet": Decimal("99.99")}
    answers = {
        "common": Answers(40, Decimal(10), Decimal(5)),
        "rare": Answers(2, Decimal(0), Decimal(10_000)),
    }
    cost = estimate(rates, answers)
    assert (cost.overpaid, cost.underpaid, cost.few_percent, cost.unmet_percent) == (
        100,
        100,
        25,
        20,
    )


def test_frequencies_agree_with_known_odds():
    assert (
        44
        < frequencies("lucky-lucky")["blackjack_3_2"] + frequencies("lucky-lucky")["even_money"]
        < 49
    )
    # The Star is 1 in 467,867, and about two seats in three bet on it.
    assert 0.6 < float(frequencies("sp21")["stax.star"]) / 1000 * 467_867 < 0.75


def test_a_persons_cost_comes_from_their_marks(client, dealt, trainee):
    marks, rates = payouts(raw(trainee, 0, 1)), frequencies("lucky-lucky")
    answers = Counter(mark.skill for mark in marks)
    over = sum(rates.get(m.skill, 0) * m.overpaid / answers[m.skill] for m in marks)
    page = client.get(f"/reports/people/{trainee.pk}/").text
    assert over > 0
    assert f'game=lucky-lucky&amp;figure=overpaid">${over:,.0f}<' in page


def test_the_number_of_queries_does_not_grow(client, dealt, trainee):
    def queries():
        refresh()  # the first page after a write also stores readiness again
        with CaptureQueriesContext(connection) as captured:
            for path in ("/reports/", f"/reports/people/{trainee.pk}/", "/reports/skills/"):
                client.get(path)
        return len(captured)

    queries()
    before = queries()
    deal(trainee, "sp21", "unaided", "rich", 90)
    deal(Person.objects.create(username="another"), *SITTINGS[0])
    assert queries() == before


def downloaded(client, name, query=""):
    response = client.get(f"/reports/export/{name}?game=lucky-lucky{query}")

    async def whole():
        return b"".join([piece async for piece in response.streaming_content])

    return async_to_sync(whole)()


def test_exports_keep_the_words_that_pages_have_dropped(client, dealt):
    def column(name, head, query=""):
        content = downloaded(client, name, query).decode("utf-8-sig")
        return {row[head] for row in csv.DictReader(io.StringIO(content))}

    assert "Not tested" in client.get("/reports/").text
    assert column("readiness.csv", "Readiness") == {"Not assessed"}
    assert column("table-work.csv", "Table work") == {"Not assessed"}
    assert column("readiness.csv", "Results counted", "&level=unaided") == {"Unaided, honest shoe"}
    assert column("sittings.csv", "Level") == {"Unaided", "Unaided, rich in rare hands"}


def test_the_accuracy_axis_holds_every_value_and_ends_at_100():
    for lowest in range(101):
        drawn = chart({"winners": {datetime(2026, 3, 1).date(): Value(lowest, "")}}, 5)
        levels = [percent for _, percent in drawn.levels]
        assert 0 <= levels[0] <= lowest
        assert levels[-1] == 100


def test_a_point_on_the_accuracy_chart_leads_to_its_own_rounds(client, dealt, trainee):
    page = client.get(f"/reports/people/{trainee.pk}/").text
    link = re.search(r'<g class="line-1">.*?href="(.*?)"', page, re.S)[1].replace("&amp;", "&")
    assert client.get(link).context["words"] == "payouts of winning wagers"


def test_exports_are_keyed_by_employee_id_and_keep_text_as_text(client, dealt, trainee):
    marks = raw(trainee, 0, 1)
    content = downloaded(client, "readiness.csv")
    [row] = [
        r for r in csv.DictReader(io.StringIO(content.decode("utf-8-sig"))) if r["Employee ID"]
    ]
    assert content.startswith(b"\xef\xbb\xbfEmployee ID,")
    assert list(row.values())[:4] == ["00417", "'=1+1", "Zoë <b>", "'@Spring"]
    assert f"{row['Payouts right']} of {row['Payouts']}" == rate(payouts(marks))
    for name, count in (("sittings", 2), ("mistakes", sum(bool(mark.mistake) for mark in marks))):
        heads, *rows = load_workbook(
            io.BytesIO(downloaded(client, f"{name}.xlsx"))
        ).active.iter_rows()
        mine = [row for row in rows if row[0].value == "00417"]
        over = [cell.value for cell in heads].index("Overpaid")
        assert len(mine) == count
        assert {(row[1].value, row[1].data_type) for row in mine} == {("=1+1", "s")}
        assert sum(Decimal(str(row[over].value)) for row in mine) == sum(m.overpaid for m in marks)
        assert datetime(2026, 3, 1, 23, 30) in [row[4].value for row in mine]
