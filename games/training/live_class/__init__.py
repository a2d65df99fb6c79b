"""A live class: the hands that it asks, and what its answers come to."""
