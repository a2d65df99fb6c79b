"""Template tags for the site's scripts. Every template has them, with no `load`."""

import posixpath
import re
from functools import cache
from pathlib import Path

from django import template
from django.conf import settings
from django.contrib.staticfiles import finders
from django.templatetags.static import static
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from trainer.operations.static_files import edition

register = template.Library()
register.simple_tag(edition, name="static_edition")

# An import or a re-export, on one line or several. A call to import() is not needed at the start.
_IMPORT = re.compile(
    r"""^(?:import|(?:import|export)\b[^;"']*?\bfrom)\s*["'](\.\.?/[^"']+)["']""", re.MULTILINE
)


@register.simple_tag
def preload_modules(entry: str) -> SafeString:
    """Ask for a module and all that it imports at once, and not one level at a time."""
    # Only with TRAINER_DEBUG is an edit served without a restart.
    links = _links.__wrapped__ if settings.DEBUG else _links
    return links(entry)


@cache
def _links(entry: str) -> SafeString:
    addresses = ([static(name)] for name in _with_its_imports(entry))
    return format_html_join("", '<link rel="modulepreload" href="{}">', addresses)


def _with_its_imports(entry: str) -> list[str]:
    names = [entry]
    for name in names:
        if not (source := finders.find(name)):
            raise ValueError(f"There is no static file named {name}.")
        for address in _IMPORT.findall(Path(source).read_text("utf-8")):
            imported = posixpath.normpath(posixpath.join(posixpath.dirname(name), address))
            if imported not in names:
                names.append(imported)
    return names
