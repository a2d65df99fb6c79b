"""Each table's course: its pages, and lessons, test-outs and mock tests as kinds of sitting."""
