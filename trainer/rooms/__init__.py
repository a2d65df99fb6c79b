"""A manager's pages for the company's rooms, their tables and their settings."""
