"""The search over several days at once."""
