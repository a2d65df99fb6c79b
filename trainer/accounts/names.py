"""Compares names, ignoring case and spacing.

SQLite ignores the case of A to Z only, so the comparison is made in Python.
"""

import unicodedata
from typing import Any

from django.db.models import QuerySet


def name_key(name: str) -> str:
    # PostgreSQL takes the Turkish İ for a plain i.
    return unicodedata.normalize("NFC", " ".join(name.split())).replace("İ", "i").casefold()


def is_taken(name: str, among: QuerySet[Any], field: str = "name") -> bool:
    return name_key(name) in map(name_key, among.order_by().values_list(field, flat=True))
