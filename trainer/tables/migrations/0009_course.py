from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("tables", "0008_no_letter"),
    ]

    operations = [
        migrations.AddField(
            model_name="mark",
            name="hinted",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="sitting",
            name="hints",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AlterField(
            model_name="sitting",
            name="level",
            field=models.CharField(
                choices=[
                    ("guided", "Guided"),
                    ("unaided", "Unaided"),
                    ("assessed", "Assessed"),
                    ("hinted", "With hints"),
                ],
                max_length=10,
            ),
        ),
    ]
