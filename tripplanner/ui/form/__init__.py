"""The request, as fields to fill in."""
