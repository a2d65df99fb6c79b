"""Rendering one part of the felt."""

from django.template import Context, Engine
from django.utils.safestring import SafeString


def render(part: str, context: dict[str, object]) -> SafeString:
    # Localizing each seat number and count would take a fifth of the rendering, and change none.
    template = Engine.get_default().get_template(f"tables/felt/{part}.html")
    return template.render(Context(context, use_l10n=False))
