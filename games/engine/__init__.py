"""Scripts, steps, the judge and the `Family` interface: the path that every round takes."""
