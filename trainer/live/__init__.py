"""The live class: one hand on the projector and on every phone, at the instructor's pace."""
