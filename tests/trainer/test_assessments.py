from datetime import timedelta
from random import Random

import pytest
from django.utils import timezone

from games.approved import GAMES
from games.errors import IllegalError
from games.players import LiveTable
from games.rounds import settle
from games.scoring.matching import right_action
from games.scoring.score import Score
from games.staging import skills_of
from games.staging.assessment import assessed_round, fewest_rounds, order_of_skills
from games.variant import Variant
from tests.games.test_properties import wild_action
from tests.trainer.test_practice import deal, opened
from trainer.accounts.models import AuditEntry, TrainingClass
from trainer.assessments import standing
from trainer.assessments.models import Assignment, Attempt
from trainer.tables.felt.fragments import Answer, Reply, Screen
from trainer.tables.models import Sitting
from trainer.tables.table import Table
from trainer.variants import drafts


def assignment_form(group, **changes):
    due = timezone.localdate() + timedelta(days=3)
    usual = {
        "training_class": group.pk,
        "kind": "assessment",
        "table": "bet-the-set",
        "players": 1,
        "due": due,
    }
    return {
        **usual,
        "most_attempts": 2,
        "pass_payout": 95,
        "pass_procedure": 95,
        "pass_pace": 150,
        **changes,
    }


@pytest.fixture
def group(trainee, instructor):
    made = TrainingClass.objects.create(name="Spring")
    made.instructors.add(instructor)
    made.members.add(trainee)
    trainee.refresh_from_db()
    return made


@pytest.fixture
def assign(client, instructor, trainee, group):
    def assigned(**changes):
        client.force_login(instructor)
        client.post("/assignments/", assignment_form(group, **changes))
        client.force_login(trainee)
        return Assignment.objects.last()

    return assigned


def sit(client, assignment):
    client.post(f"/assignments/{assignment.pk}/start/")
    return opened()


@pytest.mark.parametrize("game", GAMES)
def test_the_fewest_rounds_cover_every_line_and_trap_and_differ_each_time(game):
    variant, dealt = Variant.approved(GAMES[game]), []
    for seed in ("one", "two"):
        table = LiveTable(variant, 2, seed, stax=game == "sp21")
        order = order_of_skills(variant, fewest_rounds(variant) + (seed == "two") * 5, Random(seed))
        dealt.append([assessed_round(table, skill, number) for number, skill in enumerate(order)])
        met = {step.skill for script in dealt[-1] for step in settle(script).steps}
        lines = {f"{key}.{line}" for key, table in variant.printed.items() for line in table.lines}
        assert lines | {topic.key for topic in skills_of(variant)} <= met
    assert len({script.shoe for script in dealt[1]}) == 1
    assert not any(script in dealt[1] for script in dealt[0])


def test_the_form_gives_the_fewest_rounds_and_the_time_and_refuses_fewer(client, instructor, group):
    fewest = len(skills_of(Variant.approved(GAMES["toss-one"])))
    client.force_login(instructor)
    page = client.get("/assignments/", {"table": "toss-one", "players": 2, "rounds": 60}).text
    assert f"<strong>{fewest} rounds</strong>" in page
    assert "60 rounds will take about <strong>30 minutes" in page  # 3 × 8.6 s and one side bet
    form = assignment_form(group, table="toss-one", rounds=fewest - 1)
    assert f"It takes {fewest} rounds" in client.post("/assignments/", form).text
    assert not Assignment.objects.exists()


def test_a_pass_gives_a_record_that_a_manager_signs_once(client, assign, manager):
    assignment = assign()
    deal(*sit(client, assignment), 100, seconds=1)
    attempt = Attempt.objects.get()
    page = client.get(f"/records/{attempt.pk}/").text
    assert attempt.passed
    for words in ("Test Trainee", "As approved", "not a licence", "Not yet signed", "Suited pair"):
        assert words in page
    assert client.post(f"/records/{attempt.pk}/sign/").status_code == 403
    assert (
        "nothing left to start"
        in client.post(f"/assignments/{assignment.pk}/start/", follow=True).text
    )
    client.force_login(manager)
    assert "Passed, to sign" in client.get("/reports/").text
    for _ in range(2):
        assert (
            "Signed off by <strong>manager"
            in client.post(f"/records/{attempt.pk}/sign/", follow=True).text
        )
    assert AuditEntry.objects.filter(kind="sign_offs").count() == 1
    assert ">Ready</a>" in client.get("/reports/?until=2020-01-01&level=guided").text
    assert "their own record" not in client.get(f"/records/{attempt.pk}/").text


