"""The socket for a meter bank's wall display."""

from typing import Any

from trainer.accounts.sockets import GO_ELSEWHERE
from trainer.jackpots.models import Bank
from trainer.jackpots.signs import SignConsumer


class WallConsumer(SignConsumer):
    """Keeps a wall display's meters up to date, and its sign-in from expiring."""

    keeps_awake = True

    def opened(self) -> None:
        route: Any = self.scope["url_route"]
        if bank := Bank.objects.filter(pk=route["kwargs"]["pk"], shared=True).first():
            self.follow(bank)
        else:
            self.close(GO_ELSEWHERE)
