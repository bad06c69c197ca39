"""From a feed's files to the part of it that serves a city."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.geo import Bounds, LatLon
from tripplanner.city.transit.feed import Feed, Pattern
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.plain import one_line
from tripplanner.sources.gtfs.agencies import read_agencies
from tripplanner.sources.gtfs.calls import Calls, read_calls
from tripplanner.sources.gtfs.files import open_feed
from tripplanner.sources.gtfs.frequencies import Period, read_frequencies
from tripplanner.sources.gtfs.limits import MOST_ENTITIES, MOST_ROWS
from tripplanner.sources.gtfs.patterns import PatternMaker
from tripplanner.sources.gtfs.report import FeedReport
from tripplanner.sources.gtfs.routes import Route, read_routes
from tripplanner.sources.gtfs.services import Services, read_services
from tripplanner.sources.gtfs.shapes import read_shapes
from tripplanner.sources.gtfs.stops import read_stops
from tripplanner.sources.gtfs.tables import Tables
from tripplanner.sources.gtfs.transfers import read_transfers
from tripplanner.sources.gtfs.trips import Trip, read_trips
from tripplanner.text import tr


def read_gtfs(
    path: Path | str, bounds: Bounds | None, job: Job | None = None, *, shown_as: str | None = None
) -> tuple[Feed, FeedReport]:
    """A ZIP file or a folder, cut to `bounds` and a margin; whole for None.

    Raises `BadInputError` for a feed that is for another place, too large, or of no use at all.
    """
    job = job or Job()
    with open_feed(Path(path), shown_as) as files:
        tables = Tables(files, job)
        return _feed(tables, bounds, job), tables.tally.report()


def _feed(tables: Tables, bounds: Bounds | None, job: Job) -> Feed:
    agencies = read_agencies(tables)
    stops = read_stops(tables, bounds)
    routes = read_routes(tables)
    trips, is_unknown = read_trips(tables, routes, stops)
    trips, services = _running(tables, routes, trips)
    ids = {trip.id for trip in trips}
    calls = read_calls(tables, stops, trips, is_unknown)
    periods = read_frequencies(tables, ids)
    _check_written_out(tables, trips, calls, periods)
    calling = np.unique(calls.trip[stops.inside[calls.stop]]).tolist()
    shapes = read_shapes(tables, {trips[number].shape for number in calling})
    maker = PatternMaker(
        stops=stops,
        trips=trips,
        calls=calls,
        services=services.numbers,
        periods=periods,
        shapes=shapes,
    )
    made = list(maker.patterns(job))
    if not made:
        message = tr("{path} has no trip between two stops on this map. Choose another feed.")
        reasons = [rows.text for rows in tables.tally.report().broken[:3]]
        raise BadInputError("\n".join([message.format(path=tables.path), *reasons]))

    used = np.unique(np.concatenate([pattern.stops for _, pattern in made]))
    served = tuple(stops.stop(number) for number in used.tolist())
    line_of = {route: line for route, _ in made if (line := routes[route].line)}
    lines = {line: number for number, line in enumerate(dict.fromkeys(line_of.values()))}
    patterns = tuple(
        replace(p, line=lines[line_of[route]], stops=used.searchsorted(p.stops).astype(np.int32))
        for route, p in made
    )
    shares: Counter[str] = Counter()
    for route, pattern in made:
        shares[routes[route].agency] += len(pattern.trip_ids)
        tables.tally.trips_left_out.difference_update(pattern.trip_ids)  # Only partly on demand.
    return Feed(
        name=agencies.feed_name(shares) or one_line(Path(tables.path).stem),
        timezone=agencies.timezone or _zone_at(served[0].latlon),
        stops=served,
        lines=tuple(lines),
        patterns=patterns,
        calendar=services.calendar(_trips_by_service(patterns, len(services.weeks))),
        transfers=read_transfers(
            tables, served, all_stops=stops.numbers, routes=line_of, trips=ids
        ),
    )


def _running(
    tables: Tables, routes: dict[str, Route], trips: list[Trip]
) -> tuple[list[Trip], Services]:
    """The trips that a visitor can take on some day."""
    tables.tally.trips_left_out |= {t.id for t in trips if routes[t.route].line is None}
    public = [trip for trip in trips if routes[trip.route].line is not None]
    services = read_services(tables, [trip.service for trip in public])
    dateless = [trip.line_number for trip in public if trip.service not in services.numbers]
    tables.tally.add_all("trips", "service", dateless)
    return [trip for trip in public if trip.service in services.numbers], services


def _check_written_out(
    tables: Tables, trips: list[Trip], calls: Calls, periods: dict[str, list[Period]]
) -> None:
    """One row of exact frequencies may stand for any number of trips."""
    runs = [sum(len(p.departures_s) for p in periods.get(trip.id, ()) if p.exact) for trip in trips]
    lengths = np.bincount(calls.trip, minlength=len(trips))
    tables.hold_to("frequencies", sum(runs), MOST_ENTITIES)
    tables.hold_to("frequencies", int(np.dot(runs, lengths)), MOST_ROWS)


def _trips_by_service(patterns: tuple[Pattern, ...], services: int) -> NDArray[np.int32]:
    trips = np.zeros(services, np.int32)
    for p in patterns:
        vehicles = -((p.depart_s[:, 0] - p.until_s) // np.maximum(p.headway_s, 1))
        np.add.at(trips, p.services, np.where(p.headway_s > 0, vehicles, 1))
    return trips


def _zone_at(position: LatLon) -> str:
    from tripplanner.sources.regions.countries import timezone_at  # It is slow to load.

    return timezone_at(*position)
