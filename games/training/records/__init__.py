"""What happened in a round, kept so that it can be shown without being judged again."""

from games.training.records.moment import Moment, felt_at

__all__ = ["Moment", "felt_at"]
