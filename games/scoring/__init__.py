"""A trainee's actions against a correct dealer's steps give marks."""

from games.scoring.dealing import Dealing

__all__ = ["Dealing"]
