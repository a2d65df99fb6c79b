"""Prepared statements and templates do just what Django's own would."""

from datetime import UTC, datetime
from decimal import Decimal
from types import SimpleNamespace

import pytest
from django.template import Context, Engine
from django.utils.safestring import mark_safe

from games.rounds.steps import Duty, Place
from games.scoring.score import Score
from tests.staged import script, seat, staged
from trainer import prepared
from trainer.practice.models import SkillRecord
from trainer.prepared_templates import prepare
from trainer.tables.models import Round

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
