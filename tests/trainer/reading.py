"""A page as its reader gets it."""

import re


def unmarked(html):
    """The page without the tags that tell a translator to leave an amount or a call alone."""
    return re.sub(r'<span translate="no">([^<]*)</span>', r"\1", html)
