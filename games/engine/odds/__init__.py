"""The parts from which a family prices its wagers. `games.analysis.odds` puts them together."""
