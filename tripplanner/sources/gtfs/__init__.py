"""GTFS feeds, as agencies really publish them."""

from tripplanner.sources.gtfs.reading import read_gtfs

__all__ = ["read_gtfs"]
