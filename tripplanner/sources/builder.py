"""The one way from OpenStreetMap data to a city, be the data from a file or a download."""

import tzfpy

from tripplanner.city.basemap.build import build_basemap
from tripplanner.city.model import City
from tripplanner.city.osm import OsmData
from tripplanner.city.sights.extract import extract_places, extract_sights
from tripplanner.city.streets.build import build_streets
from tripplanner.job import Job


def build_city(data: OsmData, *, key: str, name: str, job: Job | None = None) -> City:
    sights = extract_sights(data, job)
    places = extract_places(data)
    lat, lon = data.bounds.centre
    return City(
        key=key,
        name=name,
        timezone=tzfpy.get_tz(lon, lat),
        bounds=data.bounds,
        data_date=data.data_date,
        sights=sights,
        places=places,
        streets=build_streets(data, (*sights, *places), job),
        basemap=build_basemap(data, job),
    )
