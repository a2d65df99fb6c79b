"""Each table's skills, and rounds built to need them. docs/staging.md describes both."""

from games.staging.rounds import rich_skill, stage
from games.staging.stakes import Amounts
from games.staging.topics import Topic, skills_of

__all__ = ["Amounts", "Topic", "rich_skill", "skills_of", "stage"]
