import re
from datetime import timedelta
from io import StringIO

import pytest
from django.core.management import call_command
from django.utils import timezone

from trainer.accounts.models import Person, SetUpLink

pytestmark = pytest.mark.usefixtures("db", "quick_passwords")
PASSWORD = "felt and chips 21"
FIRST = {"username": "first", "password1": PASSWORD, "password2": PASSWORD}
NEW = {"new_password1": PASSWORD, "new_password2": PASSWORD}


def link_in(text):
    return re.search(r"/set-up/[\w-]+/", text)[0]


def test_the_first_link_makes_one_account_with_every_role(client):
    link = f"/set-up/{SetUpLink.issue(None)}/"
    assert client.post(link, FIRST).url == "/"
    assert Person.objects.get().roles == ["trainee", "instructor", "manager"]
    assert client.get("/people/").status_code == 200
    assert client.post(link, {**FIRST, "username": "again"}).status_code == 410


def test_a_weak_password_is_refused_and_the_link_still_works(client):
    link = f"/set-up/{SetUpLink.issue(None)}/"
    weak = {**FIRST, "password1": "password", "password2": "password"}
    assert "too common" in client.post(link, weak).text
    assert client.post(link, FIRST).status_code == 302


def test_a_link_that_is_guessed_replaced_or_old_does_nothing(client, trainee):
    replaced, old = SetUpLink.issue(trainee), SetUpLink.issue(trainee)
    SetUpLink.objects.update(expires=timezone.now() - timedelta(seconds=1))
    for token in ("guess", replaced, old, SetUpLink.issue(None)):
        assert client.post(f"/set-up/{token}/", FIRST | NEW).status_code == 410


def test_a_manager_adds_a_person_who_then_signs_in(client, manager):
    client.force_login(manager)
    added = {"username": "zoe", "first_name": "<b>Zoë", "is_trainee": "on", "is_instructor": "on"}
    page = client.post("/people/", added).text
    assert "&lt;b&gt;Zoë" in page
    client.logout()
    assert "do not match" in client.post("/sign-in/", {"username": "zoe", "password": "x"}).text
    client.post(link_in(page), NEW)
    client.post("/sign-out/")
    assert client.post("/sign-in/", {"username": "Zoe", "password": PASSWORD}).url == "/"
    assert Person.objects.get(username="zoe").roles == ["trainee", "instructor"]


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ({"username": "MANAGER", "is_trainee": "on"}, "already has that username"),
        ({"username": "new"}, "at least one role"),
    ],
)
def test_a_bad_person_is_refused_with_the_cause(client, manager, form, cause):
    client.force_login(manager)
    assert cause in client.post("/people/", form).text
    assert Person.objects.count() == 1


def test_a_manager_can_shut_out_others_but_not_themselves(client, manager, trainee):
    client.force_login(manager)
    for person in (manager, trainee):
        client.post(f"/people/{person.pk}/", {"username": person.username, "is_trainee": "on"})
    assert [p.username for p in Person.objects.filter(is_active=True, is_manager=True)] == [
        "manager"
    ]
    assert not Person.objects.get(pk=trainee.pk).is_active


@pytest.mark.parametrize("who", ["trainee", "instructor"])
def test_only_a_manager_manages_people(client, manager, who, request):
    client.force_login(request.getfixturevalue(who))
    for path in ("/people/", f"/people/{manager.pk}/", f"/people/{manager.pk}/link/"):
        assert client.post(path, {"username": "x", "is_manager": "on"}).status_code == 403


def test_a_lost_password_is_replaced_from_the_command_line(client, manager):
    printed = StringIO()
    call_command("set_up_link", "Manager", stdout=printed)
    client.post(link_in(printed.getvalue()), NEW)
    assert Person.objects.get().check_password(PASSWORD)


def test_a_password_manager_finds_the_username_on_each_set_up_form(client, trainee):
    page = client.get(f"/set-up/{SetUpLink.issue(trainee)}/").text
    assert re.search(r'<input [^>]*value="trainee" autocomplete="username"', page)
    Person.objects.all().delete()
    assert 'autocomplete="username"' in client.get(f"/set-up/{SetUpLink.issue(None)}/").text


@pytest.mark.parametrize(
    ("page", "field", "refusal"),
    [
        ("/classes/", "name", "Another class has that name"),
        ("/people/", "username", "already has that username"),
        ("/people/", "employee_id", "already has that employee ID"),
        ("/meters/", "name", "Another bank has that name"),
    ],
)
def test_a_name_is_taken_whatever_the_case_of_its_accents(client, page, field, refusal):
    client.force_login(Person.objects.create(username="all", is_manager=True, is_instructor=True))
    rest = {"is_trainee": "on", "star_reseed": "25000", "star_rate": "4"}
    pages = [
        client.post(page, {"username": f"user{at}", field: name, **rest}).text
        for at, name in enumerate(("Días", "DÍAS", "Dias"))
    ]
    assert [refusal in each for each in pages] == [False, True, False]
