"""People imported from an office's roster."""
