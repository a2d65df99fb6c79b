from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("accounts", "0006_one_room")]

    operations = [
        migrations.AlterField(
            "person",
            "room",
            models.ForeignKey(
                "accounts.cardroom", models.PROTECT, related_name="people", verbose_name="home room"
            ),
        ),
    ]
