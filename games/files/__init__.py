"""Files that people write: variant files, files of scripts, and their text encodings."""
