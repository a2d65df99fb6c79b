"""A sitting in play, held in memory.

The database is the truth. This is a copy that can always be rebuilt.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import astuple, dataclass, field, replace
from datetime import datetime, timedelta
from itertools import compress
from operator import attrgetter, ne

from django.db import transaction
from django.utils import timezone

from games.core.errors import IllegalError, RefusedError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb
from games.engine.judge.marks import Mark
from games.engine.judge.progress import Verdict
from games.engine.judge.score import Score
from games.engine.steps import STEPS_VERSION
from games.training.drills.exam_question import ExamQuestionJudge
from games.training.hints import hints_for, next_step
from games.training.records import Moment
from trainer.common import prepared
from trainer.tables import abandoned, clock, models
from trainer.tables.book import closed_by
from trainer.tables.link import BankLink
from trainer.tables.record import judged_again
from trainer.tables.sittings import deal_round, leave, start_over, tell_the_floor
from trainer.tables.unread import Unread
from trainer.tables.used_controls import used_controls

_SITTINGS = models.Sitting._meta.db_table
# Locks the sitting, if this is its turn, it is in play, no other page has taken a hint, and the
# trainee has no other test open.
_CLAIM = (
    f"UPDATE {_SITTINGS} SET turn = turn "
    "WHERE id = %s AND turn = %s AND hints = %s AND ended IS NULL AND NOT paused "
    f"AND NOT EXISTS (SELECT 1 FROM {_SITTINGS} AS other WHERE other.level = 'assessed' "
    f"AND other.ended IS NULL AND other.trainee_id = {_SITTINGS}.trainee_id "
    f"AND other.id <> {_SITTINGS}.id)"
)
_REREAD = ("turn", "hints", "started", "acted", "ended", *clock.FIELDS, *clock.PAUSES)
_CHANGED_BY_AN_ACTION = ("turn", "hints", "acted", "last_mistake", *clock.FIELDS)
_SUMS = (*models.SCORE_COLUMNS, *clock.PAUSES)
_sums_of = attrgetter(*_SUMS)


class StaleError(Exception):
    """The action was made for a turn that has passed: a resend, or a second tab."""


@dataclass
class RoundSoFar:
    """A round in play: its stored row, its judge, and its time and mistakes so far."""

    stored: models.Round
    dealing: RoundJudge
    ms: int = 0
    mistakes: int = 0
    corrections: list[Mark] = field(default_factory=list)  # the latest ones
    corrected_at: int = -1  # the turn that earned them
    timed: list[tuple[Mark, int]] = field(default_factory=list)
    last_verdict: Verdict = field(default_factory=Verdict)
    recorded: int = 0  # how many of the judge's moves this copy has stored
    agreed: bool = True  # today's judge gives its stored actions the marks that they have
    last_action: Action | None = None
    unread: Unread = field(default_factory=Unread)  # may have come from the round before
    stopped_to_read: bool = False  # a drill waits at its correction, so the next action has read it

    @classmethod
    def fresh(cls, stored: models.Round, before: "RoundSoFar | None" = None) -> "RoundSoFar":
        unread = before.unread.latest(before.mistakes) if before else Unread()
        return cls(stored, stored.fresh_dealing(), unread=unread)

    def note(self, turn: int, ms: int, verdict: Verdict) -> None:
        self.ms += ms
        self.timed += [(mark, ms) for mark in verdict.marks]
        self.last_verdict = verdict
        if wrong := [mark for mark in verdict.marks if not mark.right]:
            self.mistakes += len(wrong)
            self.corrections, self.corrected_at = wrong, turn
        self.unread = (Unread() if self.stopped_to_read else self.unread).after(ms, wrong)
        self.stopped_to_read = self.dealing.looking


class Table:
    """A sitting in play, which judges and stores each action, runs the clock and deals rounds."""

    def __init__(self, sitting: models.Sitting, now: Callable[[], datetime] = timezone.now) -> None:
        self.sitting, self._now = sitting, now
        self.reload()

    def reload(self) -> None:
        with transaction.atomic():
            self.sitting.refresh_from_db()
            introduces = self.sitting.purpose.introduces_controls
            self.used = used_controls(self.sitting.trainee_id) if introduces else set()
            *before, latest = reversed(self.sitting.rounds.reverse()[:2])
            # Its result is shown only until the new round's first action, but not its corrections.
            fresh = before and not latest.actions.exists()
            needed = fresh or (before and before[0].marks.exclude(mistake="").exists())
            previous = _replayed(before[0]) if needed else None
            self.round, self.last_round = _replayed(latest, previous), previous if fresh else None
            if not self.sitting.ended:
                if not self.round.agreed or self.dealing.finished:
                    start_over(self.sitting, latest)
                    self.reload()
                    return
                if latest.steps_version != STEPS_VERSION:
                    latest.steps_version = STEPS_VERSION
                    latest.save(update_fields=["steps_version"])

    @property
    def dealing(self) -> RoundJudge:
        return self.round.dealing

    @property
    def score(self) -> Score:
        return self.sitting.score

    @property
    def worked(self) -> bool:
        return self.sitting.purpose.works_through(self.round.stored.number)

    @property
    def guided(self) -> bool:
        return self.sitting.guided or self.worked

    def take_hint(self, turn: int) -> None:
        """Take one more hint for the step that is due.

        Every mark counts as hinted until that step is done.
        """
        if not self.sitting.gives_hints:
            raise IllegalError("There are no hints at this level.")
        with transaction.atomic():
            self._check_turn(turn)
            if not self.worked and not self.dealing.looking:
                self.sitting.hints = min(self.sitting.hints + 1, len(hints_for(self.dealing)))
                self.sitting.save(update_fields=["hints"])

    def act(self, turn: int, action: Action, page: str = "") -> Verdict:
        """Judge and store the action, once. Raises RefusedError where it earns no mark."""
        sitting, now = self.sitting, self._now()
        if sitting.deadline or abandoned.may_be_abandoned(sitting, now):
            self.check_time()
        if sitting.assessed and clock.walked_away(sitting, now) and self._back_too_late(turn):
            return Verdict()
        try:
            with transaction.atomic():
                claim = [self.sitting.pk, turn, self.sitting.hints]
                if not (turn == self.sitting.turn and prepared.run(_CLAIM, claim)):
                    self._check_turn(turn)
                return self._act(action, page)
        except RefusedError:
            raise
        except Exception:
            # The copy may be ahead of, or behind, what is stored.
            self.reload()
            raise

    def _check_turn(self, turn: int) -> None:
        with self._locked() as sitting:
            if sitting.ended or turn != sitting.turn:
                raise StaleError
            if sitting.paused:
                raise IllegalError("The table is paused.")
            if not sitting.assessed and closed_by(sitting.trainee):
                raise IllegalError("This table is closed until your test ends.")

    def _act(self, action: Action, page: str) -> Verdict:
        sitting, now = self.sitting, self._now()
        sitting.paused = False  # whatever this copy last heard, since the turn was claimed
        before = _sums_of(sitting)
        verdict = self._record(action, now, clock.lap, page)
        sitting.acted = now
        if self.dealing.finished:
            self._finish_round(now)
        moved = compress(_SUMS, map(ne, before, _sums_of(sitting)))
        prepared.update(sitting, (*_CHANGED_BY_AN_ACTION, *moved))
        if self.last_round:
            self._next_round(now)
        tell_the_floor()
        return verdict

    def _record(
        self, action: Action, now: datetime, timed: Callable[..., int], page: str = ""
    ) -> Verdict:
        sitting = self.sitting
        link = BankLink(sitting.bank_id, self.round.stored, now) if sitting.bank_id else None
        moment = Moment.facing(self.dealing, action, self.round.recorded)
        verdict = self._judge(action, link)
        self.round.recorded += len(moment.moves)
        ms = timed(sitting, now)
        if all(mark.right for mark in verdict.marks):
            moment = moment._replace(right="")
        self._store(self.dealing.to_keep(action), ms, verdict, moment)
        self.round.note(sitting.turn, ms, verdict)
        self.round.last_action = action
        self.used.add(action.verb.value)
        sitting.add_to_score(Score.of(verdict.marks))
        self.last_round = None
        sitting.note_acting_page(page)
        sitting.turn += 1
        for mark in verdict.marks:
            sitting.last_mistake = str(mark.mistake or sitting.last_mistake)
        return verdict

    def _judge(self, action: Action, link: BankLink | None) -> Verdict:
        sitting, dealing = self.sitting, self.dealing
        hinted_at = dealing.index_of(next_step(dealing)) if sitting.hints else None
        verdict = dealing.act(action, link)
        if sitting.hints or self.worked:
            verdict.marks = [replace(mark, hinted=True) for mark in verdict.marks]
        if hinted_at is not None and (dealing.finished or dealing.is_done(hinted_at)):
            sitting.hints = 0
        return verdict

    def _finish_round(self, now: datetime) -> None:
        sitting, stored = self.sitting, self.round.stored
        stored.finished, stored.dealing_ms = now, self.round.ms
        stored.par_ms = sitting.purpose.par_ms(stored, self.dealing)
        prepared.update(stored, ("finished", "dealing_ms", "par_ms"))
        sitting.add_to_score(Score(rounds=1, dealing_ms=stored.dealing_ms, par_ms=stored.par_ms))
        sitting.purpose.round_over(self.round, now)
        self.last_round = self.round

    def _next_round(self, now: datetime) -> None:
        sitting, stored = self.sitting, self.round.stored
        following = (
            None if self.time_left == timedelta() else deal_round(sitting, stored.number + 1, now)
        )
        if following:
            self.round = RoundSoFar.fresh(following, self.round)
        else:
            leave(sitting, now)

    @property
    def time_left(self) -> timedelta | None:
        return self.sitting.purpose.time_left(self._now())

    def check_time(self) -> None:
        with self._locked() as sitting:
            if sitting.deadline and not self.time_left:
                leave(sitting, sitting.deadline)
            abandoned.end_if_abandoned(sitting, self._now())

    def _store(self, action: Action, ms: int, verdict: Verdict, moment: Moment) -> None:
        where = {"round": self.round.stored.pk, "turn": self.sitting.turn}
        answers = [None if each is None else str(each) for each in verdict.bank_answers]
        taken = {"verb": action.verb.value, "place": str(action.place), "entry": action.entry}
        kept = {"ms": ms, "bank_answers": answers, "moment": moment.to_data()}
        prepared.add(models.Action, [{**where, **taken, **kept}])
        prepared.add(models.Mark, [where | models.Mark.values_of(each) for each in verdict.marks])

    def open(self) -> None:
        self.check_time()
        with self._clock() as sitting:
            now = self._now()
            if clock.page_came_back(sitting, now):
                with suppress(IllegalError):  # it stays paused, and Go on says why
                    self._resume(now)
            clock.page_opened(sitting, now)
            if sitting.assessed and clock.walked_away(sitting, now):
                self._after_a_long_wait(now)
            if (rush := sitting.purpose.rush) and not sitting.deadline:
                sitting.deadline = now + rush

    def close(self) -> None:
        with self._clock() as sitting:
            clock.page_closed(sitting, self._now())

    def stay(self) -> None:
        """Keep the clock running, because another page has closed but this one has not."""
        with self._clock() as sitting:
            clock.page_stayed(sitting)

    def set_paused(self, paused: bool) -> None:
        if self.sitting.purpose.rush:
            raise IllegalError("This session is against the clock, so you cannot pause it.")
        self.check_time()
        with self._clock() as sitting:
            if paused:
                clock.pause(sitting, self._now())
            else:
                self._resume(self._now())

    def _resume(self, now: datetime) -> None:
        sitting = self.sitting
        if had_a_break := sitting.paused and not sitting.ended:
            sitting.purpose.check_return(now)
        clock.resume(sitting, now)
        if had_a_break:
            self._after_a_break(now)

    def _back_too_late(self, turn: int) -> bool:
        """Handle an action that follows a long wait, and return whether the round was replaced."""
        with self._clock() as sitting:
            now = self._now()
            if turn != sitting.turn or not clock.walked_away(sitting, now):
                return False
            if replaced := self._after_a_long_wait(now):
                sitting.acted = now
                sitting.save(update_fields=["acted"])
            return replaced

    def _after_a_long_wait(self, now: datetime) -> bool:
        """Treat a long wait as a break, and return whether the round was replaced.

        A wait that outlasts the clock is a break too, even if the page was reloaded.
        """
        if self.sitting.ended:
            return False
        try:
            self.sitting.purpose.check_return(now)
        except IllegalError:
            clock.pause(self.sitting, now)
            return False
        return self._after_a_break(now)

    def _after_a_break(self, now: datetime) -> bool:
        if isinstance(self.dealing, ExamQuestionJudge) and self.dealing.has_gone_wrong:
            # Otherwise a break would erase a wrong payout that was waiting for its sweep.
            self._record(Action(Verb.SWEEP), now, lambda *unused: 0)
        if replacing := self.sitting.purpose.after_a_break(self.round, now):
            self._replace_round(now)
        return replacing

    def _replace_round(self, now: datetime) -> None:
        """Drop the round that was open during a break, and deal the next in its place.

        Its time and its mistakes stand. Its right answers do not, or they could be piled up.
        """
        sitting, old = self.sitting, self.round
        right = Score.of(mark for mark, _ in old.timed if mark.right)
        old.stored.marks.filter(mistake="").delete()
        sitting.add_to_score(Score(*(-value for value in astuple(right))))
        sitting.add_to_score(Score(dealing_ms=old.ms + clock.close_a_full_step(sitting, now)))
        sitting.note_acting_page("")
        sitting.turn += 1
        sitting.save(update_fields=("turn", "last_mistake", *models.SCORE_COLUMNS))
        self.last_round = old
        self._next_round(now)

    @property
    def is_a_replacement(self) -> bool:
        """Whether this round has just taken the place of one that was open during a break."""
        return bool(self.last_round and not self.last_round.stored.finished)

    @contextmanager
    def _clock(self) -> Iterator[models.Sitting]:
        with self._locked() as sitting:
            yield sitting
            sitting.save(update_fields=(*clock.FIELDS, *clock.PAUSES))

    @contextmanager
    def _locked(self) -> Iterator[models.Sitting]:
        """A transaction that has the sitting to itself, with this copy brought up to date."""
        with transaction.atomic():
            row = models.Sitting.objects.select_for_update().filter(pk=self.sitting.pk)
            stored = row.values(*_REREAD).get()
            if stored["turn"] != self.sitting.turn:
                self.reload()
            for name, value in stored.items():
                setattr(self.sitting, name, value)
            yield self.sitting


def _replayed(stored: models.Round, before: RoundSoFar | None = None) -> RoundSoFar:
    so_far = RoundSoFar.fresh(stored, before)
    for action, verdict, agreed in judged_again(stored, so_far.dealing):
        so_far.agreed &= agreed
        so_far.note(action.turn, action.ms, verdict)
        so_far.last_action = action.as_taken if agreed else None
    return so_far
