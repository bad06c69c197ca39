"""Several days, planned together."""
