"""Runs the command line for `python -m trainer`."""

from trainer.cli import main

main()
