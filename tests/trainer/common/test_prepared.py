"""Prepared statements and templates do just what Django's own would."""

from contextlib import suppress
from datetime import UTC, datetime
from decimal import Decimal
from random import Random
from types import SimpleNamespace

import pytest
from django.template import Context, Engine, Template
from django.utils.safestring import mark_safe

from games.core.errors import RefusedError
from games.engine.judge.score import Score
from games.engine.steps import Duty, Place
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import expected
from tests.released.make_clumsy import clumsy_action
from tests.staged import script, seat, staged
from trainer.common import prepared
from trainer.jackpots.ledger import shared_banks
from trainer.practice.models import SkillRecord
from trainer.prepared_templates import prepare
from trainer.tables.felt import rendering
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.turn import Answer, Reply
from trainer.tables.models import Round
from trainer.tables.sittings import sit_down
from trainer.tables.table import Table

SCOPE = {
    "typed": "<b a=\"1\" b='2'>&",
    "safe": mark_safe("<b>Safe</b>"),
    "count": 12345,
    "nothing": None,
    "values": [
        True,
        Decimal("1234.50"),
        0.5,
        Duty.DEAL,
        Place(3),
        datetime(2026, 1, 2, tzinfo=UTC),
    ],
    "pairs": [("a", "<"), ("b", ">")],
    "it": SimpleNamespace(name="<i>", inner=SimpleNamespace(call=lambda: "<called>"), none=[]),
    "keyed": {"name": "<k>", "items": "its own"},
    "score": Score(payouts=3, payouts_right=2, overpaid=Decimal("2.50")),
}


@pytest.mark.parametrize(
    "source",
    [
        "{{ typed }} {{ safe }} {{ count }} {{ nothing }} {{ '<' }} {{ 5 }} {{ None }}",
        "{{ it.name }} {{ it.inner.call }} {{ it.name.upper }} {{ pairs.1.1 }}",
        "{{ keyed.name }} {{ keyed.items }} [{{ absent }}{{ it.absent }}{{ nothing.absent }}]",
        "{{ pairs|length }} {{ typed|upper }} {{ safe|lower }} {{ typed|linebreaksbr }}",
        "{{ count|add:1 }} {{ absent|default:typed }} {{ absent|length }}",
        "{% for value in values %}{{ forloop.counter0 }}={{ value }};{% endfor %}[{{ value }}]",
        "{% for typed, b in pairs %}{{ typed }}{{ b }}{% endfor %}{{ typed }}",
        "{% for a in it.none %}a{% empty %}none{% endfor %}{% for a in absent %}a{% endfor %}",
        "{% for a in pairs reversed %}{{ a.0 }}{% endfor %}",
        "{% for a in pairs %}{{ forloop.last }}{% endfor %}",
        "{% for a in pairs %}{% cycle 'odd' 'even' %}{% endfor %}",
        "{% if absent %}a{% elif not it.none and count > 5 %}b{% else %}c{% endif %}",
        "{% if absent is None and count is not None %}a{% endif %}{% if 0 %}b{% endif %}",
        "{% if typed > 5 %}a{% else %}b{% endif %}{% if '&' in typed or absent %}c{% endif %}",
        "{% with count=it.name %}{{ count }}{% endwith %}{{ count }}",
        "{% spaceless %} <a>\n {{ safe }} <b> x </b> {% endspaceless %}",
        "{% autoescape off %}{{ typed }}{% endautoescape %}",
        "{% include 'tables/score.html' with figures='points' %}{% include 'tables/score.html' %}",
    ],
)
def test_a_prepared_template_writes_what_django_does(source):
    template = Engine.get_default().from_string(source)
    assert prepare(template)(SCOPE) == template.render(Context(SCOPE, use_l10n=False))


def deal(trainee, game, level, choose):
    bank = shared_banks()[0] if game == "sp21" else None
    sitting = sit_down(trainee, Variant.approved(GAMES[game]), level, 4, bank=bank, seed=level)
    table, screen = Table(sitting), Screen()
    while table.score.rounds < 2:
        with suppress(RefusedError):
            verdict = table.act(sitting.turn, action := choose(table.dealing))
            screen.changes(table, Reply(Answer.DONE, verdict.notice, action, verdict))


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.parametrize("level", ["guided", "unaided"])
def test_the_felt_of_a_clumsy_dealer_is_as_django_writes_it(trainee, monkeypatch, game, level):
    writer, rng, parts = rendering._writer, Random(game), set()

    def checked(part):
        def write(scope):
            template = Engine.get_default().get_template(f"tables/felt/{part}.html")
            html = writer(part)(scope)
            assert html == template.render(Context(scope, use_l10n=False))
            parts.add(part)
            return html

        return write

    monkeypatch.setattr(rendering, "_writer", checked)
    deal(trainee, game, level, lambda dealing: clumsy_action(dealing, rng))
    assert parts >= {"seat", "dealer", "shoe", "coach", "figures", "turn"}


def test_no_part_of_a_plain_felt_is_left_to_django(trainee, monkeypatch):
    """One tag that cannot be prepared would slow every action, and change nothing else."""
    slow, render = set(), Template.render
    monkeypatch.setattr(Template, "render", lambda *call: slow.add(call[0].name) or render(*call))
    deal(trainee, "lucky-lucky", "guided", expected)
    assert not slow


def test_an_inserted_row_learns_its_key_and_reads_back_the_same(trainee):
    sitting = staged(trainee, script("lucky-lucky", "9C 8D", seat(1, "AS KD")))
    when = datetime(2026, 1, 2, 3, 4, 5, 6, UTC)
    row = Round(sitting=sitting, number=2, script_data={"a": ["%s"]}, finished=when)
    prepared.insert(row)
    stored = Round.objects.get(number=2)
    assert (stored.pk, stored.script_data, stored.finished) == (row.pk, {"a": ["%s"]}, when)


def test_a_row_overwrites_only_the_one_with_its_unique_fields(trainee):
    def record(game, skill, rounds):
        counts = {"rounds": rounds, "wrong": 0, "slow": 0, "streak": 0}
        return {"trainee": trainee.pk, "game_key": game, "skill": skill, "card": [rounds], **counts}

    def found(**among):
        return sorted(prepared.select(SkillRecord, ("skill", "card", "rounds"), **among))

    unique = ("trainee", "game_key", "skill")
    prepared.add(SkillRecord, [record("sp21", "a", 1), record("toss-one", "a", 2)], unique)
    prepared.add(SkillRecord, [record("sp21", "a", 3), record("sp21", "b", 4)], unique)
    assert found(game_key=["sp21"], skill=["a", "b"]) == [["a", [3], 3], ["b", [4], 4]]
    assert found(skill=["a"]) == [["a", [2], 2], ["a", [3], 3]]
    assert found(skill=[]) == []
