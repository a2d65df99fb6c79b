"""The session engine, which signs out idle people.

A sign-in expires unless a page or a socket keeps renewing it.
"""

from datetime import datetime, timedelta
from typing import Any

from django.contrib.sessions.backends import db
from django.utils import timezone

# So that activity costs one write a minute, not one an action.
RENEW_AFTER = timedelta(minutes=1)


class SessionStore(db.SessionStore):
    """Django's database session store, with an expiry that activity renews."""

    expires: datetime | None = None

    def _get_session_from_db(self) -> Any:
        stored = super()._get_session_from_db()  # type: ignore[misc]
        self.expires = stored.expire_date if stored else None
        return stored

    def note_activity(self) -> None:
        now = timezone.now()
        renewed = now + timedelta(seconds=self.get_session_cookie_age())
        if self.expires and abs(renewed - self.expires) > RENEW_AFTER:
            live = self.model.objects.filter(session_key=self.session_key, expire_date__gt=now)
            live.update(expire_date=renewed)
            self.expires = renewed
