"""The form for uploading a roster."""

from django import forms

from games.files.code_pages import ENCODINGS


class RosterForm(forms.Form):
    """A roster file, with an optional sheet name and encoding."""

    file = forms.FileField(
        label="Roster file",
        help_text="Choose an Excel, OpenDocument or CSV file, with up to 20,000 rows and 10 MB.",
        error_messages={"required": "Choose a file.", "empty": "That file is empty."},
    )
    sheet = forms.CharField(
        required=False,
        max_length=100,
        help_text="Leave this blank, and we will look for the sheet with the roster.",
    )
    encoding = forms.ChoiceField(
        required=False,
        choices=[("", "Automatic"), *ENCODINGS.items()],
        help_text="Change this only if letters with accents look wrong.",
    )
