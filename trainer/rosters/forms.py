from django import forms

from trainer.rosters.code_pages import ENCODINGS


class RosterForm(forms.Form):
    file = forms.FileField(
        label="Roster file",
        help_text="CSV, TSV or xlsx, up to 20,000 rows and 10 MB.",
        error_messages={"required": "Choose a file.", "empty": "That file is empty."},
    )
    sheet = forms.CharField(
        required=False, max_length=100, help_text="Only if several sheets have a roster."
    )
    encoding = forms.ChoiceField(
        required=False,
        choices=[("", "Automatic"), *ENCODINGS.items()],
        help_text="Only if accents come out wrong.",
    )
