"""The site's middleware: privacy headers, size limits, sign-in and upkeep before each page."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render, resolve_url
from django.utils.cache import add_never_cache_headers, patch_vary_headers
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRedirect

from games.core.errors import NewerFormatError
from trainer.common.fields import sentence
from trainer.operations import sizes
from trainer.operations.sessions import SessionStore
from trainer.tables.abandoned import end_abandoned_tests

View = Callable[[HttpRequest], HttpResponse]

_OUR_OWN_FILES_ONLY = (
    "default-src 'self'; object-src 'none'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def private_pages(get_response: View) -> View:
    """Middleware that forbids caching, and sets the content security policy.

    Classroom PCs are shared, so Back must never show the last person's page, or a fragment.
    """

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        add_never_cache_headers(response)
        patch_vary_headers(response, ["HX-Request"])
        response.headers["Content-Security-Policy"] = _OUR_OWN_FILES_ONLY
        return response

    return middleware


def small_requests(get_response: View) -> View:
    return lambda request: sizes.refusal(request) or get_response(request)


def note_activity(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if isinstance(request.session, SessionStore):
            request.session.note_activity()
        return response

    return middleware


class NewerFormats(MiddlewareMixin):
    """Shows a page that explains, whenever a view meets data stored by a later release."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, NewerFormatError):
            return None
        return render(request, "newer_format.html", {"cause": sentence(error)}, status=409)


class EndAbandonedTests(MiddlewareMixin):
    """Ends tests that have run out of time before any page is made, so no job has to."""

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> None:
        if getattr(view, "login_required", True):
            end_abandoned_tests()


class SignInRequired(LoginRequiredMiddleware):
    """Sends anyone who is signed out to the sign-in page, with a full redirect for htmx."""

    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        if request.headers.get("HX-Request"):
            # Otherwise htmx would swap the sign-in page into a panel.
            return HttpResponseClientRedirect(resolve_url(self.get_login_url(view_func)))
        response: HttpResponseBase = super().handle_no_permission(request, view_func)
        return response