def test_a_record_says_when_its_holder_signed_it(client, assign, trainee):
    deal(*sit(client, assign()), 100, seconds=1)
    trainee.is_manager = True
    trainee.save()
    page = client.post(f"/records/{Attempt.objects.get().pk}/sign/", follow=True).text
    assert "This is their own record." in page


@pytest.mark.parametrize(
    ("change", "short"),
    [
        ({}, []),
        ({"payouts_right": 189}, ["payouts under 95%"]),
        ({"procedures_right": 949}, ["procedure under 95%"]),
        ({"dealing_ms": 150_001}, ["over 150% of par time"]),
        ({"rounds": 19}, ["left after 19 of 20 rounds"]),
    ],
)
def test_each_pass_mark_is_exact(change, short):
    marks = Assignment(rounds=20, pass_payout=95, pass_procedure=95, pass_pace=150)
    just = {"payouts": 200, "payouts_right": 190, "procedures": 1000, "procedures_right": 950}
    assert (
        marks.shortfalls(
            Score(**just | {"rounds": 20, "dealing_ms": 150_000, "par_ms": 100_000} | change)
        )
        == short
    )


def test_leaving_spends_the_attempt_and_coming_back_does_not(client, assign):
    assignment = assign()
    for _ in range(3):
        client.post(f"/assignments/{assignment.pk}/start/")
        client.post(f"/assignments/{assignment.pk}/start/")
        leave = f"/tables/{Sitting.objects.first().pk}/leave/"
        client.post(leave)
        page = client.post(leave, {"sure": ""}, follow=True).text
    assert "Not passed:</strong> left after 0 of" in page
    assert list(Attempt.objects.values_list("passed", flat=True)) == [False, False]
    assert "Not passed, no attempts left" in client.get("/").text


def test_nothing_gives_an_answer_away_until_the_end(client, assign, trainee):
    table, _ = sit(client, assign(table="in-between"))
    rng, screen = Random(1), Screen()
    while table.score.rounds < 2:
        action = (
            wild_action(table.dealing, rng) if rng.random() < 0.5 else right_action(table.dealing)
        )
        try:
            verdict = table.act(table.sitting.turn, action)
        except IllegalError:
            continue
        sent = "".join(
            screen.changes(table, Reply(Answer.DONE, verdict.notice, action, verdict)).values()
        )
        assert [
            word
            for word in ("correction", "data-figure", "hint", " is right", "mistake")
            if word in sent
        ] == []
    assert Table(Sitting.objects.get()).dealing.due == table.dealing.due
    done = table.sitting.rounds.first()
    assert table.score.procedures > table.score.procedures_right
    assert client.get(f"/tables/{table.sitting.pk}/summary/").url == f"/tables/{table.sitting.pk}/"
    assert (
        client.get(f"/rounds/{done.pk}/").status_code
        == client.post(f"/rounds/{done.pk}/again/").status_code
        == 404
    )
    assert "Nothing dealt yet" in client.get("/history/").text
    assert "Nothing is waiting" in client.get("/practice/?game=in-between").text
    assert "No such rounds" in client.get(f"/reports/people/{trainee.pk}/rounds/").text
    assert not trainee.skill_records.exists()
    client.post(f"/tables/{table.sitting.pk}/leave/", {"sure": ""})
    assert "Replay round" in client.get(f"/tables/{table.sitting.pk}/summary/").text


def test_a_manager_sees_which_lines_changed_since_a_pass(client, assign, instructor, manager):
    draft = drafts.start("Pit", Variant.approved(GAMES["bet-the-set"]), instructor)
    drafts.publish(draft.pk, instructor)
    deal(*sit(client, assign(table=f"variant-{draft.pk}")), 100, seconds=1)
    drafts.save(draft.pk, draft.cells, {**draft.cells, "pay.bet_the_set.pair": "8"}, instructor)
    drafts.publish(draft.pk, instructor)
    client.force_login(manager)
    page = client.get(f"/records/{Attempt.objects.get().pk}/").text
    assert "Pit, version 1" in page
    assert "Bet the Set, Other pair: 8 to 1 (was 7 to 1)" in page
    assert "Variant changed" in client.get("/reports/").text
    assert "Published Pit, version 2 (not an approved paytable)" in client.get("/audit/").text


def test_assigned_practice_adds_up_over_sittings(client, assign, trainee):
    assignment = assign(kind="practice", rounds=3)
    table, clock = sit(client, assignment)
    deal(table, clock, 1)
    client.post(f"/tables/{table.sitting.pk}/leave/")
    assert standing.work_for(trainee)[0].words == "1 of 3 rounds"
    table, clock = sit(client, assignment)
    deal(table, clock, 100)
    assert (table.score.rounds, standing.work_for(trainee)[0].words) == (2, "Done")
