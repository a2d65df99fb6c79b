"""Forms for signing in, creating the first account, and finding and editing people and classes."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm
from django.db.models import QuerySet
from django.http import QueryDict

from trainer.accounts.models import ROLES, CardRoom, Person, TrainingClass, works_in
from trainer.accounts.names import is_taken
from trainer.accounts.placement import PlacementForm
from trainer.accounts.search import matching
from trainer.accounts.shifts import known_spelling, shifts_among
from trainer.common.fields import SeveralOf

_NAME_FIELDS = ("first_name", "last_name", "username")
_USERNAME_HELP = {"username": "They sign in with this name. Use only letters, digits and @ . + - _"}


class SignInForm(AuthenticationForm):
    """Django's sign-in form, with our own message for a wrong username or password."""

    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "That username and password do not match. Try again, or ask a manager.",
    }


class FirstAccountForm(BaseUserCreationForm):  # type: ignore[type-arg]
    """Creates the site's first account, which has every role."""

    class Meta:
        model = Person
        fields = _NAME_FIELDS
        help_texts = {"username": "You will sign in with this name."}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        everything = {f"is_{role}": True for role in ROLES}
        super().__init__(*args, instance=Person(**everything), **kwargs)
        self.fields["username"].widget.attrs.pop("autofocus", None)
        self.fields["username"].widget.attrs["autocomplete"] = "username"
        plain_password_help(self.fields["password1"], self.fields["password2"])


def plain_password_help(password: forms.Field, again: forms.Field) -> None:
    password.help_text = "Use at least 8 characters. Do not use only numbers or a common password."
    again.label, again.help_text = "Password again", ""


class _NamingForm(forms.ModelForm):  # type: ignore[type-arg]
    def _its_own(self, field: str, refusal: str) -> str:
        name: str = self.cleaned_data[field]
        others = type(self.instance).objects.exclude(pk=self.instance.pk)
        # Twins from an earlier release may still be edited under the names that they have.
        if name and field in self.changed_data and is_taken(name, others, field):
            raise forms.ValidationError(refusal)
        return name


class PersonForm(PlacementForm, _NamingForm):
    """A manager's form for adding or editing a person."""

    class Meta:
        model = Person
        fields = (
            *_NAME_FIELDS,
            "employee_id",
            "training_class",
            *(f"is_{role}" for role in ROLES),
            "is_active",
            *PlacementForm.FIELDS,
        )
        labels = {"is_active": "May sign in"}
        error_messages = {
            "username": {"invalid": "Use only letters, digits and @ . + - _ with no spaces."}
        }
        help_texts = {
            **_USERNAME_HELP,
            "is_trainee": "A trainee takes lessons and tests.",
            "is_instructor": "An instructor sets up games and assigns work to their classes.",
            "is_manager": "A manager adds people, sees their results and signs records.",
            "is_active": "Uncheck this to deactivate them. Their history is kept.",
        }

    def __init__(self, *args: Any, editor: Person, **kwargs: Any) -> None:
        super().__init__(*args, editor=editor, **kwargs)
        group = self.fields["training_class"]
        assert isinstance(group, forms.ModelChoiceField)
        group.queryset = self.classes = TrainingClass.objects.listed_for(editor)
        group.empty_label = "No class"
        if not self.instance.pk:
            del self.fields["is_active"]

    def clean_username(self) -> str:
        self.cleaned_data["username"] = Person.normalize_username(self.cleaned_data["username"])
        return self._its_own("username", "Someone already has that username.")

    def clean_employee_id(self) -> str:
        return self._its_own("employee_id", "Someone already has that employee ID.")

    def clean(self) -> dict[str, Any] | None:
        cleaned = super().clean() or {}
        if not any(cleaned.get(f"is_{role}") for role in ROLES):
            raise forms.ValidationError("Check at least one role.")
        stays = cleaned.get("is_manager") and cleaned.get("is_active")
        for_company = stays and cleaned.get("manages_every_room", True)
        keeps_access = for_company if self.editor.manages_the_company else stays
        if self.instance.pk == self.editor.pk and not keeps_access:
            raise forms.ValidationError("Only another manager can take away your own access.")
        if not for_company and list(Person.objects.company_managers()[:2]) == [self.instance]:
            raise forms.ValidationError(
                "This is the only company manager. Make someone else a company manager first."
            )
        return cleaned


class PeopleFilters(forms.Form):
    """Narrows a manager's list of people by search words, room and shift."""

    room = forms.ModelChoiceField(
        CardRoom.objects.none(),
        empty_label="Every room",
        required=False,
        error_messages={"invalid_choice": "That is not one of your rooms. Choose another."},
    )
    shift = forms.CharField(required=False, widget=forms.Select)

    def __init__(self, data: QueryDict, manager: Person) -> None:
        super().__init__(data, auto_id="filter-%s")
        self.find = data.get("find", "").replace("\0", "")
        self.seen = Person.objects.seen_by(manager)
        self.rooms, self.shifts = manager.rooms_seen, shifts_among(self.seen)
        self.fields["room"].queryset = self.rooms  # type: ignore[attr-defined]
        named = [(name, name) for name in self.shifts]
        self.fields["shift"].widget.choices = [("", "Every shift"), *named]

    def people(self) -> QuerySet[Person]:
        if not self.is_valid():
            return self.seen.none()
        people = self.seen
        if room := self.cleaned_data["room"]:
            people = people.filter(works_in([room]))
        if shift := self.cleaned_data["shift"]:
            people = people.filter(shift=known_spelling(shift, self.shifts))
        return matching(people, self.find)


class ClassForm(_NamingForm):
    """A manager's form for naming a training class and choosing its instructors."""

    instructors = SeveralOf(
        Person.objects.filter(is_instructor=True, is_active=True),
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    class Meta:
        model = TrainingClass
        fields = ("name", "instructors")

    def __init__(self, *args: Any, editor: Person | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        seen = Person.objects.seen_by(editor) if editor else Person.objects.all()
        self.fields["instructors"].queryset &= seen  # type: ignore[attr-defined]
        # An instructor from another room is not offered, and keeps the class.
        teaching = self.initial.get("instructors", [])
        self.unseen = [each for each in teaching if not seen.contains(each)]
        self.initial["instructors"] = [each for each in teaching if each not in self.unseen]

    def clean_instructors(self) -> list[Person]:
        return [*self.cleaned_data["instructors"], *self.unseen]

    def clean_name(self) -> str:
        return self._its_own("name", "Another class has that name.")
