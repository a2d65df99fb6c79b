"""The ASGI application, which routes pages and WebSockets."""

import os

from django.core.asgi import get_asgi_application

from games.engine.registry import family_of
from games.rules.catalog import GAMES

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "trainer.settings")
pages = get_asgi_application()

# These import models, so they wait until Django is set up.
from channels.auth import AuthMiddlewareStack  # noqa: E402
from channels.routing import ProtocolTypeRouter, URLRouter  # noqa: E402

from trainer.accounts.sockets import SameOrigin  # noqa: E402
from trainer.operations import gateway  # noqa: E402
from trainer.operations.stale_pages import ReloadStalePages  # noqa: E402
from trainer.site.routing import sockets  # noqa: E402

# A family's code is loaded now, so that no table waits for it.
for game in GAMES.values():
    family_of(game)

application = ProtocolTypeRouter(
    {
        "http": gateway.Pages(pages),
        "websocket": gateway.Sockets(
            SameOrigin(ReloadStalePages(AuthMiddlewareStack(URLRouter(sockets))))
        ),
    }
)
