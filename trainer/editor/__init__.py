"""The variant editor's pages, which draw a felt and deal a trial."""
