"""Answers the press of a button on the Today page."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect

from trainer.accounts.models import Person
from trainer.accounts.slips import slips_page
from trainer.common.transactions import brief_transaction
from trainer.precomputed.refreshing import refresh
from trainer.today.actions import (
    ACTIONS,
    RENEW,
    SIGN,
    SIGN_CASE,
    SLIPS,
    Action,
    Handling,
    actions_for,
    names_of,
)
from trainer.today.listing import Listing
from trainer.today.models import Need

_FOR_MANAGERS = (SIGN, SIGN_CASE, SLIPS, RENEW)
_GONE = "Nothing was done for {count} of the rows, which had already been handled or had changed."
_ALL_GONE = "That was already handled, or it has changed, so nothing was done."
_SLIP_GONE = (
    "A slip was already made, or the account is now set up. "
    "If a slip was lost, print a new one under “Waiting on others”."
)


def handle(request: HttpRequest, viewer: Person) -> HttpResponse:
    """`do` is an action's key for the checked rows, or the key, a colon and one row's token."""
    key, _, token = request.POST.get("do", "").partition(":")
    action = ACTIONS.get(key)
    if action in _FOR_MANAGERS and not viewer.is_manager:
        raise PermissionDenied("Only a manager can do that.")
    if not action:
        messages.error(request, "We could not tell which button you pressed. Press it again.")
    elif not (tokens := _chosen(request.POST, action, token)):
        nothing = (
            "Type the new date first." if action is RENEW else "Select at least one row first."
        )
        messages.error(request, nothing)
    else:
        refresh()  # most of the work, which need not hold the lock
        if slips := _run(request, viewer, action, tokens):
            return slips
    return redirect(request.get_full_path())


def _chosen(posted: QueryDict, action: Action, token: str) -> set[str]:
    if action is RENEW:
        # Every date that was typed is saved, whichever row's button was pressed.
        tokens = [each for each in posted.getlist("shown") if posted.get(f"expires-{each}")]
    else:
        tokens = [token] if token else posted.getlist("shown" if "all" in posted else "rows")
    return {each.replace("\0", "") for each in tokens}


@brief_transaction
def _run(
    request: HttpRequest, viewer: Person, action: Action, tokens: set[str]
) -> HttpResponse | None:
    """Do the action, say how it went, and return the page of slips if it makes any."""
    # The lock makes a second click wait for the first, and then find its rows gone.
    Person.objects.select_for_update().get(pk=viewer.pk)
    refresh()
    handling, needs = Handling(viewer, request.POST), Listing(viewer).named(tokens)
    offered = actions_for(viewer, needs)
    fitting = [need for need in needs if action in offered[need.token]]
    unfit = [need for need in needs if need not in fitting and not need.back_on]
    if fitting:
        action.run(handling, fitting)
    _explain(handling, action, unfit, len(tokens) - len(fitting) - len(unfit), len(tokens))
    for message in handling.done:
        messages.success(request, message)
    for message in handling.refused:
        messages.warning(request, message)
    is_printing = action is SLIPS and fitting
    return slips_page(request, [each.person for each in fitting]) if is_printing else None


def _explain(handling: Handling, action: Action, unfit: list[Need], gone: int, asked: int) -> None:
    if unfit:
        handling.refused.append(
            f"“{action.label}” does not apply to {names_of(unfit)}, so nothing changed for them."
        )
    if gone == asked:
        handling.refused.append(_SLIP_GONE if action is SLIPS else _ALL_GONE)
    elif gone:
        handling.refused.append(_GONE.format(count=gone))
