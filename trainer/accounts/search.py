"""Searching for people by name, employee ID or class."""

from django.db.models import Q, QuerySet

from trainer.accounts.models import Person

_SEARCHED = ("first_name", "last_name", "username", "employee_id", "training_class__name")


def matching(people: QuerySet[Person], find: str) -> QuerySet[Person]:
    """The people who have each search word somewhere in their names, ID or class."""
    for word in find.replace(",", " ").split()[:5]:
        people = people.filter(Q(*((f"{f}__icontains", word) for f in _SEARCHED), _connector=Q.OR))
    return people
