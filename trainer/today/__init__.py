"""The Today page, which tells instructors and managers who needs them."""
