import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assessments", "0005_table_work"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="supervised",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="attempt",
            name="stopped_by",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="attempt",
            name="stopped_for",
            field=models.TextField(blank=True, db_default="", default=""),
        ),
        migrations.AddField(
            model_name="attempt",
            name="supervised",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="attempt",
            name="voided",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="extraattempt",
            name="part",
            field=models.CharField(
                choices=[
                    ("full", "Full attempt"),
                    ("retake", "Short retake"),
                    ("catch_up", "Catch-up"),
                    ("table_work", "Table work"),
                ],
                db_default="full",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="room",
            name="auditions",
            field=models.CharField(
                choices=[
                    ("off", "Off"),
                    ("optional", "Optional"),
                    ("required", "Required for Ready"),
                ],
                db_default="off",
                default="off",
                max_length=8,
            ),
        ),
        migrations.AddField(
            model_name="room",
            name="checklist",
            field=models.TextField(
                default="Shuffles and cuts the cards correctly\nDelivers cards cleanly, without exposing any\nCuts and proves chips\nClears hands after touching chips or cash"
            ),
        ),
        migrations.AddField(
            model_name="room",
            name="supervision",
            field=models.CharField(
                choices=[
                    ("off", "Off"),
                    ("optional", "Optional"),
                    ("required", "Required for Ready"),
                ],
                db_default="off",
                default="off",
                max_length=8,
            ),
        ),
        migrations.AlterField(
            model_name="attempt",
            name="part",
            field=models.CharField(
                choices=[
                    ("full", "Full attempt"),
                    ("retake", "Short retake"),
                    ("catch_up", "Catch-up"),
                    ("table_work", "Table work"),
                ],
                default="full",
                max_length=10,
            ),
        ),
        migrations.CreateModel(
            name="Audition",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("game_key", models.CharField(max_length=40)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("checks", models.JSONField()),
                ("passed", models.BooleanField()),
                ("note", models.TextField(blank=True, default="")),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "trainee",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="auditions",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Release",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "attempt",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="releases",
                        to="assessments.attempt",
                    ),
                ),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "trainee",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
    ]
