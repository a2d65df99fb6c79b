"""Searching for people by name, employee ID or class, in any case, accents and word order.

The comparison is made in Python, because neither database can ignore accents without an extension.
No copy of a name is stored, so no kind of write can leave the search out of date.
"""

import unicodedata
from functools import lru_cache

from django.db.models import QuerySet

from trainer.accounts.models import Person

_SEARCHED = ("first_name", "last_name", "username", "employee_id", "training_class__name")
# Unicode does not split these into a plain letter and an accent. A phone types curly apostrophes.
_PLAIN = str.maketrans("đðøłħŧ\u0131\u2018\u2019\u02bb\u02bc", "ddolhti''''") | str.maketrans(
    {"æ": "ae", "œ": "oe", "þ": "th"}
)


@lru_cache(maxsize=20_000)
def _without_accents(text: str) -> str:
    apart = unicodedata.normalize("NFKD", text).casefold()
    return "".join(each for each in apart if not unicodedata.combining(each)).translate(_PLAIN)


def _folded(text: str) -> str:
    return text.lower() if text.isascii() else _without_accents(text)


def matching(people: QuerySet[Person], find: str) -> QuerySet[Person]:
    """The people who have each search word somewhere in their names, ID or class."""
    words = set(_folded(find).replace(",", " ").split())
    if not words:
        return people
    found: list[int] = []
    others: list[int] = []
    for pk, *parts in people.order_by().values_list("pk", *_SEARCHED):
        text = _folded(" ".join(filter(None, parts)))
        (found if all(map(text.__contains__, words)) else others).append(pk)
    # The shorter list makes the quicker query.
    return (
        people.filter(pk__in=found) if len(found) <= len(others) else people.exclude(pk__in=others)
    )
