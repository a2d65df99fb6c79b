"""What a heading means, as offices, HR systems and learning systems write it."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

_STAFF = ("employee", "emp", "empl", "ee", "staff", "teammember", "tm", "trainee", "dealer")
_WHO = (*_STAFF, "associate", "worker", "personnel", "payroll", "person", "student", "badge")
_LEARNER = ("learner", "member", "participant", "candidate", "colleague", "pers", "clock")
_NUMBER = ("id", "no", "nr", "num", "nbr", "number", "code", "idno", "idnumber")
_OWN = ("", "legal", *_WHO)
_MAIL = ("email", "emailaddress", "mail")
_PLACE = ("location", "site", "property", "casino")
_LICENSE = ("license", "licence", "lic")
_EXPIRY = (
    *("expires", "expireson", "expiry", "expirydate", "expiration", "expirationdate", "exp"),
    *("expdate", "expdt", "expire", "expiredate", "validuntil", "validthrough", "validthru"),
    *("validto", "goodthrough", "goodthru", "dateofexpiry", "dateofexpiration", "dateexpires"),
)


def _joined(starts: Iterable[str], *ends: str) -> list[str]:
    return [start + end for start in starts for end in ends]


_GAMING_LICENSE = _joined(
    ("gaming", "gambling", "stategaming"), *_LICENSE, "card", "permit", "badge", "registration"
)

# Each field's plainest headings first. A vaguer one counts only when there is no plainer one.
_SPELLINGS = {
    "employee_id": (
        _joined(_WHO, *_NUMBER),
        # A learning system's name for the office's own ID, which it lists beside one of its own.
        ["sisid", "sisuserid", "orgdefinedid"],
        ["id", "idno", "idnumber", "badge", "eid", "fileno"],
        [
            *_joined((*_LEARNER, "user", "file", "external", "unique", "hr"), *_NUMBER),
            *_joined(("", *_WHO, *_LEARNER, "user", "unique"), "identifier", "idexternal"),
            *_joined(_WHO, "ref", "reference", "key", "idnum", "identificationnumber"),
            *("sourcedid", "pernr", "empid", "uid", "externaluserid", "externalpersonkey"),
        ],
        ["loginid", "sisloginid"],
    ),
    "first_name": (
        _joined(_OWN, "firstname", "firstnames", "givenname", "givennames", "forename"),
        ["first", "fname", "given", "forenames", "namefirst", "firstnm"],
    ),
    "last_name": (
        _joined(_OWN, "lastname", "surname", "familyname"),
        ["last", "lname", "family", "namelast", "lastnm", "lastnames", "surnames", "sn"],
    ),
    "full_name": (
        _joined(_OWN, "name", "fullname", "namelastfirst", "lastnamefirstname"),
        ["employee", "trainee", "dealer", "teammember", "displayname", "lastfirst"],
        [
            *_joined(_LEARNER, "name"),
            *("student", "worker", "associate", "learner", "participant", "sortablename"),
            *("firstandlastname", "firstlast", "namefirstlast", "firstnamelastname"),
        ],
    ),
    "email": (
        _joined(("work", "business", "company", *_OWN), *_MAIL),
        _joined(("personal", "home", "contact", "primary"), *_MAIL),
        ["email1", "emailid", "emailaddr"],
    ),
    "training_class": (
        _joined(("", "training"), "class", "classname", "cohort", "cohortname"),
        _joined(("", "training"), "group", "groupname", "course", "intake"),
        ["cohort1"],
    ),
    "room": (
        _joined(("home", "primary"), "room", "cardroom", *_PLACE),
        _joined(("room", "cardroom"), "", "name"),
        _joined(_PLACE, "", "name", "description"),
        ["worksite", "loc", "venue", "facility"],
    ),
    "shift": (_joined(("", "home", "assigned", "regular", "current"), "shift", "shiftname"),),
    "license_number": (
        _joined(_GAMING_LICENSE, *_NUMBER),
        _GAMING_LICENSE,
        _joined((*_LICENSE, "statelicense"), *_NUMBER),
        [*_LICENSE, "statelicense"],
    ),
    "license_expires": (
        _joined((*_GAMING_LICENSE, "gaming"), *_EXPIRY),
        _joined((*_LICENSE, "statelicense"), *_EXPIRY, "enddate", "renewaldate"),
        _EXPIRY,
    ),
}
_MEANINGS = {
    heading: (field, rank)
    for field, ranks in _SPELLINGS.items()
    for rank, headings in reversed(list(enumerate(ranks)))
    for heading in headings
}

# Only words known to be about the person may come first: "Manager: First name" is someone else's.
_SECTION = "details?|info|information|data|identification"
_ABOUT = "|".join([*_WHO, *_LEARNER, _SECTION, "user|legal|name|full|personal|work"])
_PREFIX = re.compile(f"(?:{_ABOUT}|primary|preferred|profile|basic|general|contact|no){{0,4}}")
_SUFFIX = re.compile(r"(?:primary|work|legal|ingeneraldisplayformat|inreportingdisplayformat)+$")
_MARKS = re.compile(r"(?<![a-z])(?:required|optional|mandatory)(?![a-z])")
_SOMEONE_ELSE = re.compile(
    "manager|mgr|supervisor|reports ?to|approver|instructor|teacher|trainer|mentor|emergency"
    "|next of kin|spouse|parent|guardian",
    re.IGNORECASE,
)
_ANOTHER_PAPER = re.compile(
    r"driv|\b(?:c?dl|dmv|i-?9|cpr|ead|tips)\b|passport|visa|permit|green card|work auth|state id"
    "|cert|food|alcohol|liquor|guard|vehicle|plate|insurance|contract|password|software",
    re.IGNORECASE,
)
_ASIDES = re.compile(r"\(.*\)|\[.*\]|\{.*\}")


NICKNAME = 10  # the vagueness of a preferred name
ANY_EXPIRY = 4  # the vagueness of a heading that does not say what expires
# The fields about where and when a person works. A blank cell does not clear one of these.
AT_WORK = ("room", "shift", "license_number", "license_expires")


class Meaning(NamedTuple):
    """The field that a heading stands for, and how vague the heading is. Lower is plainer."""

    field: str
    vagueness: int


def key(heading: str) -> str:
    """A heading reduced to a key for comparing.

    Case, spacing, punctuation and marks such as [Required] make no difference.
    """
    text = unicodedata.normalize("NFKD", heading[:120]).casefold().replace("#", "no")
    return re.sub(r"[\W_]", "", _MARKS.sub("", text))


def is_someone_elses(heading: str) -> bool:
    return bool(_SOMEONE_ELSE.search(heading))


def is_another_paper(heading: str) -> bool:
    """Whether a heading is about something else that has a number and expires, such as a visa."""
    return bool(_ANOTHER_PAPER.search(heading.replace("_", " "))) and "gam" not in key(heading)


@lru_cache(maxsize=2048)
def meaning(heading: str) -> Meaning | None:
    meant = None if is_someone_elses(heading) else _spelled(heading)
    if meant and meant.field in AT_WORK:
        return None if meant.vagueness >= NICKNAME or is_another_paper(heading) else meant
    return meant


def _spelled(heading: str) -> Meaning | None:
    spellings = [key(heading), key(_ASIDES.sub("", heading[:120]))]
    spellings += [_SUFFIX.sub("", each) for each in spellings]
    for spelling in spellings:
        if spelling in _MEANINGS:
            field, rank = _MEANINGS[spelling]
            return Meaning(field, 2 * rank + (spelling not in spellings[:2]))
    return next(filter(None, map(_after_a_prefix, spellings)), None)


def _after_a_prefix(spelling: str) -> Meaning | None:
    for at in range(1, len(spelling)):
        prefix, rest = spelling[:at], spelling[at:]
        if rest not in _MEANINGS or not _PREFIX.fullmatch(prefix):
            continue
        field, rank = _MEANINGS[rest]
        if "contact" in prefix and field != "email":  # "Contact first name" is someone else's
            continue
        # "User name" is no name and "Employee class" no class, unless the prefix is a section's.
        is_loose = field == "training_class" or (field == "full_name" and "full" not in rest)
        if not is_loose or re.search(f"(?:{_SECTION})$", prefix):
            return Meaning(field, 2 * rank + 1 + NICKNAME * ("preferred" in prefix))
    return None
