"""The list of courses, as more and more variants are published.

Run as: .venv/bin/python -m benchmarks.many_courses
"""

import time
from statistics import median

from django.test import Client

from benchmarks.scratch import scratch_site
from games.rules.catalog import GAMES
from games.rules.variant import Variant

PUBLISHED = (10, 58, 59, 200)
VISITS = 7


def main() -> None:
    from trainer.accounts.models import Person
    from trainer.common import database
    from trainer.variants import drafts

    database.migrate()
    instructor, client = Person.objects.create(username="staff", is_instructor=True), Client()
    client.force_login(instructor, "django.contrib.auth.backends.ModelBackend")

    def ms(path: str) -> float:
        start = time.process_time()
        assert client.get(path, headers={"host": "localhost"}).status_code == 200
        return (time.process_time() - start) * 1000

    for number in range(1, max(PUBLISHED) + 1):
        variant = Variant.approved(GAMES["lucky-lucky"], {"table_max": 100 + number})
        drafts.publish(drafts.start(f"Pit {number}", variant, instructor).pk, instructor)
        if number in PUBLISHED:
            pairs = [(ms("/course/"), ms("/glossary/")) for _ in range(VISITS)]
            listed, plain = map(median, zip(*pairs, strict=True))
            print(f"{number:4} variants {listed:6.0f} ms {listed / plain:6.1f} x the glossary")


if __name__ == "__main__":
    with scratch_site():
        main()
