"""The felt's Jinja2 templates escape people's text, and Django's pages can include them."""

from html import unescape
from types import SimpleNamespace

import pytest
from django.template import Context, Template, engines
from django.utils.safestring import mark_safe

from games.engine.judge.score import Score
from games.engine.steps import Place
from trainer import prepared_templates
from trainer.tables.felt.asking import Question
from trainer.tables.felt.coach import CoachView
from trainer.tables.felt.controls import HINT
from trainer.tables.felt.desk import DeskView
from trainer.tables.felt.fragments import Figures
from trainer.tables.felt.printing import Printing
from trainer.tables.felt.rendering import compile_every_part, render
from trainer.tables.felt.seats import SeatView, Spot
from trainer.tables.felt.turn import Answer, Reply

TYPED = '<script>"Al\'s" &amp; Co</script>'
SPOT = Spot(Place(1, "ours"), TYPED, TYPED)
HAND = Spot(Place(1), TYPED)
PAYTABLE = SimpleNamespace(name=TYPED, lines={"top": SimpleNamespace(name=TYPED)})
PRINTING = Printing("", "", (TYPED,), "", (PAYTABLE,), (), False, False, room=TYPED, flag=TYPED)


@pytest.mark.parametrize(
    ("part", "context", "times"),
    [
        ("seat", {"it": SeatView(1, (SPOT,), (HAND,))}, 5),
        ("seat", {"it": SeatView(1, (SPOT,))}, 1),
        ("coach", {"it": CoachView(None, (), False, None, Question(TYPED), remark=TYPED)}, 2),
        ("desk", {"it": DeskView(is_job=True, is_open=True, said=TYPED)}, 1),
        ("figures", {"it": Figures(Score(), 1, "payouts", None, TYPED)}, 1),
        ("turn", {"reply": Reply(Answer.REFUSED, TYPED), "sitting": None}, 1),
        ("control", {"control": HINT._replace(label=TYPED)}, 1),
        ("printing", {"printing": PRINTING}, 6),
    ],
)
def test_text_is_escaped_exactly_once(part, context, times):
    html = render(part, context)
    assert not any(raw in html for raw in ("<script", '"Al', "Al's"))
    assert unescape(html).count(TYPED) == times


def test_a_page_includes_a_template_with_its_own_context_and_any_values_given():
    page = Template(
        '{% include_jinja "tables/felt/spot.jinja" %}'
        '{% include_jinja "tables/felt/spot.jinja" spot=other %}'
    )
    other = Spot(Place(2, "ours"), "Other")
    assert page.render(Context({"spot": SPOT, "other": other})) == SPOT.html + other.html


def test_no_template_is_read_after_the_server_has_started(monkeypatch):
    compile_every_part()
    monkeypatch.setattr(engines["jinja2"].env.loader, "get_source", lambda *asked: 1 / 0)
    assert "<dl" in render("figures", {"it": Figures(Score(), 1, "payouts", None)})


def test_the_released_prepare_still_renders_a_django_template(settings):
    settings.USE_THOUSAND_SEPARATOR = True
    write = prepared_templates.prepare(template=Template("{{ typed }} {{ safe }} {{ count }}"))
    assert (
        write({"typed": "<'", "safe": mark_safe("<b>"), "count": 12345}) == "&lt;&#x27; <b> 12345"
    )
