"""Guessing the code page of a file that is not in Unicode.

Such a file does not say which code page it uses, so these functions judge how its words would read
in each.
"""

import re
from dataclasses import dataclass
from itertools import islice

ENCODINGS = {
    "cp1252": "Western (Windows)",
    "mac-roman": "Western (Mac)",
    "cp850": "Western (MS-DOS)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp949": "Korean",
}
WESTERN = "cp1252"

_VOWEL = "[aeiouyáéíóúü]"
# How other code pages give themselves away when they are read as Western.
_GIVEAWAYS = (
    r"[^\x00-\x7fÀ-ÏÑ-Üß-ïñ-öø-üœ\xa0‘’“”„«»¿¡–—…•·°ºª©®™€£¢§¼½¾±÷♠♥♦♣\ufeff]",
    # A sign where a letter should be.
    r"[a-zA-ZÀ-ü][‘„«¿¡•£¢§¼½¾]|[a-zA-ZÀ-ü][“×][a-zA-ZÀ-ü]|[”»©®™€£¢§¼¾][a-zA-ZÀ-ü]",
    r"(?<![\dNnM.])[ºª]|[ºª][a-z]",
    r"\b[A-Z][a-z]+—(?![A-Z0-9])|[A-Z]—[a-z]|\b[A-Z][a-z]*[aeiou]–[aeiou]|[a-z][±÷]|÷[a-z]",
    r"’(?!(?:s|t|d|m|em|ll|re|ve)\b)[a-z]|[a-rt-z]’(?!\w)",
    r"±[a-zA-Z]|[\xa1-\xbf×÷][\xa1-\xff]|[À-ü][\xa1-\xaa\xac\xaf-\xba\xbc-\xbf×÷]",
    r"\xa0(?:n[cd]|[a-z]*en?z\b|[ns]\b)|\b[B-HJ-Z]\xa0[a-z]|(?:ei|ie)á",  # á and ß, in MS-DOS
    # Accents as no Western language sets them.
    r"[a-zß-ü][À-ÖØ-Ü]|[À-ü]{3}|[A-ZÀ-Ü][À-ÖØ-Ü][a-z]|\b(?![àéèóÀÉÈÓ×÷])[À-ü]\b",
    r"(?i:(?!ç[ãõáéúóôâ]|é[éçè]|ää|öö|[äöü]ß|[áéíóú]ñ|ñ[áéíóú]|çà)[à-öø-üß]{2})",
    rf"(?i:(?<!{_VOWEL})ñ|ñ(?!{_VOWEL})|œ(?![ui])|ã(?![oes]|\b)|õ(?!e)|[ìòù]\w)",
    r"(?i:è[aeiouk]|[aeo]è|[iv]è\b|[aeiou][øæ]|[dt]øi|ø(?:[aou]|e\w)|æ\b)",
    r"(?i:(?<![ors])û|(?<![aeou])ï|ê[bdgkz]|(?<![çuhm])ã\b|\bç[^a]|\b[àî][a-z])",
)
_NOT_WESTERN = re.compile("|".join(_GIVEAWAYS))
_IN_QUOTES = re.compile(r"(?<!\w)‘([^‘’\n]{1,200})’(?!\w)")

# The letters of each code page's languages.
_LETTERS = {
    "cp1250": "[a-záäâăąćčçďđéěęíîĺľłńňóôöőŕřśšşťţúůüűýźžż]+",
    "cp1251": "[а-яёєіїґўђјљњћџ]+",
    "cp1253": "[ΐ-ώ]+",
    "cp1254": "[a-zçğıöşüâîû\u0307]+",
    "cp1257": "[a-zāąäčēėęģīįķļņõöšūųüž]+",
    "cp1258": "(?:[a-zđ]|[aeiouyăâêôơư][\u0300\u0301\u0303\u0309\u0323]?|[àáèéíóùú]){1,7}",
    "cp874": "[ก-ฮเ-ไ][ก-๎]+",
    "cp932": "[ぁ-ヿ々一-鿿]+",
    "gb18030": "[一-鿿]+",
    "cp950": "[一-鿿]+",
    "cp949": "[가-힣]+",
}
# Nearly any two bytes make a character in these, so common surnames tell them apart.
_SURNAMES = {
    "cp932": "佐鈴高田伊渡山中小加吉松井木林斎清森池橋阿石前藤",
    "gb18030": "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓曹",
    "cp950": "陳林黃張李王吳劉蔡楊許鄭謝洪郭邱曾廖賴徐周葉蘇莊何梁",
    "cp949": "김이박최정강조윤장임한오서신권황안송전홍유고문양손배백허",
}
_WORD = re.compile(r"[^\x00-@\[-`{-\x7f]+")
_CELL = re.compile(r'[^,;|\t"<>=\r\n]+')
_LINES_JUDGED, _SAMPLES, _MOST_OFFERED = 200, 3, 6


@dataclass(frozen=True)
class Reading:
    """One possible encoding of a file, with samples of how the file reads in it."""

    encoding: str
    samples: tuple[str, ...]

    @property
    def label(self) -> str:
        return ENCODINGS[self.encoding]


def not_western(text: str) -> int | None:
    """The position where the text first looks like a misread code page, or None."""
    found = _NOT_WESTERN.search(_IN_QUOTES.sub(r" \1 ", text))
    return found.end() if found else None


def readings(content: bytes) -> list[Reading]:
    """The likely encodings of a file, likeliest first, each with a few sample names.

    Encodings that give the same text count once.
    """
    accented = (line[:2000] for line in content.splitlines() if not line.isascii())
    sample = b"\n".join(islice(accented, _LINES_JUDGED))
    rated: dict[tuple[str, ...], tuple[float, Reading]] = {}
    for encoding in ENCODINGS:
        try:
            content.decode(encoding)
        except UnicodeDecodeError:
            continue
        found = _CELL.findall(sample.decode(encoding, "ignore"))
        cells = tuple(dict.fromkeys(each.strip() for each in found if not each.isascii()))
        words = [each for each in _WORD.findall(" ".join(cells)) if not each.isascii()]
        rating = sum(_rating(each, encoding) for each in words) / max(1, len(words))
        if cells not in rated or rating > rated[cells][0]:
            rated[cells] = rating, Reading(encoding, tuple(each[:40] for each in cells[:_SAMPLES]))
    ranked = sorted(rated.values(), key=lambda each: -each[0])
    likely = [reading for rating, reading in ranked if rating >= 0.6]
    offered = (likely or [reading for _, reading in ranked])[: _MOST_OFFERED - 1]
    # A rare Western name can look foreign, and most files here are Western.
    western = [each for _, each in ranked if each.encoding == WESTERN and each not in offered]
    return offered + western


def _rating(word: str, encoding: str) -> float:
    if encoding not in _LETTERS:
        return not_western(word) is None
    well_cased = word[1:] in (word[1:].lower(), word[1:].upper()) and not word.swapcase().istitle()
    likely = well_cased and bool(re.fullmatch(_LETTERS[encoding], word.lower()))
    return likely + 0.5 * (likely and word[0] in _SURNAMES.get(encoding, ""))
