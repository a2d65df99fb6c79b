"""Rendering one part of the felt."""

from functools import cache

from django.conf import settings
from django.template import Engine
from django.utils.safestring import SafeString

from trainer.prepared_templates import Writer, prepare


def render(part: str, context: dict[str, object]) -> SafeString:
    return SafeString(_writer(part)(context))


def compile_every_part() -> None:
    """A server does this as it starts, or the first table to open would hold up the others."""
    for file in (settings.ASSETS_DIR / "templates" / "tables" / "felt").glob("*.html"):
        _writer(file.stem)


@cache
def _writer(part: str) -> Writer:
    return prepare(Engine.get_default().get_template(f"tables/felt/{part}.html"))
