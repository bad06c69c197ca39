"""The one way from OpenStreetMap data to a city, be the data from a file or a download."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tripplanner.city.basemap.build import build_basemap
from tripplanner.city.geo import Projection
from tripplanner.city.model import City
from tripplanner.city.osm import MISSING, OsmData
from tripplanner.city.places import Sight
from tripplanner.city.sights.extract import extract_eateries, extract_places, extract_sights
from tripplanner.city.streets.build import build_streets
from tripplanner.city.transit.feed import Feed, LazyFeed
from tripplanner.errors import BadInputError, NoDataError
from tripplanner.job import Job
from tripplanner.sources.lines.build import estimate_lines
from tripplanner.sources.osm.addresses import extract_addresses
from tripplanner.sources.regions.countries import timezone_at
from tripplanner.sources.regions.finder import RegionFinder
from tripplanner.text import tr

_OFF_STREET_M = 500
_SAMPLE, _LEAST_SERVED = 20, 0.4
_NO_STREET = (None, "platform", "bus_stop")


def build_city(data: OsmData, *, key: str, name: str, job: Job | None = None) -> City:
    if not len(data.latlon):
        raise NoDataError(
            tr("This map holds no data for that place. Check the centre, or choose another map.")
        )
    sights, places = extract_sights(data, job), extract_places(data)
    _check_streets_reach(sights, data)
    streets = build_streets(data, (*sights, *places), job)
    if not sights:
        raise BadInputError(
            tr(
                "This map has streets but no sights, so there is no day to plan. "
                "Choose a larger area, or an extract that holds more than roads."
            )
        )
    regions, timezone = RegionFinder(data), timezone_at(*data.bounds.centre)
    return City(
        key=key,
        name=name,
        timezone=timezone,
        bounds=data.bounds,
        data_date=data.data_date,
        sights=tuple(replace(sight, region=regions.region_at(sight.latlon)) for sight in sights),
        places=places,
        streets=streets,
        basemap=build_basemap(data, job),
        street_gaps=data.street_gaps,
        eateries=tuple(
            # Only mapped hours can name a holiday.
            replace(place, region=regions.region_at(place.latlon)) if place.opening_hours else place
            for place in extract_eateries(data)
        ),
        addresses=extract_addresses(data, (regions.region_at(data.bounds.centre) or "")[:2]),
        map_lines=_held(estimate_lines(data, timezone, job)),
    )


def _held(feed: Feed | None) -> LazyFeed | None:
    if feed is None:
        return None
    digest = hashlib.sha256(repr((feed.stops, feed.lines, feed.calendar.weekdays)).encode())
    for pattern in feed.patterns:
        for array in (pattern.stops, pattern.services, pattern.depart_s, pattern.headway_s):
            digest.update(array.tobytes())
    return LazyFeed(f"map-{digest.hexdigest()[:16]}", lambda: feed)


def _check_streets_reach(sights: Sequence[Sight], data: OsmData) -> None:
    """A file of sights alone still holds bus platforms, and the odd lane that is itself a sight."""
    if len(sights) < _SAMPLE:
        return
    streets = [w.rows for w in data.ways.values() if w.tags.get("highway") not in _NO_STREET]
    rows = np.concatenate([[MISSING], *streets])
    project = Projection(*data.bounds.centre).to_metres
    points = project(data.latlon[rows[rows != MISSING]])
    sample = project([sight.latlon for sight in sights[:: len(sights) // _SAMPLE]])
    served = [(np.abs(points - spot) < _OFF_STREET_M).all(axis=1).any() for spot in sample]
    if np.mean(served) < _LEAST_SERVED:
        raise BadInputError(
            tr(
                "This map has sights but no streets between them. "
                "Use an extract that includes the streets."
            )
        )
