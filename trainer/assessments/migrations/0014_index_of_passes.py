from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assessments", "0013_lists_and_plans"),
        ("tables", "0014_sittings_of_a_class"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddIndex(
            model_name="attempt",
            index=models.Index(
                condition=models.Q(("passed", True), ("revoked", None)),
                fields=["assignment", "part", "sitting", "passed", "revoked"],
                name="passes_by_assignment",
            ),
        ),
    ]
