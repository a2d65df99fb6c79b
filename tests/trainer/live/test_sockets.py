"""What a phone's socket is sent, and what it may do."""

import pytest
from channels.db import database_sync_to_async as sync

from tests.staged import script, seat
from tests.trainer.assessing import assign
from tests.trainer.live.classes import BLACKJACK, SUITED_21, classmates, fresh, press, start_class
from tests.trainer.sockets import open_socket
from trainer.accounts.sockets import GO_ELSEWHERE, tell
from trainer.assessments import standing
from trainer.live import pace
from trainer.live.models import Answer
from trainer.live.phone_screen import class_news

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.on_sqlite_with_redis]
press, stored = sync(press), sync(lambda: list(Answer.objects.values_list("words", flat=True)))


@pytest.fixture
def live(group):
    started = start_class(group, SUITED_21, BLACKJACK)
    pace.ask_next(started, 0)
    return started


async def phone_of(person, live):
    phone = await open_socket(f"/ws/live/{live.pk}/", person)
    await phone.receive()
    return phone


async def say(phone, verb, entry="", turn=1):
    await phone.send_json_to({"turn": turn, "verb": verb, "entry": entry})
    while "data-reply" not in await phone.receive():
        pass  # signing in elsewhere sends the screen again
    return phone.page


async def test_before_the_reveal_a_right_answer_and_a_wrong_one_get_the_same_reply(live, group):
    phones = [await phone_of(each, live) for each in await sync(classmates)(group, 2)]
    seen = phones[0].page
    right, wrong = await say(phones[0], "pay", "50"), await say(phones[1], "pay", "15")
    assert right.replace("Pay $50", "Pay $15") == wrong
    assert not any(each in seen + wrong for each in ("$50", "suited_21", "card-8D", "card-9C"))
    await press(live, pace.reveal)
    assert "You got it right" in await phones[0].receive()
    assert "Wrong paytable line" in await phones[1].receive()
    assert "Pay $50" in phones[1].page
    for phone in phones:
        await phone.disconnect()


async def test_the_screen_depends_on_what_is_in_sight_and_not_on_the_hidden_cards(group):
    def screen(dealer):
        hand = script("lucky-lucky", dealer, seat(1, "10H 2H", "stand", lucky_lucky=5))
        pace.ask_next(live := start_class(group, hand), 0)
        news = class_news(fresh(live))
        pace.end(live)
        return news

    assert await sync(screen)("9H 8D") == await sync(screen)("9H 5S KD")


async def test_the_first_answer_stands_across_a_resend_a_second_tab_and_a_reconnect(live, trainee):
    first, second = await phone_of(trainee, live), await phone_of(trainee, live)
    for phone, amount in ((first, "15"), (first, "15"), (second, "50")):
        assert "Your answer: Pay $15" in await say(phone, "pay", amount)
    await first.disconnect()
    again = await phone_of(trainee, live)
    assert "Your answer: Pay $15" in again.page
    assert await stored() == ["Pay $15"]
    await second.disconnect()
    await again.disconnect()


async def test_a_slip_or_junk_gets_a_message_and_uses_up_nothing(live, trainee):
    phone = await phone_of(trainee, live)
    assert "Check the decimal point" in await say(phone, "pay", "500000")
    assert "&lt;b&gt;" in await say(phone, "pay", "<b>")
    for junk in ("", "[]", '{"turn": 1}', '{"turn": 99999999999999999999999, "verb": "take"}'):
        await phone.send_to(junk or " ")
        assert 'data-refusal=""' not in await phone.receive()
    assert await stored() == []
    assert "Your answer: Pay $50" in await say(phone, "pay", "50")
    await phone.disconnect()


async def test_an_answer_after_the_reveal_or_to_another_question_does_not_count(live, trainee):
    phone = await phone_of(trainee, live)
    assert "did not count" in await say(phone, "pay", "15", turn=2)
    await press(live, pace.reveal)
    assert "We have no answer from you" in await phone.receive()
    assert "did not count" in await say(phone, "pay", "50")
    old_news = await sync(lambda: class_news(fresh(live)))()
    await press(live, pace.ask_next)
    await phone.receive()
    assert "did not count" in await say(phone, "pay", "50")
    await sync(tell)(live.phones, old_news)
    assert await phone.receive_nothing()
    assert await stored() == []
    await phone.disconnect()


async def test_someone_who_is_removed_sees_nothing_until_they_are_let_back_in(live, trainee):
    phone = await phone_of(trainee, live)
    set_removed = sync(lambda removed: pace.set_removed(live.participants.get(), removed))
    await set_removed(True)
    assert "taken you out" in await phone.receive()
    assert "taken you out" in await say(phone, "pay", "50")
    await press(live, pace.reveal)
    await press(live, pace.ask_next)
    assert await phone.receive_nothing()
    await phone.disconnect()
    phone = await phone_of(trainee, live)
    assert "card-" not in phone.page
    await set_removed(False)
    assert "card-AS" in await phone.receive()
    assert await stored() == []
    await phone.disconnect()


async def test_opening_a_closed_book_test_closes_the_class_to_that_person(live, group, trainee):
    phone = await phone_of(trainee, live)
    await say(phone, "pay", "50")
    await sync(lambda: standing.start(assign(group), trainee))()
    assert await phone.close_code() == GO_ELSEWHERE
    again = await open_socket(f"/ws/live/{live.pk}/", trainee)
    assert await again.close_code() == GO_ELSEWHERE
    await press(live, pace.reveal)
    assert not await sync(trainee.sittings.filter(mode="live").exists)()
    await phone.disconnect()
    await again.disconnect()


async def test_the_end_sends_every_phone_to_its_results(live, trainee):
    phone = await phone_of(trainee, live)
    await sync(pace.end)(live)
    assert await phone.close_code() == GO_ELSEWHERE
    await phone.disconnect()
