from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("assessments", "0007_table_work_as_attempts")]

    operations = [
        migrations.DeleteModel(
            name="WorkAttempt",
        ),
        migrations.CreateModel(
            name="WorkAttempt",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("assessments.attempt",),
        ),
    ]
