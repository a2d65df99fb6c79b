"""Which sittings a report counts, and the sentence that says so."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django import forms
from django.db.models import Q, QuerySet
from django.http import QueryDict
from django.utils import timezone

from games.rules.catalog import GAMES
from games.rules.game import Game
from trainer.accounts.models import Person, TrainingClass
from trainer.tables.kinds import KINDS, Counted
from trainer.tables.models import Level, Sitting
from trainer.variants.models import HouseVariant


class Results(NamedTuple):
    """One choice of which results a report counts: its label, its description and its query."""

    label: str
    words: str
    which: Q


def _counted(where: Counted) -> Q:
    keys = [key for key, kind in KINDS.items() if kind.counted is where]
    return Q(mode__in=keys) & ~Q(level__in=(Level.GUIDED, Level.HINTED))


_HONEST, _STAGED = _counted(Counted.UNAIDED), _counted(Counted.STAGED)
_DRILLS, _ASSESSED = _counted(Counted.DRILLS), _counted(Counted.ASSESSED)
RESULTS = {
    "": Results(
        "All without help",
        "These results are from unaided rounds, staged hands, drills and tests. Guided rounds, "
        "lessons and tables with hints are left out.",
        _HONEST | _STAGED | _DRILLS | _ASSESSED,
    ),
    "unaided": Results(
        "Unaided, normal shoe",
        "These results are only from unaided rounds with a normal shoe.",
        _HONEST,
    ),
    "staged": Results(
        "Unaided, staged hands",
        "These results are only from unaided rounds with staged hands.",
        _STAGED,
    ),
    "drills": Results("Drills", "These results are only from drills.", _DRILLS),
    "assessed": Results("Tests", "These results are only from tests.", _ASSESSED),
    "hinted": Results(
        "Lessons and hints",
        "These results are only from lessons and tables with hints.",
        Q(level=Level.HINTED),
    ),
    "guided": Results(
        "Guided",
        "These results are only from Guided rounds, which show the answers.",
        Q(level=Level.GUIDED),
    ),
}


BACKWARD = "backward"


class DayField(forms.DateField):
    """A date field that refuses a year outside 2000 to 2999."""

    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")

    def validate(self, value: date | None) -> None:
        if value and not 2000 <= value.year <= 2999:
            raise forms.ValidationError("Type the year with four digits. It must be 2000 or later.")


def _midnight(day: date) -> datetime:
    return timezone.make_aware(datetime.combine(day, time.min))


class Layout(NamedTuple):
    """A form's fields as a page shows them. The fold is open while one of its fields is in use."""

    in_view: list[forms.BoundField]
    folded: list[forms.BoundField]
    is_open: bool


class Filters(forms.Form):
    """The filters that reports share: class, game, variant, level and dates."""

    group = forms.ModelChoiceField(
        TrainingClass.objects.none(), label="Class", empty_label="Every class", required=False
    )
    game = forms.ChoiceField(
        choices=lambda: [("", "Every game"), *((k, g.name) for k, g in GAMES.items())],
        required=False,
    )
    variant = forms.ModelChoiceField(
        HouseVariant.objects.filter(versions__number=1), empty_label="Any", required=False
    )
    level = forms.ChoiceField(
        choices=[(key, each.label) for key, each in RESULTS.items()], required=False
    )
    since = DayField(label="From", required=False)
    until = DayField(label="To", required=False)

    in_view: tuple[str, ...] = ()  # the other fields are folded away

    def __init__(self, asked: QueryDict, viewer: Person) -> None:
        super().__init__(asked)
        self.asked, self.viewer = asked, viewer
        self.offer_choices()
        self.is_valid()

    def offer_choices(self) -> None:
        """Limit the fields to what the viewer may choose."""
        self.fields["group"].queryset = self.viewer.classes  # type: ignore[attr-defined]

    def offer(self, name: str, choices: Mapping[str, object]) -> None:
        if field := self.fields.get(name):
            target: Any = field if isinstance(field, forms.ChoiceField) else field.widget
            target.choices = list(choices.items())

    def keep_only(self, *names: str) -> None:
        self.fields = {name: self.fields[name] for name in names}
        self.full_clean()

    def controls(self) -> Iterator[forms.BoundField]:
        """The fields that the page shows."""
        return iter(self)

    def layout(self) -> Layout:
        fields = list(self.controls())
        folded = [field for field in fields if field.name not in self.in_view]
        in_view = [field for field in fields if field.name in self.in_view]
        return Layout(in_view, folded, any(field.data for field in folded))

    def clean(self) -> None:
        since, until = self.picked("since"), self.picked("until")
        if since and until and since > until:
            del self.cleaned_data["since"]
            words = "The From date is after the To date, so the dates are ignored."
            self.add_error("until", forms.ValidationError(words, BACKWARD))

    def picked(self, name: str) -> Any:
        """A filter's value. A field that is wrong shows its error and filters nothing."""
        return self.cleaned_data.get(name)

    @property
    def results(self) -> Results:
        return RESULTS[self.picked("level") or ""]

    @property
    def game_key(self) -> str:
        """The chosen game, or an empty string."""
        return str(self.picked("game") or "")

    @property
    def games(self) -> list[Game]:
        variant = self.picked("variant")
        key = self.game_key or (variant and variant.game_key)
        return [GAMES[key]] if key else list(GAMES.values())

    def everyone(self) -> QuerySet[Person]:
        """The people in the chosen class whom the viewer may see.

        That includes those who are deactivated, whose history stays.
        """
        people = Person.objects.seen_by(self.viewer)
        return people.filter(training_class=group) if (group := self.picked("group")) else people

    def people(self) -> QuerySet[Person]:
        return self.everyone().filter(is_active=True, is_trainee=True)

    def at_these_tables(self, sittings: QuerySet[Sitting]) -> QuerySet[Sitting]:
        wanted = {"game_key": self.game_key, "version__of": self.picked("variant")}
        return sittings.filter(**{name: value for name, value in wanted.items() if value})

    def sittings(self, people: Any) -> QuerySet[Sitting]:
        theirs = Sitting.objects.counted().filter(self.results.which, trainee__in=people)
        if since := self.picked("since"):
            theirs = theirs.filter(started__gte=_midnight(since))
        if until := self.picked("until"):
            theirs = theirs.filter(started__lt=_midnight(until + timedelta(days=1)))
        return self.at_these_tables(theirs)

    @property
    def query(self) -> str:
        """The filters as a query string, for links that keep them."""
        return self.query_of(*self.fields)

    def query_of(self, *names: str) -> str:
        return urlencode({name: self.data[name] for name in names if self.picked(name)})
