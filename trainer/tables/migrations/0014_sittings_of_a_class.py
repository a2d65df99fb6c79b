import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0007_everyone_has_a_room"),
        ("tables", "0013_page_turns"),
    ]

    operations = [
        migrations.AlterField(
            model_name="sitting",
            name="set_for",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="sittings",
                to="accounts.trainingclass",
            ),
        ),
    ]
