"""Set-up slips: a one-time link each, in words and as a QR code."""

from collections.abc import Sequence
from itertools import zip_longest

import segno
from django.conf import settings
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.shortcuts import render
from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from trainer.accounts.access import signed_in
from trainer.accounts.models import LINK_DAYS, Person, SetUpLink
from trainer.common.network import is_loopback

MOST_CODES = 500  # each takes 4 ms and 2 KB, and a roster may hold 20,000 people


def waiting_for_a_slip(people: QuerySet[Person]) -> QuerySet[Person]:
    """Those of these people who may sign in, and have not chosen a password.

    The demo's people have no passwords, so one of them counts only if they have never signed in.
    """
    waiting = people.filter(is_active=True, password__startswith=UNUSABLE_PASSWORD_PREFIX)
    return waiting.exclude(is_simulated=True, last_login__isnull=False)


def slips_page(request: HttpRequest, people: Sequence[Person]) -> HttpResponse:
    """A page of set-up slips to print and cut up, with a new one-time link for each person.

    A slip opens its account, so none is made for an account that the reader does not manage.
    """
    managed = set(
        Person.objects.managed_by(signed_in(request)).order_by().values_list("pk", flat=True)
    )
    asked, people = len(people), [each for each in people if each.pk in managed]
    site, local = site_for_phones(request)
    links = [site + reverse("set-up", args=[token]) for token in SetUpLink.issue_all(people)]
    context = {
        "slips": list(zip_longest(people, links, map(qr_code, links[:MOST_CODES]))),
        "withheld": asked - len(people),
        "most_codes": MOST_CODES,
        "days": LINK_DAYS,
        "local": local,
    }
    return render(request, "accounts/slips.html", context)


def site_for_phones(request: HttpRequest) -> tuple[str, bool]:
    """The site's address for a QR code, and whether it works only on this computer."""
    # Someone at the server's own keyboard has an address that nobody else can use.
    local = is_loopback(split_domain_port(request.get_host())[0])
    if local and settings.SITE_FOR_PHONES:
        return settings.SITE_FOR_PHONES, False
    return f"{request.scheme}://{request.get_host()}", local


def qr_code(link: str) -> SafeString:
    """The link as a QR code, in inline SVG.

    It is drawn as squares, so none of its text reaches the markup.
    """
    # Trying all eight masks takes three times as long, and a random token has no pattern to hide.
    code = segno.make_qr(link, error="M", mask=2, boost_error=False)
    return mark_safe(code.svg_inline(omitsize=True, light="#fff", svgclass=None, lineclass=None))
