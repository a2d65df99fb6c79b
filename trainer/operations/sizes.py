"""Limits on a request's size. The server stores no more, and the site refuses it unread."""

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views import defaults

LARGEST_FROM_A_STRANGER = 64 * 1024  # signing in takes a few hundred bytes


def largest(signed_in: bool) -> int:
    return settings.LARGEST_REQUEST if signed_in else LARGEST_FROM_A_STRANGER


def refusal(request: HttpRequest) -> HttpResponse | None:
    stated = request.headers.get("Content-Length", "")
    size = int(stated) if stated.isdecimal() else 0
    if size > settings.LARGEST_REQUEST:
        return _too_large(request, "file", settings.LARGEST_REQUEST)
    if size > LARGEST_FROM_A_STRANGER and not request.user.is_authenticated:
        return render(request, "413.html", {"signed_out": True}, status=413)
    return None


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        return _too_large(request, "form", settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    return defaults.bad_request(request, exception)


def _too_large(request: HttpRequest, what: str, limit: int) -> HttpResponse:
    return render(request, "413.html", {"what": what, "largest": limit}, status=413)
