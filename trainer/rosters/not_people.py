"""Recognizes the rows that a report adds to its list: totals, counts, averages, points, footers.

Count, Sum, Mean, Max and Page are also names. So the more a row looks like a person, the more
clearly its words must say that it is not one. Most patterns are matched against a cell's words,
without its figures.
"""

import re

from trainer.rosters.vocabulary import key

_PERSON = (
    "(?:employee|trainee|student|dealer|learner|worker|associate|(?:team )?member|participant"
    "|user|record|row|result|item|name|person)"
)
_PEOPLE = f"(?:{_PERSON}s|people|staff|entries)"
_TOTAL = "(?:(?:grand |sub ?)?totals?|head ?count|averages?)"
# Nobody has one of these for their whole name.
_NOBODY = re.compile(
    f"(?:.+ )?{_TOTAL}(?: .+)?|(?:number|no|count|sum) of .+|{_PEOPLE}"
    f"|(?:{_PEOPLE}|{_PERSON}|class) (?:count|selected|listed|found|enrolled)"
    "|points possible|possible points|maximum (?:points|score|grade|marks?)|max (?:points|score)"
    "|out of|std dev|standard deviation|end of (?:report|list|file|data)|page of"
    "|(?:report )?(?:generated|printed|exported|run|created|prepared) (?:on|by|date)(?: .+)?"
)
# These could be somebody, so they count only with something else to go on.
_A_SUM = re.compile("(?:class |overall |group )?(?:count|sum|avg|mean|median)")
_A_LABEL = re.compile(
    f"{_A_SUM.pattern}|min|minimum|max|maximum|range|summary|points|page|n|all|overall"
    "|(?:report )?(?:generated|printed|exported)(?: .+)?"
)
_A_GROUPS_TOTAL = re.compile(f"(?:.+ )?{_TOTAL}(?: for .+)?")
_ONE_PERSON = re.compile(f"1 {_PERSON}", re.IGNORECASE)
_A_PAGE_NUMBER = re.compile(r"\bpage \d+(?: of \d+)?$", re.IGNORECASE)
_WORDS = re.compile(r"[^\W\d_]+")
_A_FIGURE = re.compile(r"[1-9][\d.,]*%?")
_ZERO_DECIMALS = re.compile(r"[.,]0+$")
_AN_ID = re.compile(r"[^\s:=(]*\d[^\s:=(]*")
_TEST_STUDENT = "Student, Test"  # whom Canvas adds to its gradebooks


def is_not_a_person(
    employee_id: str, name: str, email: str, first_cell: str, people_above: int
) -> bool:
    if "@" in email:
        return False
    if name == _TEST_STUDENT:
        return True
    if people_above == 1 and _ONE_PERSON.fullmatch(f"{employee_id} {name}".strip()):
        return True
    if _A_FIGURE.fullmatch(employee_id):
        return _is_a_count(employee_id, name, first_cell, people_above)
    if _AN_ID.fullmatch(employee_id):  # or a date, at the foot of a page
        return "/" in employee_id and bool(_A_PAGE_NUMBER.search(name))
    if not key(employee_id):  # blank, a rule of dashes, or a mark such as "Required"
        return _says_nobody(name)
    return _is_a_caption(employee_id, name)


def _is_a_count(figure: str, name: str, first_cell: str, people_above: int) -> bool:
    """Whether a row with a number in its ID column is a count or a total."""
    is_the_count = _ZERO_DECIMALS.sub("", figure) == str(people_above)
    if _is_nobody(name) or (is_the_count and _says_nobody(name)):
        return True
    could_count = not figure.isdecimal() or (len(figure) < 6 and int(figure) <= people_above)
    if _is_a_label(name):
        return could_count or name.endswith(":")
    return could_count and bool(_A_GROUPS_TOTAL.fullmatch(_words(first_cell)))


def _is_a_caption(words: str, name: str) -> bool:
    """Whether a row with words in its ID column is a caption or a footer.

    The words may also be a username, or someone's initials.
    """
    if words.endswith(":") or name[:1].isdecimal():  # as in "Gesamt, 2", in any language
        return True
    if _says_nobody(name):  # so a few words are a footer or a group's title
        return _is_nobody(words) or _is_a_label(words) or " " in _words(words)
    is_a_username = words.isalpha() and (words.islower() or (words.isupper() and len(words) <= 3))
    return not is_a_username and (_is_nobody(words) or bool(_A_SUM.fullmatch(_words(words))))


def _is_nobody(text: str) -> bool:
    return bool(_NOBODY.fullmatch(_words(text)))


def _is_a_label(text: str) -> bool:
    return bool(_A_LABEL.fullmatch(_words(text)))


def _says_nobody(name: str) -> bool:
    return not key(_words(name)) or _is_nobody(name) or _is_a_label(name)


def _words(text: str) -> str:
    return " ".join(_WORDS.findall(text[:200].casefold().replace("(s)", "s")))
