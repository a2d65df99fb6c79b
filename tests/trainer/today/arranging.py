"""Quick ways to give someone a need, and to read and press what Today shows."""

from datetime import timedelta

from django.utils import timezone

from games.rules.catalog import GAMES
from tests.trainer.assessing import client_of, end_at_once
from trainer.accounts.models import Person
from trainer.assessments import standing
from trainer.assessments.assigning import assign
from trainer.assessments.grading import sign
from trainer.course.starting import start_lesson
from trainer.course.tables import find_table
from trainer.tables.models import Sitting
from trainer.tables.sittings import leave

GAME = "bet-the-set"
NAME = GAMES[GAME].name


def in_days(days):
    return timezone.localdate() + timedelta(days=days)


def hire(name, **fields):
    return Person.objects.create(username=name, first_name=name.title(), **fields)


def set_test(people, by, due=14, tries=3, table=GAME):
    made = assign(people, table, by, test_due=in_days(due), terms={"most_attempts": tries}).made
    return made[0] if made else None


def take(work, person, payouts=100, signer=None):
    made = end_at_once(standing.start(work, person), payouts)
    if signer:
        sign(made, signer)
    return made


def try_a_lesson(person, number=0):
    table = find_table(GAME)
    lesson = table.course.lessons[number]
    sitting = start_lesson(person, table, lesson)
    Sitting.objects.filter(pk=sitting.pk).update(acted=timezone.now())
    leave(sitting)
    return lesson


def rows(viewer, url="/today/"):
    sections = client_of(viewer).get(url).context["sections"]
    return [row for section in sections for row in section.rows]


def listed(viewer, url="/today/"):
    return [(row.need.kind, row.need.person.username) for row in rows(viewer, url)]


def offered(row):
    return [action.key for action in row.actions]


def post(viewer, **data):
    """Post to Today, and return the messages that answer."""
    page = client_of(viewer).post("/today/", data, follow=True)
    return " ".join(str(each) for each in page.context["messages"])


def press(viewer, key, row):
    return post(viewer, do=f"{key}:{row.need.token}")
