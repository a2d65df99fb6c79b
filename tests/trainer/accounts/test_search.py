"""Searching for people. Like every test that uses the database, these also run on PostgreSQL."""

import unicodedata

import pytest
from django.db.models import F

from trainer.accounts.models import Person, TrainingClass
from trainer.accounts.search import matching

pytestmark = [pytest.mark.usefixtures("db"), pytest.mark.on_services]


def found(find):
    return {each.username for each in matching(Person.objects.all(), find)}


@pytest.mark.parametrize(
    ("accented", "plain"),
    [
        ("Đức Nguyễn", "nguyen duc"),
        ("Søren Łukasz", "LUKASZ, SOREN"),
        ("Groß Æsir", "aesir gross"),
        ("İpek Yıldız", "yildiz ipek"),
        ("Zoë O’Brien", "o'brien zoe"),
        ("Пётр ИВАНОВ", "иванов петр"),
        ("Ｗａｎｇ 测试", "测试 wang"),
    ],
)
def test_either_spelling_finds_the_other(accented, plain):
    spellings = [accented, unicodedata.normalize("NFD", accented), plain]
    for at, name in enumerate(spellings):
        first, last = name.split()
        Person.objects.create(username=str(at), first_name=first, last_name=last)
    Person.objects.create(username="other", first_name="Nguyen", last_name="Test")
    for find in spellings:
        assert found(find) == {"0", "1", "2"}, find


def test_every_kind_of_write_is_found_at_once():
    (person,) = Person.objects.bulk_create([Person(username="x", first_name="Đức")])
    assert found("duc") == {"x"}
    person.first_name = "Ánh"
    Person.objects.bulk_update([person], ["first_name"])
    assert (found("duc"), found("anh")) == (set(), {"x"})
    Person.objects.update(last_name=F("first_name"), first_name="Hằng")
    assert found("anh hang") == {"x"}
    TrainingClass.objects.create(name="Días").members.add(person)
    assert found("dias") == {"x"}
    TrainingClass.objects.update(name="Mañana")
    assert (found("dias"), found("manana")) == (set(), {"x"})


def test_what_is_typed_is_only_text():
    Person.objects.create(username="plain", first_name="Ab", last_name="Cd")
    Person.objects.create(username="odd", employee_id="5%_\\.*'")
    for find in ("%", "_", "\\", ".*", "'", "5%_"):
        assert found(find) == {"odd"}, find
    for find in ("\0", "abcd", "a b c d p l zzz", "'; --", "x" * 50_000):
        assert found(find) == set()
    assert found(" , ") == {"plain", "odd"}


def test_a_search_stays_among_the_people_that_it_is_given():
    Person.objects.bulk_create(Person(username=f"dealer{at}") for at in range(5))
    some = Person.objects.exclude(username="dealer0")
    assert [matching(some, find).count() for find in ("dealer", "dealer0", "dealer1")] == [4, 0, 1]
