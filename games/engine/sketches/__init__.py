"""The parts from which a family builds a round that needs one skill."""
