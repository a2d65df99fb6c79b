"""The families of games, one folder each. Nothing outside this package imports from it."""
