"""Keeping a site up, private and backed up: docs/operations.md."""
