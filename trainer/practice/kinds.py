"""Registers practice's kinds of sitting, in the order that History lists them."""

from trainer.practice import shoes as shoes  # isort: skip
from trainer.practice import set_hands as set_hands  # isort: skip
from trainer.practice import drills as drills  # isort: skip
from trainer.practice import warm_up as warm_up  # isort: skip
