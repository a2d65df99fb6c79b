"""The sockets of a live class: one for each phone, and one for the projector or the instructor."""

from typing import Any

from games.core.errors import RefusedError
from trainer.accounts.reach import StaffConsumer
from trainer.accounts.sockets import GO_ELSEWHERE, SignedInConsumer
from trainer.common.fields import sentence
from trainer.live import answering
from trainer.live.models import Answer, LiveClass, Participant
from trainer.live.phone_screen import News, class_news, own_part, removed_screen
from trainer.tables.book import closed_by
from trainer.tables.messages import read_message


def _pk(scope: Any) -> int:
    return int(scope["url_route"]["kwargs"]["pk"])


class PhoneConsumer(SignedInConsumer):
    """A trainee's socket, which takes one answer to each question.

    The database is the truth: connecting, or answering, sends the whole screen again.
    """

    participant: Participant | None = None
    version = -1  # of what the phone shows

    def opened(self) -> None:
        # Before the class is read, so that no move falls between the two.
        self.join(LiveClass(pk=_pk(self.scope)).phones)
        self.recheck({})

    def current(self) -> LiveClass | None:
        """The class as it stands. If this person may not be in it, the socket is closed."""
        if self.closed or not self.still_signed_in():
            return None
        open_to_them = LiveClass.objects.open_to(self.person)
        live = open_to_them.filter(pk=_pk(self.scope), ended=None).first()
        if not live or closed_by(self.person):
            self.close(GO_ELSEWHERE)
            return None
        self.participant = answering.join(live, self.person)
        return live

    def recheck(self, event: dict[str, Any]) -> None:
        if live := self.current():
            self.show(live)

    def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if not (live := self.current()) or not self.participant:
            return
        refusal = ""
        try:
            said = read_message(text_data)
            answering.answer(live, self.participant, said.turn, said.verb, said.entry, said.chips)
        except RefusedError as error:
            refusal = sentence(error)
            live = LiveClass.objects.get(pk=live.pk)
        self.show(live, refusal, is_reply=True)

    def show(self, live: LiveClass, refusal: str = "", is_reply: bool = False) -> None:
        if self.is_removed:
            self.send(removed_screen())
        else:
            news = class_news(live)
            self.pass_on(news, own_part(news, self.answer_to(news), refusal, is_reply))

    def class_moved(self, news: News) -> None:
        if self.closed or self.is_removed or news["version"] <= self.version:
            return
        # A new question is the same for everyone, and reaches them with no query.
        answer = self.answer_to(news) if news["right"] else None
        self.pass_on(news, own_part(news, answer) if answer else news["unanswered"])

    def pass_on(self, news: News, own: str) -> None:
        self.version = news["version"]
        self.send(news["shared"] + own)

    @property
    def is_removed(self) -> bool:
        return not self.participant or self.participant.removed

    def answer_to(self, news: News) -> Answer | None:
        theirs = Answer.objects.filter(participant=self.participant)
        return theirs.filter(question__number=news["number"]).first()


class StaffScreenConsumer(StaffConsumer):
    """Tells the projector or the instructor's screen to fetch its parts again.

    They come over HTTP, so that a list of names is never made on the thread that phones share.
    """

    keeps_awake = True

    def opened(self) -> None:
        self.join(LiveClass(pk=_pk(self.scope)).staff_screens)
        if self.still_allowed():
            self.class_changed({})

    def may_see(self) -> bool:
        theirs = LiveClass.objects.led_by(self.person).filter(pk=_pk(self.scope))
        return theirs.exists() and not closed_by(self.person)

    def recheck(self, event: dict[str, Any]) -> None:
        self.still_allowed()

    def class_changed(self, event: dict[str, Any]) -> None:
        if not self.closed:
            self.send('<div id="class-changed" hidden></div>')
