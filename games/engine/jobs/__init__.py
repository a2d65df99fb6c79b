"""A job of table work as data. `rounds/jobs` gives its steps, and `games.table_work` stages it."""
