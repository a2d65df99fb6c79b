"""Every reply states the table as data, which holds nothing that the felt does not show."""

import json
from random import Random

import pytest
from lxml.html import fragment_fromstring

from games.core.errors import RefusedError
from games.engine.judge.actions import read_action
from games.engine.judge.matching import right_action
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.games.engine.test_properties import wild_action
from tests.staged import script, seat, staged
from tests.trainer.tables.test_table_socket import (
    path,  # noqa: F401
    table,  # noqa: F401
)
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.turn import Answer, Reply, on_connecting
from trainer.tables.sittings import sit_down
from trainer.tables.table import Table


def facts_in(html):
    page = fragment_fromstring(html, create_parent=True)
    return json.loads(page.get_element_by_id("turn").get("data-facts"))


def facts_at(dealt, reply=None):
    return facts_in(Screen().changes(dealt, reply or on_connecting(dealt))["turn"])


def test_the_facts_are_the_same_whatever_card_is_face_down_and_whoever_will_win(trainee):
    def before_the_turn(dealer):
        dealt = Table(staged(trainee, script("lucky-lucky", dealer, seat(2, "TS 8H", "stand"))))
        for _ in range(5):
            dealt.act(dealt.sitting.turn, right_action(dealt.dealing))
        return facts_at(dealt)

    facts = before_the_turn("9C TD")
    assert facts == before_the_turn("9C 8D") == before_the_turn("9C 9D")
    assert facts["at-2-main-0"] == {"chips": "red red", "cards": "2"}
    assert facts["dealer"]["face-down"] == "yes"
    assert (facts["turn"]["last-verb"], facts["turn"]["here"]) == ("deal", "0-main-0")


@pytest.mark.parametrize("game", GAMES)
def test_the_facts_keep_up_with_the_felt(trainee, game):
    dealt = Table(sit_down(trainee, Variant.approved(GAMES[game]), "unaided", 3, seed=game))
    screen, rng, drawn = Screen(), Random(game), {}
    while not dealt.score.rounds:
        drawn |= screen.changes(dealt, Reply(Answer.DONE))
        facts = facts_in(drawn["turn"])
        felt = fragment_fromstring("".join(drawn.values()), create_parent=True)
        chips = {each.get("id"): each.get("data-chips") for each in felt.xpath("//*[@data-chips != '']")}  # fmt: skip
        assert {at: about["chips"] for at, about in facts.items() if about.get("chips")} == chips
        try:
            wild = rng.random() < 0.2
            dealt.act(dealt.sitting.turn, wild_action(dealt.dealing, rng) if wild else right_action(dealt.dealing))  # fmt: skip
        except RefusedError:
            continue


def test_a_refusal_that_quotes_the_dealer_stays_text(trainee):
    dealt = Table(staged(trainee, script("blackjack", "9C 9D", seat(1, "TS 8H", "stand"))))
    words = """'><i id="turn"> &amp; “é” \\"""
    assert facts_at(dealt, Reply(Answer.REFUSED, words))["turn"]["notice"] == words


def test_each_of_the_last_few_pages_is_told_how_far_its_own_actions_got(trainee):
    dealt = Table(staged(trainee, script("blackjack", "9C 9D", seat(1, "TS 8H", "stand"))))
    for page in "abacde":
        dealt.act(dealt.sitting.turn, right_action(dealt.dealing), page)
    with pytest.raises(RefusedError):
        dealt.act(6, read_action("close", "0-main-0"), "f")
    dealt.reload()
    assert facts_at(dealt)["pages"] == {"a": "3", "c": "4", "d": "5", "e": "6"}


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("page", ["x" * 17, "<b>", 7])
async def test_a_page_name_that_is_no_name_is_refused(table, page):  # noqa: F811
    await table.send_json_to({"turn": 0, "verb": "close", "page": page})
    assert facts_in(await table.receive())["turn"]["answer"] == "refused"


def test_the_released_reader_of_html_still_works():
    from trainer.tables.felt.sent import Sent

    sent = Sent()
    sent.note({"seat3": '<section id="seat-3" data-hand="1" data-name="A &amp; B"></section>'})
    assert sent.filled_in("3-main-{seat-3 hand}") == "3-main-1"
    assert sent.bears_out([("seat-3", "name", "A & B"), ("seat-4", "hand", False)])
