from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("assessments", "0011_one_room")]

    operations = [
        migrations.AlterField(
            "owntable",
            "room",
            models.ForeignKey("accounts.cardroom", models.CASCADE, related_name="tables"),
        ),
    ]
