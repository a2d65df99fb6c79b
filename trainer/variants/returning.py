"""The way back from the editor, for someone who came to it to make the rules of a room's table.

It is kept in the session, so that it outlasts saving the draft and trying it at a table.
"""

from django.http import HttpRequest

from trainer.variants.models import HouseVariant

_KEY = "way_back_from_variant_{}"


def remember_way_back(request: HttpRequest, draft: HouseVariant, address: str) -> None:
    request.session[_KEY.format(draft.pk)] = address


def way_back(request: HttpRequest, draft: HouseVariant) -> str:
    return str(request.session.get(_KEY.format(draft.pk), ""))


def forget_way_back(request: HttpRequest, draft: HouseVariant) -> None:
    request.session.pop(_KEY.format(draft.pk), None)
