"""Who can deal which game tonight."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from games.game import Game
from games.scoring.score import Score
from trainer.accounts.models import Person
from trainer.assessments.models import Attempt, changes_since
from trainer.reports.filters import Filters
from trainer.tables.models import Sitting
from trainer.tables.scores import scores_by
from trainer.variants.models import Version

# Best first: a person's cell shows their best attempt at the game.
STATES = {
    "ready": "Ready",
    "unsigned": "Passed, to sign",
    "changed": "Variant changed",
    "unapproved": "Passed, not approved",
    "failed": "Not passed",
    "untested": "Not assessed",
}
_RANK = {state: rank for rank, state in enumerate(STATES)}


@dataclass(frozen=True)
class Cell:
    game: Game
    state: str
    attempt: int | None
    score: Score
    unapproved: bool  # some of the score is from a changed paytable

    @property
    def label(self) -> str:
        return STATES[self.state]


def readiness(filters: Filters, people: Sequence[Person]) -> list[tuple[Person, list[Cell]]]:
    """The same few queries, however many people and however long their history."""
    ids = [person.pk for person in people]
    scores = scores_by(filters.sittings(ids), "trainee", "game_key", "approved")
    best = _best_attempts(filters, ids)
    nothing = Score()

    def cell(person: int, game: Game) -> Cell:
        state, attempt = best.get((person, game.key), ("untested", None))
        score = scores.get((person, game.key, True), nothing)
        changed = scores.get((person, game.key, False))
        return Cell(game, state, attempt, score + changed if changed else score, bool(changed))

    games = filters.games
    return [(person, [cell(person.pk, game) for game in games]) for person in people]


def _best_attempts(
    filters: Filters, people: list[int]
) -> dict[tuple[int, str], tuple[str, int | None]]:
    sittings = filters.at_these_tables(Sitting.objects.filter(trainee__in=people))
    graded = Attempt.objects.filter(sitting__in=sittings, passed__isnull=False)
    versions = Version.objects.filter(pk__in=graded.values("sitting__version"))
    known = {
        each.pk: each for each in versions.select_related("of").prefetch_related("of__versions")
    }
    has_changed = cache(lambda version: bool(changes_since(known.get(version))))
    best: dict[tuple[int, str], tuple[str, int | None]] = {}
    fields = ("sitting__trainee", "sitting__game_key", "sitting__version", "sitting__approved")
    for pk, passed, signed, person, game, version, approved in graded.values_list(
        "pk", "passed", "signed", *fields
    ):
        state = "ready" if signed else "unsigned"
        if not passed or not approved or has_changed(version):
            state = "failed" if not passed else "changed" if approved else "unapproved"
        if _RANK[state] <= _RANK[best.get((person, game), ("untested", None))[0]]:
            best[person, game] = state, pk
    return best
