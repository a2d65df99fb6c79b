from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assessments", "0014_index_of_passes"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="in_a_row",
            field=models.PositiveSmallIntegerField(db_default=0, default=0),
        ),
        migrations.AddField(
            model_name="assignment",
            name="target_data",
            field=models.JSONField(db_default=[], default=list),
        ),
        migrations.AddField(
            model_name="assignment",
            name="target_set",
            field=models.CharField(blank=True, db_default="", default="", max_length=16),
        ),
        migrations.AlterField(
            model_name="assignment",
            name="kind",
            field=models.CharField(
                choices=[
                    ("assessment", "Test"),
                    ("practice", "Practice"),
                    ("course", "Course"),
                    ("skills", "Skill practice"),
                    ("hands", "Hand practice"),
                ],
                max_length=10,
            ),
        ),
    ]
