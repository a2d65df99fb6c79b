"""The Dealer Trainer site."""

from games.core.moved_names import serve
from trainer import _compat

serve(__name__, _compat.MOVES)
