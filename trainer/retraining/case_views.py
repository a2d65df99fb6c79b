"""Views for the list of cases and for one case."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from trainer.accounts.access import signed_in
from trainer.retraining.models import Case
from trainer.tables.book import closed_during_test


@closed_during_test
def cases(request: HttpRequest) -> HttpResponse:
    return render(
        request, "retraining/cases.html", {"page": Case.objects.seen_by(signed_in(request))}
    )


@closed_during_test
def case(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Case.objects.seen_by(signed_in(request)), pk=pk)
    return render(request, "retraining/case.html", {"case": found})
