"""A variant as an instructor types it: a sheet of text cells, in a form or in a file."""
