"""Opens the data folder as the product does, in a process of its own, and fails on any loss.

Prints the names of the open tables whose round had to be dealt afresh.
"""

import gzip
import html
import json
import sys
from pathlib import Path
from unittest.mock import patch

import django

django.setup()

from django.test import Client  # noqa: E402

from games.engine.judge import RoundJudge  # noqa: E402
from games.engine.judge.score import Score  # noqa: E402
from games.training.drills import expected  # noqa: E402
from games.training.records import felt_at  # noqa: E402
from tests.released.felt import felt_words  # noqa: E402
from trainer.accounts.models import Person  # noqa: E402
from trainer.assessments.models import Assignment, Attempt  # noqa: E402
from trainer.assessments.qualifying import Qualifications  # noqa: E402
from trainer.common import database  # noqa: E402
from trainer.jackpots.models import Bank, Entry  # noqa: E402
from trainer.jackpots.reconcile import reconcile  # noqa: E402
from trainer.practice.models import SavedHand, SkillRecord  # noqa: E402
from trainer.tables import record  # noqa: E402
from trainer.tables.models import Mark, Round, Sitting  # noqa: E402
from trainer.tables.table import Table  # noqa: E402
from trainer.variants.models import HouseVariant, Version  # noqa: E402


def signed_in(**who):
    client = Client(SERVER_NAME="localhost")
    client.force_login(Person.objects.get(**who), "django.contrib.auth.backends.ModelBackend")
    return client


def check_scores():
    for sitting in Sitting.objects.all():
        marks = [mark.as_given for mark in Mark.objects.filter(round__sitting=sitting)]
        assert Score.of(marks).answers == sitting.score.answers


def check_course(trainee):
    """What was known before there was a course is not held to be missed."""
    known = [each.memory for each in SkillRecord.objects.all()]
    assert known
    assert all(m.in_a_row == (m.streak if m.wrong else m.rounds) for m in known)
    assert not Mark.objects.filter(hinted=True).exists()
    assert "Would you pass" in trainee.get("/course/sp21/").content.decode()


def check_felts(path):
    """Each felt as the release itself had it."""
    felts = json.loads(gzip.decompress(path.read_bytes()))
    for stored in Round.objects.all():
        history, script = record.history(stored), stored.script
        moments = record.moments(stored, history)
        for at, (action, _) in enumerate(history):
            shown = felt_words(felt_at(script, moments[: at + 1]))
            assert shown == felts.pop(f"{stored.pk}:{action.turn}"), (stored.pk, at)
    assert not felts


def check_replays(manager):
    wrong = Mark.objects.exclude(mistake="").filter(round__in=Round.objects.over())
    for mark in {each.mistake: each for each in wrong}.values():
        page = manager.get(f"/rounds/{mark.round_id}/?turn={mark.turn}").content.decode()
        assert mark.mistake_name + "</strong>" + mark.correction in html.unescape(page)


def check_pages(manager):
    paths = ["/reports/", "/reports/skills/", "/audit/", "/hands/", "/meters/1/"]
    for model, path in (
        (Person, "/reports/people/{}/"),
        (Version, "/rules/versions/{}/"),
    ):
        paths += [path.format(each.pk) for each in model.objects.all()]
    paths += [f"/tables/{each.pk}/summary/" for each in Sitting.objects.told()]
    paths += [f"/records/{each.pk}/" for each in Attempt.objects.filter(passed=True)]
    assert [path for path in paths if manager.get(path).status_code != 200] == []
    for draft in HouseVariant.objects.all():
        assert draft.sheet.variant == draft.latest.variant
    assert all(hand.script.seats for hand in SavedHand.objects.all())
    assert all(r.memory.card for r in Person.objects.get(is_manager=False).skill_records.all())


def stakes():
    """All that dealing a round afresh must leave alone."""
    return (
        list(Mark.objects.values_list("pk", "mistake")),
        [sitting.score for sitting in Sitting.objects.all()],
        list(Attempt.objects.values_list("pk", "passed", "sitting__ended")),
        [bank.meters for bank in Bank.objects.all()],
    )


def deal_on(trainee):
    afresh = []
    for sitting in Sitting.objects.filter(ended=None).order_by("pk"):
        before = stakes()
        if "the round starts again" in trainee.get(f"/tables/{sitting.pk}/").content.decode():
            afresh.append(sitting.variant_name)
        assert stakes() == before
        table = Table(sitting)
        stored, number = table.round.stored, table.round.stored.number
        while table.round.stored.number == number and not sitting.ended:
            assert all(m.right for m in table.act(sitting.turn, expected(table.dealing)).marks)
        posted = Entry.objects.filter(key__startswith=f"round-{stored.pk}-")
        kinds = list(posted.values_list("kind", flat=True))
        assert sorted(kinds) in ([], ["award", "contribution", "reseed"])
        assert len(record.moments(stored, history := record.history(stored))) == len(history)
    assert reconcile().mismatches == []
    return afresh


def check_earlier_rule(manager):
    """Passes stay, marked, and an open attempt ends by the rule that it was set with."""
    assert set(Assignment.objects.values_list("rule", flat=True)) == {1}
    for attempt in Attempt.objects.filter(passed=None, sitting__level="assessed"):
        sitting = attempt.sitting
        table = Table(sitting)
        while not sitting.ended:
            table.act(sitting.turn, expected(table.dealing))
        attempt.refresh_from_db()
        assert attempt.passed is not None
        assert (sitting.rounds_dealt, sitting.rounds.exclude(drill="").count()) == (
            attempt.assignment.rounds,
            0,
        )
    passes = Attempt.objects.filter(passed=True)
    for attempt in passes:
        assert attempt.sitting.set_for == attempt.assignment.training_class
        page = manager.get(f"/records/{attempt.pk}/").content.decode()
        assert "Earned under the earlier rule" in page
        assert ("Signed off by" in page) == bool(attempt.signed)
        person, game = attempt.sitting.trainee_id, attempt.sitting.game_key
        held = Qualifications([person], attempt.sitting.ended.date()).of(person, game)
        assert (held.attempt, held.earlier_rule) == (attempt.pk, True)
        assert held.state == ("ready" if attempt.signed else "unsigned")
    assert passes


database.migrate()
check_scores()
check_course(signed_in(is_manager=False))
with patch.object(RoundJudge, "act", side_effect=AssertionError("An old round was judged again")):
    if (felts := Path(__file__).with_name(f"{sys.argv[1]}.felts.json.gz")).exists():
        check_felts(felts)
    check_replays(signed_in(is_manager=True))
    check_pages(signed_in(is_manager=True))
afresh = deal_on(signed_in(is_manager=False))
check_earlier_rule(signed_in(is_manager=True))
print(json.dumps(afresh))
