"""The dealer's work between hands. docs/table-work.md describes it."""
