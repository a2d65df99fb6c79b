"""Rendering one part of the felt, from the Jinja2 templates in templates/jinja2."""

from functools import cache
from typing import Any, cast

from django.template import engines
from django.template.backends.jinja2 import Jinja2
from django.template.defaultfilters import capfirst, pluralize
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.utils.html import escape, strip_spaces_between_tags
from django.utils.safestring import SafeString
from jinja2 import Environment, Template

from trainer.common import filters


def environment(**options: Any) -> Environment:
    """The Jinja2 environment that the TEMPLATES setting names, with the site's own filters."""
    made = Environment(**options, finalize=_with_djangos_quotes)
    made.globals.update(render_to_string=render_to_string, static=static, url=reverse)
    made.filters.update(
        filters.register.filters, capfirst=capfirst, pluralize=pluralize, spaceless=_spaceless
    )
    return made


def render(part: str, context: dict[str, object]) -> SafeString:
    return SafeString(_template(part).render(context))


def compile_every_part() -> None:
    """A server does this as it starts, or the first table to open would hold up the others."""
    for name in _jinja().list_templates(extensions=["jinja"]):
        _jinja().get_template(name)


@cache
def _template(part: str) -> Template:
    return _jinja().get_template(f"tables/felt/{part}.jinja")


def _jinja() -> Environment:
    return cast(Jinja2, engines["jinja2"]).env


def _with_djangos_quotes(value: object) -> object:
    """Escape a quote as Django does, so that a name is the same HTML on the felt and off it."""
    return escape(value) if type(value) is str and ("'" in value or '"' in value) else value


def _spaceless(html: str) -> SafeString:
    """Django's `spaceless` tag, as a filter for a block that has been escaped already."""
    return SafeString(strip_spaces_between_tags(html.strip()))
