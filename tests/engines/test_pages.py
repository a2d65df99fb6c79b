"""The pages around the table."""

from django.urls import reverse

from tests.trainer.site.test_access import (
    ROUTES,
    site,  # noqa: F401
)


def test_every_page_fits_a_phone_and_loads_without_a_fault(open_page, site, client):  # noqa: F811
    person = site.people["owner"]
    person.is_instructor = person.is_manager = True
    person.save()
    client.force_login(person)
    page, widths = open_page(person, 360, 740), {}
    for name, (_, *needs) in ROUTES.items():
        path = reverse(name, args=[site.ids[each] for each in needs])
        answer = client.get(path)
        if answer.status_code == 200 and not answer.streaming and b"<head>" in answer.content:
            page.goto(path)
            assert page.take_faults() == [], path
            widths[name] = page.evaluate("document.documentElement.scrollWidth")
    assert len(widths) > 25
    assert {name: width for name, width in widths.items() if width > 360} == {}
