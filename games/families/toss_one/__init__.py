"""Toss One 21, in which each hand gets four cards and tosses one."""
