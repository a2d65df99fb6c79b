from django.db import migrations, models
from django.db.models.functions import Lower


class Migration(migrations.Migration):
    dependencies = [("accounts", "0004_assignments_audited")]

    operations = [
        migrations.CreateModel(
            name="CardRoom",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=80)),
                ("pass_payout", models.PositiveSmallIntegerField(null=True)),
                ("pass_procedure", models.PositiveSmallIntegerField(null=True)),
                ("pass_pace", models.PositiveSmallIntegerField(null=True)),
                ("months", models.PositiveSmallIntegerField(null=True)),
                ("customs", models.JSONField(default=dict)),
                ("is_simulated", models.BooleanField(default=False)),
            ],
            options={
                "ordering": ["is_simulated", "pk"],
                "constraints": [
                    models.UniqueConstraint(
                        Lower("name"),
                        name="one_room_a_name",
                        violation_error_message="Another room has that name.",
                    )
                ],
            },
        ),
        migrations.AddField(
            "person",
            "room",
            models.ForeignKey(
                "accounts.cardroom", models.PROTECT, null=True, related_name="people"
            ),
        ),
        migrations.AddField(
            "person",
            "other_rooms",
            models.ManyToManyField("accounts.cardroom", related_name="visitors", blank=True),
        ),
        migrations.AddField(
            "person",
            "managed_rooms",
            models.ManyToManyField("accounts.cardroom", related_name="managers", blank=True),
        ),
        migrations.AddField(
            "person", "manages_every_room", models.BooleanField(default=True, db_default=True)
        ),
        migrations.AddField(
            "person",
            "shift",
            models.CharField(max_length=40, blank=True, default="", db_default=""),
        ),
        migrations.AddField(
            "person",
            "license_number",
            models.CharField(max_length=40, blank=True, default="", db_default=""),
        ),
        migrations.AddField("person", "license_expires", models.DateField(null=True, blank=True)),
    ]
