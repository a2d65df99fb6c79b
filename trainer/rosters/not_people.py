"""Rows that a report adds to its list: totals, counts, averages, points and footers.

Count, Sum, Mean, Max and Page are also names, so the more a row has of a person's, the plainer
its words must be. Each pattern is matched against a cell's words, without its figures.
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
    "|(?:class |overall |group )?(?:count|sum|avg|mean|median)"
    "|points possible|possible points|maximum (?:points|score|grade|marks?)|max (?:points|score)"
    "|out of|std dev|standard deviation|end of (?:report|list|file|data)|page of"
    "|(?:report )?(?:generated|printed|exported|run|created|prepared) (?:on|by|date)(?: .+)?"
)
# These could be somebody, so they count only in a row that lacks an ID or a name.
_A_LABEL = re.compile(
    "min|minimum|max|maximum|range|summary|points|page|n|n a|all|overall"
    "|(?:report )?(?:generated|printed|exported)(?: .+)?"
)
_ONE_PERSON = re.compile(f"1 {_PERSON}", re.IGNORECASE)
_WORDS = re.compile(r"[^\W\d_]+")
_A_FIGURE = re.compile(r"[1-9][\d.,]*%?")
_AN_ID = re.compile(r"[^\s:=(]*\d[^\s:=(]*")
_TEST_STUDENT = "Student, Test"  # whom Canvas adds to its gradebooks


def is_not_a_person(employee_id: str, name: str, email: str, people_above: int) -> bool:
    if "@" in email:
        return False
    if people_above == 1 and _ONE_PERSON.fullmatch(f"{employee_id} {name}".strip()):
        return True
    if _A_FIGURE.fullmatch(employee_id):  # an ID, or else a count
        return _says_nobody(name) if employee_id == str(people_above) else _is_nobody(name)
    if _AN_ID.fullmatch(employee_id):
        return False
    if not key(employee_id):  # blank, a rule of dashes, or a mark such as "Required"
        return _says_nobody(name) or name == _TEST_STUDENT
    if _is_nobody(employee_id):  # unless it is a username, such as "sum", beside a whole name
        return not (
            employee_id.isalpha() and employee_id.islower() and " " in name
        ) or _says_nobody(name)
    if name == str(people_above):  # a label in any language, beside the count
        return True
    # With no name beside them, a few words are a footer or a group's title, and not an ID.
    is_a_remark = " " in _words(employee_id) or bool(_A_LABEL.fullmatch(_words(employee_id)))
    return is_a_remark and _says_nobody(name)


def _is_nobody(text: str) -> bool:
    return bool(_NOBODY.fullmatch(_words(text)))


def _says_nobody(name: str) -> bool:
    words = _words(name)
    return not key(words) or _is_nobody(name) or bool(_A_LABEL.fullmatch(words))


def _words(text: str) -> str:
    return " ".join(_WORDS.findall(text[:200].casefold().replace("(s)", "s")))
