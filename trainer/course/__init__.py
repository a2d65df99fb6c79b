"""Each table's course: its pages, and lessons, test-outs and mocks as kinds of sitting."""
