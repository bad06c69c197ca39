"""The one way from OpenStreetMap data to a city, be the data from a file or a download."""

from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import tzfpy

from tripplanner.city.basemap.build import build_basemap
from tripplanner.city.model import City
from tripplanner.city.osm import OsmData
from tripplanner.city.sights.extract import extract_places, extract_sights
from tripplanner.city.streets.build import build_streets
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.text import tr

_OFF_STREET_M = 500
"""How far beyond the last street a place still belongs to the city."""


def build_city(data: OsmData, *, key: str, name: str, job: Job | None = None) -> City:
    if not len(data.latlon):
        raise BadInputError(
            tr("This map holds no data for that place. Check the centre, or choose another map.")
        )
    reach = data.bounds.grown(_OFF_STREET_M)
    sights = tuple(sight for sight in extract_sights(data, job) if reach.contains(*sight.latlon))
    places = tuple(place for place in extract_places(data) if reach.contains(*place.latlon))
    streets = build_streets(data, (*sights, *places), job)
    if not sights:
        raise BadInputError(
            tr(
                "This map has streets but no sights, so there is no day to plan. "
                "Choose a larger area, or an extract that holds more than roads."
            )
        )
    return City(
        key=key,
        name=name,
        timezone=_timezone_at(*data.bounds.centre),
        bounds=data.bounds,
        data_date=data.data_date,
        sights=sights,
        places=places,
        streets=streets,
        basemap=build_basemap(data, job),
    )


def _timezone_at(lat: float, lon: float) -> str:
    try:
        return ZoneInfo(tzfpy.get_tz(lon, lat)).key
    except (ZoneInfoNotFoundError, ValueError):
        return f"Etc/GMT{-round(lon / 15):+d}"  # These zones count hours west.
