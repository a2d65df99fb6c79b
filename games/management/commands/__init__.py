"""The `edge`, `settle` and `stage` commands."""
