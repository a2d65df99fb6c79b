"""One seat's hand from a real table, as a supervisor saw it: settling it, and judging its pay."""
