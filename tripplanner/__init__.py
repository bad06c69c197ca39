"""Trip Planner: the most popular set of sights that fits between hotel and train."""

__version__ = "1.0.0"
