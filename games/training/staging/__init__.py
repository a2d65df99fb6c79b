"""Each table's skills, and rounds built to need them. docs/staging.md describes both."""

from games.engine.topics import Topic, skills_of
from games.training.staging.rounds import rich_skill, stage
from games.training.staging.stakes import Amounts

__all__ = ["Amounts", "Topic", "rich_skill", "skills_of", "stage"]
