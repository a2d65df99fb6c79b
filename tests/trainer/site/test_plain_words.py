"""No page uses one of the words that we have stopped saying to our readers."""

import re

import pytest
from django.urls import reverse
from lxml.html import fromstring

from games.rules.catalog import GAMES
from tests.trainer.assessing import assign, client_of, end_at_once
from tests.trainer.site.test_access import ROUTES
from tests.trainer.site.test_access import site as site
from trainer.assessments import standing
from trainer.tables.sittings import leave

# Each retired word, and what to say in its place.
RETIRED = {
    r"sittings?": "session",
    r"par": "target time",
    r"mocks?": "practice test",
    r"assessments?|exams?": "test",
    r"attempts?": "try",
    r"(?<!quotation )(?<!edge )marks|(?:a|no|one) mark": "passing score, or mistake",
    r"chores?": "other steps",
    r"jobs|job \d+|(?:this|each|every|any|worked) job": "task",
    r"rest(?:s|ing) on": "is based on",
    r"puts? (?:it |them |these |this |that )?right": "fix",
    r"(?:skills?|still) to show": "skills to pass",
    r"honest shoe": "normal shoe",
    r"rich in rare": "more rare hands",
    r"as it comes": "standard rules",
}
# What a screen reader says, or a tooltip shows, counts too.
SHOWN = "//text()[not(ancestor::script | ancestor::style)] | //@aria-label | //@title | //@alt"


def retired_words(html):
    words = " ".join(" ".join(fromstring(html).xpath(SHOWN)).split())
    return [
        f"{words[max(found.start() - 30, 0) : found.end() + 20]} (say “{better}”)"
        for pattern, better in RETIRED.items()
        for found in re.finditer(rf"\b(?:{pattern})\b", words, re.IGNORECASE)
    ]


def test_a_retired_word_is_found_only_where_a_reader_meets_it():
    page = '<p class="par">Compare the <a href="/mock/" aria-label="Last sitting">Mock</a></p>'
    assert [each.rpartition("say ")[2] for each in retired_words(page)] == [
        "“session”)",
        "“practice test”)",
    ]


def pages_of_tests(trainee):
    """The start, the results and the record of a real test, which ROUTES does not have."""
    test = assign(trainee.training_class, table_work="on")
    paths = [reverse(name, args=[test.pk]) for name in ("start-work", "assignment")]
    paths.append(reverse("start-assignment", args=[assign(trainee.training_class).pk]))
    for part in ("full", "table_work"):
        leave(failed := standing.start(test, trainee, part=part))
        paths.append(reverse("summary", args=[failed.pk]))
    passed = end_at_once(standing.start(test, trainee))
    return [*paths, reverse("summary", args=[passed.sitting_id]), reverse("record", args=[passed.pk])]  # fmt: skip


@pytest.mark.sqlite_only
def test_no_page_uses_a_retired_word(site):
    trainee, manager = site.people["owner"], site.people["manager"]
    trainee.refresh_from_db()
    manager.is_instructor = True  # so that the editor's pages open too
    manager.save()
    paths = [reverse(n, args=[site.ids[e] for e in needs]) for n, (_, *needs) in ROUTES.items()]
    paths += [*(reverse("rules", args=[key]) for key in GAMES), "/no/such/page/"]
    found, read = {}, set()

    def visit(paths):
        for client in map(client_of, (trainee, manager)):
            for path in paths:
                page = client.get(path)
                if "text/html" in page.get("Content-Type", "") and page.content:
                    read.update([path] if page.status_code == 200 else [])
                    found.update(dict.fromkeys(retired_words(page.text), path))

    visit(paths)  # first, since starting a test closes the trainee's open table
    visit([*(of_tests := pages_of_tests(trainee)), "/", "/history/", "/reports/", "/audit/"])
    assert {*of_tests, "/", "/practice/", "/reports/room/", "/course/sp21/"} <= read
    assert not found, "\n".join(f"{path}: {words}" for words, path in found.items())
