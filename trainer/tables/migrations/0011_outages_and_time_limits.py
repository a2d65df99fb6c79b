import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0004_assignments_audited"),
        ("jackpots", "0001_stax"),
        ("tables", "0010_table_work"),
        ("variants", "0001_variants"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Heartbeat",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Outage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("began", models.DateTimeField()),
                ("ended", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.AddField(
            model_name="sitting",
            name="cut_short",
            field=models.CharField(
                blank=True,
                choices=[
                    ("idle", "there was no action for 24 hours"),
                    ("too_long", "it was still open after 7 days"),
                    ("by_staff", "a staff member ended it"),
                    ("voided", "a staff member voided it"),
                ],
                db_default="",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="sitting",
            name="grace_from",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddIndex(
            model_name="sitting",
            index=models.Index(fields=["level", "ended", "trainee"], name="open_tests"),
        ),
    ]
