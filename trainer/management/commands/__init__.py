"""Management commands for running the site: serve, migrate, backup, restore and demo."""
