"""A skill is its rule. Rewording the product or renaming a bet changes nobody's progress."""

import hashlib
import re
import shutil
import subprocess
import sys
from pathlib import Path

import games
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.course import course_for

WORDS = re.compile(r'\b((?:name|title|summary|text|terms|why|words|means|about) = ")(?!")')


def every_credit(keys=tuple(GAMES)):
    courses = (course_for(Variant.approved(GAMES[key])) for key in keys)
    held = {credit for c in courses for lesson in c.lessons for credit in lesson.credits.values()}
    return hashlib.sha256(" ".join(sorted(held)).encode()).hexdigest()[:16]


def test_stored_credits_keep_their_meaning():
    """If this fails, people lose finished lessons. Change it only with a rule or a migration."""
    assert every_credit(set(GAMES) - {"baccarat", "pai-gow"}) == "a1f9200753023efa"
    assert every_credit(["baccarat"]) == "8cfe73da565fd67c"
    assert every_credit(["pai-gow"]) == "8b20ed146ac69bcd"


def test_rewording_every_name_in_the_games_files_changes_no_credit(tmp_path):
    copy = shutil.copytree(Path(games.__file__).parent, tmp_path / "games")
    changed = 0
    for path in copy.rglob("*.toml"):
        text, count = WORDS.subn(r"\1Reworded ", path.read_text("utf-8"))
        path.write_text(text, "utf-8")
        changed += count
    shutil.copy(__file__, tmp_path / "reworded.py")
    program = "import games, reworded; print(games.__file__, reworded.every_credit())"
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    assert changed > 100
    assert printed.rsplit(maxsplit=1) == [str(copy / "__init__.py"), every_credit()]
