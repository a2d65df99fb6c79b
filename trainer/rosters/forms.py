"""The form for uploading a roster."""

from django import forms

from games.files.code_pages import ENCODINGS


class RosterForm(forms.Form):
    """A roster file, with an optional sheet name and encoding."""

    file = forms.FileField(
        label="Roster file",
        help_text="Excel, OpenDocument or CSV, up to 20,000 rows and 10 MB.",
        error_messages={"required": "Choose a file.", "empty": "That file is empty."},
    )
    sheet = forms.CharField(
        required=False, max_length=100, help_text="Leave it blank to have the roster found."
    )
    encoding = forms.ChoiceField(
        required=False,
        choices=[("", "Automatic"), *ENCODINGS.items()],
        help_text="Only if accents come out wrong.",
    )
