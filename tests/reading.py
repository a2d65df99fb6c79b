"""A page's HTML, for a test that looks for a sentence in it."""

import re


def as_read(html):
    """The HTML without the tags that keep an amount or a card in a sentence from a translator."""
    return re.sub(r'<span translate="no">([^<]*)</span>', r"\1", html)
