"""The trips that call in the city."""

import sys
from collections.abc import Callable
from itertools import compress
from typing import NamedTuple

from tripplanner.sources.gtfs.cells import Column, whole
from tripplanner.sources.gtfs.limits import MOST_ENTITIES
from tripplanner.sources.gtfs.routes import Route
from tripplanner.sources.gtfs.stops import Stops
from tripplanner.sources.gtfs.tables import Tables

STOP_TIME_COLUMNS = "trip_id stop_sequence"


class Trip(NamedTuple):
    id: str
    route: str
    service: str
    headsign: str
    shape: str
    has_steps: bool
    line_number: int


def read_trips(
    tables: Tables, routes: dict[str, Route], stops: Stops
) -> tuple[list[Trip], Callable[[str], bool]]:
    """The sound trips, and a test of whether an id is one that the table should have but lacks.

    Of a large feed that is mostly elsewhere, only those that call in the city.
    """
    wanted = _calling(tables, stops) if tables.is_large and stops.inside.mean() < 0.5 else None
    trips: dict[str, Trip] = {}
    listed = set()
    optional = "trip_headsign shape_id wheelchair_accessible"
    for line, key, *cells in tables.rows("trips", "trip_id route_id service_id", optional):
        if not key:
            tables.tally.add("trips", "id", line)
        elif wanted is None or key in wanted:
            listed.add(key)
            tables.hold_to("trips", len(listed), MOST_ENTITIES)
            route, service, headsign, shape, wheelchair = map(sys.intern, cells)
            trip = Trip(key, route, service, headsign, shape, whole(wheelchair) == 2, line)
            if route not in routes:
                tables.tally.add("trips", "route", line)
            elif trips.setdefault(key, trip)[:-1] != trip[:-1]:
                tables.tally.add("trips", "twice", line)
    return list(trips.values()), lambda key: key not in listed and (wanted is None or key in wanted)


def _calling(tables: Tables, stops: Stops) -> set[str]:
    """Found in a pass of its own, so that nothing is kept of a country's other trips."""
    inside = Column(lambda key: key in stops.numbers and int(stops.inside[stops.numbers[key]]))
    found: set[str] = set()
    tables.expect_again("stop_times")
    for block in tables.blocks("stop_times", STOP_TIME_COLUMNS):
        found.update(map(str.strip, set(compress(block["trip_id"], inside(block["stop_id"])))))
        tables.hold_to("trips", len(found), MOST_ENTITIES)
    return found
