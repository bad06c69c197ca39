"""GTFS feeds, as agencies really publish them."""

from tripplanner.sources.gtfs.reading import read_gtfs
from tripplanner.sources.gtfs.report import FeedReport

__all__ = ["FeedReport", "read_gtfs"]
