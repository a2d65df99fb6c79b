from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0007_everyone_has_a_room"),
        ("assessments", "0009_call_them_tests"),
    ]

    operations = [
        migrations.AlterModelTable("room", "assessments_room"),
        migrations.RenameModel("Room", "Standard"),
        migrations.AlterModelOptions("owntable", {"ordering": ["pk"]}),
        migrations.AlterField("owntable", "game_key", models.CharField(max_length=40)),
        migrations.AddField(
            "owntable",
            "room",
            models.ForeignKey(
                "accounts.cardroom", models.CASCADE, null=True, related_name="tables"
            ),
        ),
        migrations.AddField(
            "owntable", "name", models.CharField(max_length=80, blank=True, default="")
        ),
        migrations.AddField("owntable", "any_approved", models.BooleanField(default=False)),
        migrations.AddField("owntable", "counts_other_games", models.BooleanField(default=False)),
        migrations.AddField(
            "owntable",
            "approval_reference",
            models.CharField(max_length=120, blank=True, default=""),
        ),
        migrations.AddField("owntable", "approval_date", models.DateField(null=True)),
        migrations.AddField(
            "owntable",
            "approval_by",
            models.ForeignKey(
                settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
            ),
        ),
        migrations.AddField(
            "owntable",
            "approval_version",
            models.ForeignKey("variants.version", models.PROTECT, null=True, related_name="+"),
        ),
    ]
