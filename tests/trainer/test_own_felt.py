"""What a room's own table prints and offers."""

import re
from dataclasses import replace
from decimal import Decimal

import pytest
from django.conf import settings

from games.approved import GAMES
from games.chips import CHIPS
from games.house_rules import OPTIONS, BetLimit
from games.variant import Variant
from trainer.practice.forms import SitDownForm
from trainer.tables.felt.artwork import chip_art
from trainer.tables.felt.limit_sign import limit_sign
from trainer.tables.felt.printing import printing
from trainer.tables.sittings import sit_down
from trainer.variants import drafts

MARKUP = '<i>"Al\'s" & Co</i>'
ESCAPED = "&lt;i&gt;&quot;Al&#x27;s&quot; &amp; Co&lt;/i&gt;"


def table(game, **options):
    return Variant.approved(GAMES[game], options)


def limited(variant, **limits):
    own = tuple(BetLimit(key, *map(Decimal, span)) for key, span in limits.items())
    return replace(variant, rules=replace(variant.rules, bet_limits=own))


def page_of(client, trainee, variant):
    client.force_login(trainee)
    return client.get(f"/tables/{sit_down(trainee, variant, 'guided', 7).pk}/").text


def sign(variant):
    return [(row.label, row.limits) for row in limit_sign(variant)]


def contrast(one, other):
    def luminance(color):
        parts = (int(color[at : at + 2], 16) / 255 for at in (1, 3, 5))
        red, green, blue = (p / 12.92 if p < 0.04 else ((p + 0.055) / 1.055) ** 2.4 for p in parts)
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    dark, light = sorted(map(luminance, (one, other)))
    return light / dark


def test_side_bets_share_a_row_of_the_sign_until_their_limits_differ():
    assert sign(table("sp21")) == [("Bets", "$5–$400"), ("Side", "$1–$100")]
    assert sign(table("in-between"))[1:] == [("Side", "$1–$100"), ("Side bets", "up to main")]
    assert sign(limited(table("bet-the-set"), bet_the_set=(2, 50)))[1:] == [("Side", "$2–$50")]
    assert sign(limited(table("lucky-lucky"), lucky_lucky=(5, 5)))[1:] == [
        ("Lucky Break", "$1–$100"),
        ("Lucky Lucky", "$5"),
    ]


@pytest.mark.parametrize(
    ("double_on", "line"),
    [
        ("any", "Dealer hits soft 17"),
        ("9-11", "Dealer hits soft 17 · Double on hard 9 to 11"),
        ("10-11", "Dealer hits soft 17 · Double on hard 10 and 11"),
    ],
)
def test_a_limit_on_doubling_is_printed(double_on, line):
    assert printing(table("bet-the-set", double_on=double_on)).rule_lines[0] == line


def test_the_page_has_the_rooms_name_colors_and_seats(client, trainee):
    ours = table("lucky-lucky", room_name=MARKUP, felt_color="purple", chip_1="blue", seats=9)
    page = page_of(client, trainee, ours)
    assert ESCAPED in page
    assert MARKUP not in page
    assert re.search('<body class="[^"]*felt-purple', page)
    assert re.findall(r'id="seat-(\d)"', page) == list("123456789")
    assert re.search(r'id="chip-white">\s*<path [^>]*fill="#2467d6"', page)


@pytest.mark.parametrize("color", OPTIONS["chip_5"].choices)
def test_a_chip_of_any_color_has_edge_marks_that_show_and_are_its_own(color):
    chips = chip_art(replace(table("sp21").rules, chip_5=color))
    five = next(art for art in chips if art.chip.value == 5)
    assert contrast(five.body, five.spots) >= 3
    assert len({art.pattern for art in chips}) == len(CHIPS)


def test_gold_print_is_readable_on_every_felt():
    styles = (settings.ASSETS_DIR / "static/site/base.css").read_text()
    felts = dict(re.findall(r"\.felt-([\w-]+) \{ --felt: (#\w+)", styles))
    chosen = OPTIONS["felt_color"].choices.keys() - {"usual"}
    assert felts.keys() >= {*chosen, *GAMES}
    assert all(contrast(felts[color], "#f3cf6b") >= 4.5 for color in (*chosen, "blackjack"))


def test_a_trainee_may_fill_only_the_seats_that_the_table_has(instructor):
    draft = drafts.start("Ours", table("toss-one", seats=8), instructor)
    version = drafts.publish(draft.pk, instructor)

    def allowed(players, version):
        form = SitDownForm(GAMES["toss-one"], version, {"level": "guided", "players": players})
        return "players" not in form.errors

    assert [allowed(8, version), allowed(9, version), allowed(8, None)] == [True, False, False]
