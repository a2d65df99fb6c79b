"""Signals that let the apps above this one act on changes to people."""

from django.dispatch import Signal

# Sent with `people` and `by` once new people have their rooms, in the transaction that adds them.
# `by` is None for a command.
people_added = Signal()
