"""Every form on every page, as it comes but for junk in one field."""

from html.parser import HTMLParser
from random import Random
from urllib.parse import urljoin

from django.db import transaction
from django.test import Client
from django.urls import reverse

from tests.trainer.site.test_access import (
    ROUTES,
    site,  # noqa: F401
)

JUNK = ["", "a\0b", "²", "-1", "NaN", "1e999", "9" * 30, "9" * 5000, "9999-12-31", "0001-01-01", '{"a": "\\u0000"}', "<junk>"]  # fmt: skip
TRIED_A_FORM = 24
FILLING = {"date": "2030-01-01", "number": "1"}


class Forms(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.found, self.select = [], None
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            self.found.append((attrs.get("method", "get"), attrs.get("action", ""), {}))
        elif (
            tag == "option"
            and self.select
            and ("selected" in attrs or not self.fields[self.select])
        ):
            self.fields[self.select] = attrs.get("value", "")
        elif tag in ("input", "select", "textarea", "button") and attrs.get("name") and self.found:
            self.select = attrs["name"] if tag == "select" else None
            value = attrs.get("value") or ""
            if not value and "required" in attrs and tag != "select":
                value = FILLING.get(attrs.get("type"), f"Filled {attrs['name']}")
            self.fields.setdefault(attrs["name"], value)

    @property
    def fields(self):
        return self.found[-1][2]


def test_junk_in_any_field_is_never_a_crash_or_markup(site):  # noqa: F811
    person = site.people["owner"]
    person.is_instructor = person.is_manager = True
    person.save()
    client, forms, rng = Client(raise_request_exception=False), {}, Random(7)
    client.force_login(person)
    for name, (_, *needs) in ROUTES.items():
        path = reverse(name, args=[site.ids[each] for each in needs])
        if name != "export":
            for method, action, fields in Forms(client.get(path).text).found:
                fields.pop("csrfmiddlewaretoken", None)
                if action != reverse("sign-out"):
                    forms[method, urljoin(path, action), *fields] = fields
    # Forms that a script or another page sends.
    forms["post", reverse("my-mistakes")] = {"sitting": "1"}
    assert len([fields for fields in forms.values() if fields]) > 20
    faults = []
    for (method, path, *_), fields in forms.items():
        cases = [(field, junk) for field in fields for junk in JUNK]
        for field, junk in rng.sample(cases, min(len(cases), TRIED_A_FORM)):
            with transaction.atomic():
                response = getattr(client, method)(path, {**fields, field: junk}, follow=True)
                transaction.set_rollback(True)
            assert response.wsgi_request.user == person, (
                "The rest would only test the sign-in page."
            )
            if response.status_code == 500 or "<junk>" in response.text:
                faults.append(
                    (path, field, junk[:12], response.exc_info and repr(response.exc_info[1])[:70])
                )
    assert not faults, "\n".join(map(str, faults))
