"""Forms for signing in, creating the first account, and editing people and classes."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm

from trainer.accounts.models import ROLES, Person, TrainingClass
from trainer.accounts.names import is_taken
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


class PersonForm(_NamingForm):
    """A manager's form for adding or editing a person."""

    class Meta:
        model = Person
        fields = (
            *_NAME_FIELDS,
            "employee_id",
            "training_class",
            *(f"is_{role}" for role in ROLES),
            "is_active",
        )
        labels = {"is_active": "May sign in"}
        help_texts = {
            **_USERNAME_HELP,
            "is_trainee": "A trainee takes lessons and tests.",
            "is_instructor": "An instructor sets up games and assigns work to their classes.",
            "is_manager": "A manager sees everyone, adds people and signs records.",
            "is_active": "Uncheck this to deactivate them. Their history is kept.",
        }

    def __init__(self, *args: Any, editor: Person, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.editor = editor
        self.fields["training_class"].empty_label = "No class"  # type: ignore[attr-defined]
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
        if self.instance.pk == self.editor.pk and not stays:
            # So that a site is never left without a manager.
            raise forms.ValidationError("Only another manager can take away your own access.")
        return cleaned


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

    def clean_name(self) -> str:
        return self._its_own("name", "Another class has that name.")
