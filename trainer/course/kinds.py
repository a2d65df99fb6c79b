"""Registers the course's kinds of sitting, by importing the modules that define them."""

from trainer.course import lessons as lessons
from trainer.course import mock as mock
