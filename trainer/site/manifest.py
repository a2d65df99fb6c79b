"""The web app manifest, which lets a phone put the site on its home screen."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, JsonResponse
from django.templatetags.static import static
from django.urls import reverse

_NIGHT = "#12151b"  # as in base.css and head.html
_ICONS = (
    ("app-192.png", "192x192", "image/png", "any"),
    ("app-512.png", "512x512", "image/png", "any"),
    ("app-maskable.png", "512x512", "image/png", "maskable"),
    ("app.svg", "any", "image/svg+xml", "any"),
)


@login_not_required  # a browser sends no cookie for it
def manifest(request: HttpRequest) -> JsonResponse:
    home = reverse("home")
    described = {
        "id": home,
        "name": "Dealer Trainer",
        "short_name": "Dealer",
        "description": "Practice dealing, with every payout checked.",
        "lang": "en",
        "start_url": home,
        "scope": home,
        "display": "standalone",
        "theme_color": _NIGHT,
        "background_color": _NIGHT,
        "icons": [
            {"src": static(f"site/{file}"), "sizes": sizes, "type": kind, "purpose": purpose}
            for file, sizes, kind, purpose in _ICONS
        ],
    }
    return JsonResponse(described, content_type="application/manifest+json")
