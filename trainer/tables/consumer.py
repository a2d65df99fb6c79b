"""The table's socket: numbered actions in, changed fragments out."""

from dataclasses import replace
from typing import Any

from games.core.errors import FigureError, MalformedError, NewerFormatError, RefusedError
from games.engine.judge.actions import read_action
from trainer.accounts.sockets import GO_ELSEWHERE, tell
from trainer.common.fields import sentence
from trainer.jackpots.signs import SignConsumer
from trainer.tables.book import closed_by
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.turn import Answer, Reply, on_connecting
from trainer.tables.messages import NOWHERE, read_message
from trainer.tables.models import Sitting
from trainer.tables.preparing import prepare_table
from trainer.tables.table import StaleError, Table

MOVED_ON = "The table had already moved on, so that did not count."


class TableConsumer(SignConsumer):
    """The socket of a trainee's table, which takes actions and sends the changed felt."""

    table: Table | None = None
    # Telling a group costs as much as the action itself, so a table that is alone does not.
    has_company = False
    pointer = ""  # as the page last gave it

    def prepare(self) -> object:
        route: Any = self.scope["url_route"]
        return prepare_table(self.person, route["kwargs"]["pk"])

    def opened(self) -> None:
        route: Any = self.scope["url_route"]
        sitting = self.person.sittings.filter(pk=route["kwargs"]["pk"], ended=None).first()
        if not sitting or self.is_closed(sitting):
            self.close(GO_ELSEWHERE)
            return
        self.join(sitting.group)
        self.group = sitting.group
        try:
            self.table, self.screen = Table(sitting), Screen()
        except NewerFormatError:
            self.close(GO_ELSEWHERE)  # the page says why
            return
        self.table.open()
        self.show(self.table, on_connecting(self.table))
        self.tell_the_others("table.joined")
        if sitting.bank:
            self.follow(sitting.bank)

    def rolled_back(self, event: dict[str, Any]) -> None:
        if self.table:
            self.table.reload()

    def is_closed(self, sitting: Sitting) -> bool:
        return not sitting.assessed and closed_by(self.person) is not None

    def recheck(self, event: dict[str, Any]) -> None:
        if self.still_signed_in() and self.table and self.is_closed(self.table.sitting):
            self.close(GO_ELSEWHERE)

    def disconnect(self, code: int) -> None:
        if self.table:
            self.table.close()
            self.tell_the_others("table.left")

    def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if not self.table or not self.still_signed_in():
            return
        try:
            reply = self.answer(self.table, text_data)
        except RefusedError as refusal:
            typed = isinstance(refusal, MalformedError | FigureError)
            reply = Reply(Answer.REFUSED, sentence(refusal), figure_at_fault=typed)
        except StaleError:
            reply = replace(on_connecting(self.table, Answer.STALE), notice=MOVED_ON)
        self.show(self.table, replace(reply, pointer=reply.pointer or self.pointer))
        if self.has_company and reply.answer is Answer.DONE:
            self.tell_the_others("table.changed")

    def answer(self, table: Table, text: str | None) -> Reply:
        message, sent = read_message(text), self.screen.sent
        # A message typed ahead has guesses and blanks, for what its page had not yet been sent.
        if not sent.bears_out(message.guesses):
            return Reply(Answer.MISREAD)
        self.pointer = sent.filled_in(message.pointer)
        if message.verb in ("pause", "resume"):
            table.set_paused(message.verb == "pause")
            return Reply(Answer.DONE)
        if message.verb == "time":
            table.check_time()
            return Reply(Answer.DONE)
        if message.verb == "hint":
            table.take_hint(message.turn)
            return Reply(Answer.DONE)
        place = sent.filled_in(message.place) or NOWHERE
        action = read_action(message.verb, place, sent.filled_in(message.entry), message.chips)
        verdict = table.act(message.turn, action, message.page)
        return Reply(Answer.DONE, verdict.notice, action, verdict)

    def tell_the_others(self, news: str) -> None:
        tell(self.group, {"type": news, "by": self.channel_name})

    def table_joined(self, event: dict[str, Any]) -> None:
        """Answer another page that has opened this table.

        That tells the newcomer of this page, and of any action that it has just missed.
        """
        if self.table and event["by"] != self.channel_name:
            self.has_company = True
            self.tell_the_others("table.changed")

    def table_left(self, event: dict[str, Any]) -> None:
        if self.table and not self.closed and event["by"] != self.channel_name:
            self.table.stay()

    def table_changed(self, event: dict[str, Any]) -> None:
        """Reload and show the table after another tab acted, paused or left."""
        if self.table and event["by"] != self.channel_name and self.still_signed_in():
            self.has_company = True
            self.table.reload()
            self.show(self.table, on_connecting(self.table, Answer.NEWS))

    def show(self, table: Table, reply: Reply) -> None:
        if table.sitting.ended:
            self.close(GO_ELSEWHERE)
        else:
            self.send("".join(self.screen.changes(table, reply).values()))
