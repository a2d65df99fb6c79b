"""Who can deal which game tonight."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from django.urls import reverse
from django.utils.safestring import mark_safe

from games.engine.judge.score import Score
from games.rules.game import Game
from trainer.accounts.models import Person
from trainer.assessments.qualifying import Qualification, Qualifications, State
from trainer.reports.filters import Filters
from trainer.tables.models import FLAG_COLUMNS
from trainer.tables.scores import scores_by

STATES = {state.value: state.label for state in State}


@lru_cache(maxsize=8192)
def _record_address(attempt: int) -> str:
    return reverse("record", args=[attempt])


@dataclass(frozen=True)
class Cell:
    """One person's readiness and score at one game, in the readiness grid."""

    game: Game
    state: str
    attempt: int | None
    score: Score
    unapproved: bool  # some of the score is from a table that no letter covers
    held: Qualification = field(default_factory=Qualification)
    no_letter: bool = False  # and none of it from a changed pay

    @property
    def label(self) -> str:
        return STATES[self.state]

    @property
    def badge(self) -> str:
        """The HTML of the cell's state badge.

        It is built here, since a template takes several times as long. No user's text goes in.
        """
        held, state = self.held, f'class="state {self.state}"'
        if not self.attempt:
            return mark_safe(f"<span {state}>{self.label}</span>")
        badge = f'<a {state} href="{_record_address(self.attempt)}">{self.label}</a>'
        ending = held.state in (State.EXPIRING, State.EXPIRED)
        if day := held.expires if ending else held.passed:
            notes = [f"{'on ' * ending}{day:%b} {day.day}, {day.year}"]
            notes += [f"{len(held.to_show)} to pass"] * bool(held.to_show)
            notes += ["<b>earlier rule</b>"] * held.earlier_rule
            badge += f'<small class="dated">{", ".join(notes)}</small>'
        return mark_safe(badge)


def readiness(
    filters: Filters, people: Sequence[Person], qualifications: Qualifications | None = None
) -> list[tuple[Person, list[Cell]]]:
    """Each person with their row of cells, one for each game.

    It takes the same few queries, however many people there are and however long their history.
    """
    ids = [person.pk for person in people]
    scores = scores_by(filters.sittings(ids), "trainee", "game_key", *FLAG_COLUMNS)
    known, nothing = qualifications or Qualifications(ids), Score()

    def cell(person: int, game: Game) -> Cell:
        held = known.of(person, game.key)
        score = scores.get((person, game.key, True, False), nothing)
        changed = scores.get((person, game.key, False, False))
        own = scores.get((person, game.key, False, True))
        score = sum(filter(None, (changed, own)), score)
        unapproved, no_letter = bool(changed or own), bool(own and not changed)
        return Cell(game, held.state.value, held.attempt, score, unapproved, held, no_letter)

    games = filters.games
    return [(person, [cell(person.pk, game) for game in games]) for person in people]
