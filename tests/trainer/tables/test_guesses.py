"""An action typed ahead is taken only if the page guessed the table rightly."""

import re

import pytest

from tests.trainer.tables.test_table_socket import (
    path,  # noqa: F401
    table,  # noqa: F401
)
from trainer.tables.models import Action

pytestmark = pytest.mark.django_db(transaction=True)
AFTER_ANOTHER = ["turn", "answer", "done"]


async def ahead(socket, turn, verb, *guesses, **more):
    guesses = [AFTER_ANOTHER, *guesses]
    await socket.send_json_to({"turn": turn, "verb": verb, "guesses": guesses, **more})
    await socket.receive()
    return socket.turn("answer")


@pytest.mark.parametrize(
    ("guess", "answer"),
    [
        (["at-1-main-0", "chips", "red red"], "done"),
        (["at-1-main-0", "chips", True], "done"),
        (["at-2-main-0", "chips", False], "done"),
        (["at-1-main-0", "chips", "red"], "misread"),
        (["at-1-main-0", "chips", False], "misread"),
        (["at-1-main-0", "cards", "1"], "misread"),
        (["at-1-main-0", "chips", {"any": "thing"}], "misread"),
        (["at-1-main-0", "chips"], "refused"),
        ([1, "chips", True], "refused"),
    ],
)
async def test_a_wrong_guess_stores_nothing(table, guess, answer):  # noqa: F811
    await table.act("close")
    assert await ahead(table, 1, "deal", guess, place="1-main-0") == answer
    assert await Action.objects.acount() == 1 + (answer == "done")


async def test_nothing_typed_after_a_refusal_or_a_wrong_guess_is_taken(table):  # noqa: F811
    assert await table.act("pay", "5-main-0", "10") == "refused"
    assert [await ahead(table, 0, "close") for _ in range(2)] == ["misread", "misread"]
    assert await Action.objects.acount() == 0
    assert await table.act("close") == "done"


async def test_blanks_are_filled_from_what_the_page_was_sent(table):  # noqa: F811
    await table.act("close")
    in_play = "1-main-{seat-1 hand}"
    assert await ahead(table, 1, "deal", place=in_play, pointer=in_play) == "done"
    assert table.turn("here") == "1-main-0"
    assert await ahead(table, 2, "deal", ["at-{turn here}", "cards", "1"]) == "done"
    places = [each.place async for each in Action.objects.order_by("turn")]
    assert places == ["0-main-0", "1-main-0", "0-main-0"]


async def test_a_pay_moves_its_own_chips_and_names_no_sum(table):  # noqa: F811
    await table.act("close")
    for place in ("1-main-0", "0-main-0") * 2:
        await table.act("deal", place)
    await table.act("pay", "1-main-0", "15")
    assert re.findall("<i data-kind.*?>", table.page) == [
        '<i data-kind="pay" data-at="1-main-0" data-colors="red red red">'
    ]
