"""Marks the parts of a sentence that a browser's translator must leave alone."""

import re

from django.utils.html import conditional_escape
from django.utils.safestring import SafeString

# A translator may turn $7.50 into 7,50 $, but the trainee has to type it as it is written here.
_AMOUNT = r"\$\d+(?:,\d{3})*(?:\.\d+)?"
_ODDS = r"\d+(?:,\d{3})*(?: to |:)\d+"
_CARD = r"(?:10|[2-9AJQK])[♠♥♦♣]"
# A dealer says a call in English, and a button keeps its English name.
_QUOTED = r"“[^“”<>]{1,40}”"
_KEPT = re.compile("|".join((_QUOTED, _AMOUNT, _CARD, rf"(?<![\w#]){_ODDS}")))


def untranslated(text: str) -> SafeString:
    """Plain text as HTML, with its amounts, odds, cards and quoted words marked to be kept."""
    return SafeString(_KEPT.sub(r'<span translate="no">\g<0></span>', conditional_escape(text)))
