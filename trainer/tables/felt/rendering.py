"""Rendering one part of the felt."""

from functools import cache

from django.template import Engine
from django.utils.safestring import SafeString

from trainer.prepared_templates import Writer, prepare


def render(part: str, context: dict[str, object]) -> SafeString:
    return SafeString(_writer(part)(context))


@cache
def _writer(part: str) -> Writer:
    return prepare(Engine.get_default().get_template(f"tables/felt/{part}.html"))
