"""Our users are in Washington State. Stored keys keep their old spelling, underscores and all."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
BRITISH = re.compile(
    r"\b(practis(e|es|ed|ing)|licences?|(colou|favou|honou|behaviou|neighbou)r\w*|centre[ds]?|grey"
    r"|cheques?|(cancel|label|signal|total|model)l(ed|ing)|(recogni|organi|summari)s(e|ed|es|ing))\b",
    re.IGNORECASE,
)
# It reads "coloured" in a user's file.
EXCUSED = ("read_conditions.py", "/migrations/", "/rosters/vocabulary.py")


def test_pages_and_docs_use_us_spelling():
    folders = (ROOT / name for name in ("docs", "templates", "games", "trainer"))
    files = [ROOT / "README.md", *(each for folder in folders for each in folder.rglob("*.*"))]
    read = [f for f in files if f.suffix in (".md", ".html", ".jinja", ".toml", ".py")]
    found = [
        (str(path.relative_to(ROOT)), word[0])
        for path in read
        if not any(each in path.as_posix() for each in EXCUSED)
        for word in BRITISH.finditer(path.read_text("utf-8"))
    ]
    assert len(read) > 300
    assert found == []
