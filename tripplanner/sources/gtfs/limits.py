"""How much of a feed is read and kept."""

MARGIN_M = 1000
"""Around the city's map."""
MOST_UNPACKED_GB = 8
"""Of the tables that are read."""
MOST_ENTITIES = 2_000_000
"""Stops or routes in the feed, and trips or transfer rules in the city."""
MOST_ROWS = 20_000_000
"""Stop times, points of shapes or dates of services, of the trips in the city."""
