import os

from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "trainer.settings")
pages = get_asgi_application()

# These import models, so they wait until Django is set up.
from channels.auth import AuthMiddlewareStack  # noqa: E402
from channels.routing import ProtocolTypeRouter, URLRouter  # noqa: E402

from trainer.operations import gateway  # noqa: E402
from trainer.routing import sockets  # noqa: E402
from trainer.sockets import SameOrigin  # noqa: E402

application = ProtocolTypeRouter(
    {
        "http": gateway.Pages(pages),
        "websocket": gateway.Sockets(SameOrigin(AuthMiddlewareStack(URLRouter(sockets)))),
    }
)
