"""Round scripts: one round written down. docs/round-scripts.md gives the format."""

from games.scripts.read import read_script
from games.scripts.script import Script, SeatScript, ShoeNote
from games.scripts.write import write_script

__all__ = ["Script", "SeatScript", "ShoeNote", "read_script", "write_script"]
