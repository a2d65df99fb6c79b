"""Round scripts: one round written down. docs/round-scripts.md gives the format."""

from games.engine.scripts.read import read_script
from games.engine.scripts.script import Script, SeatScript, ShoeNote
from games.engine.scripts.write import write_script

__all__ = ["Script", "SeatScript", "ShoeNote", "read_script", "write_script"]
