import django.db.models.deletion
import django.utils.timezone
from django.apps.registry import Apps
from django.conf import settings
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def count_the_runs(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    """A streak was right in a row at the least, and with no wrong round so was every one."""
    records = apps.get_model("practice", "SkillRecord").objects.using(editor.connection.alias)
    records.update(in_a_row=models.F("streak"))
    records.filter(wrong=0).update(in_a_row=models.F("rounds"))


class Migration(migrations.Migration):
    dependencies = [
        ("practice", "0001_practice"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="skillrecord",
            name="in_a_row",
            field=models.PositiveIntegerField(db_default=0, default=0),
        ),
        migrations.AddField(
            model_name="skillrecord",
            name="hinted",
            field=models.PositiveIntegerField(db_default=0, default=0),
        ),
        migrations.RunPython(count_the_runs, migrations.RunPython.noop),
        migrations.CreateModel(
            name="Learned",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("credit", models.CharField(max_length=80)),
                ("shown", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "trainee",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="learned",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        models.F("trainee"), models.F("credit"), name="one_row_a_credit"
                    )
                ],
            },
        ),
    ]
