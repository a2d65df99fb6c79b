from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assessments", "0003_earlier_rule"),
    ]

    operations = [
        migrations.AlterField(
            model_name="assignment",
            name="kind",
            field=models.CharField(
                choices=[
                    ("assessment", "Assessment"),
                    ("practice", "Practice"),
                    ("course", "Course"),
                ],
                max_length=10,
            ),
        ),
    ]
