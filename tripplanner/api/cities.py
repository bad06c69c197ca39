"""The cities on this computer, with the servers of the user's settings."""

from __future__ import annotations

import builtins
from pathlib import Path
from typing import NamedTuple

from tripplanner.city.geo import Area, Bounds
from tripplanner.city.model import City
from tripplanner.errors import BadInputError, TripPlannerError
from tripplanner.job import Job
from tripplanner.planning.trip import Trip
from tripplanner.sources.online.servers import Via
from tripplanner.sources.osm.limits import TooBigError
from tripplanner.storage import sitelinks
from tripplanner.storage.cities import BUNDLED_KEY, CityInfo, CityStore
from tripplanner.storage.settings import load_settings
from tripplanner.text import tr

__all__ = [
    "BUNDLED_KEY",
    "Cities",
    "CityInfo",
    "MapVersion",
    "Via",
    "endpoint_of",
    "other_map_note",
    "rated_sights",
]


class MapVersion(NamedTuple):
    """A city, if it could be opened, and the digest that tells its map from a later one."""

    city: City | None = None
    digest: str = ""


class Cities:
    """A city is named by key or by name. An `endpoint` replaces the one in the settings."""

    def __init__(self) -> None:
        self._store = CityStore()

    def list(self) -> builtins.list[CityInfo]:
        return self._store.list()

    def open(self, city: str | Path | None = None, job: Job | None = None) -> City:
        """A stored city, a map file (which is then stored), or for None the bundled city."""
        try:
            return self._store.open(city, job)
        except TooBigError as error:
            command = f"tripplanner cities add FILE --centre PLACE --radius {error.radius_km:g}"
            raise BadInputError(f"{error} For example: {command}") from error

    def open_version(self, key: str | None, job: Job) -> MapVersion:
        city = self.open(key, job)
        return MapVersion(city, self._digests().get(city.key, ""))

    def open_if_stored(self, key: str, job: Job) -> MapVersion:
        """For a saved trip, which stands alone if its city is gone or damaged."""
        try:
            if key in (digests := self._digests()):
                return MapVersion(self.open(key, job), digests[key])
        except TripPlannerError:
            pass
        return MapVersion()

    def open_for(self, trip: Trip, job: Job) -> MapVersion:
        """The trip's own city, or else one that holds all its places, the namesake first."""
        if (own := self.open_if_stored(trip.city_key, job)).city is not None:
            return own
        places = [place.latlon for place in trip.places]

        def holds_all(bounds: Bounds) -> bool:
            return all(bounds.contains(*place) for place in places)

        # The bundled city tells its bounds only once it is open.
        likely = [info for info in self.list() if info.bounds is None or holds_all(info.bounds)]
        likely.sort(key=lambda info: (info.key == BUNDLED_KEY, info.name != trip.city_name))
        for info in likely:
            found = self.open_if_stored(info.key, job)
            if found.city is not None and holds_all(found.city.bounds):
                return found
        return MapVersion()

    def add(
        self,
        path: Path,
        *,
        area: Area | None = None,
        name: str | None = None,
        job: Job | None = None,
    ) -> CityInfo:
        """Raises `TooBigError` if it needs a smaller area."""
        return self._store.add(path, area=area, name=name, job=job)

    def download(
        self,
        area: Area,
        *,
        endpoint: str | None = None,
        name: str | None = None,
        job: Job | None = None,
        via: Via = Via.OVERPASS,
    ) -> CityInfo:
        endpoint = endpoint or endpoint_of(via)
        return self._store.download(area, endpoint=endpoint, name=name, job=job, via=via)

    def update(
        self,
        city: str,
        *,
        endpoint: str | None = None,
        file: Path | None = None,
        job: Job | None = None,
        via: Via | None = None,
    ) -> CityInfo:
        """From `file`, or else downloaded `via` a server, or else from where it came."""
        online, via = via is not None, via or Via.OVERPASS
        endpoint = endpoint or endpoint_of(via)
        return self._store.update(
            city, endpoint=endpoint, file=file, job=job, via=via, online=online
        )

    def delete(self, city: str) -> CityInfo:
        return self._store.delete(city)

    def refine(
        self, city: City, *, endpoint: str | None, contact: str | None, job: Job | None = None
    ) -> City:
        """The city with popularity from Wikidata."""
        settings = load_settings()
        endpoint, contact = endpoint or settings.wikidata_url, contact or settings.wikidata_contact
        return sitelinks.refine(city, endpoint=endpoint, contact=contact, job=job)

    def _digests(self) -> dict[str, str]:
        return {info.key: info.digest for info in self.list()}


def endpoint_of(via: Via) -> str:
    settings = load_settings()
    return settings.slice_url if via is Via.SLICE else settings.overpass_url


def other_map_note(trip: Trip, city: City) -> str | None:
    """For a city that `open_for` found in place of the trip's own."""
    if city.key == trip.city_key:
        return None
    message = tr("This route was planned on another map. Changes use your map of {city}.")
    return message.format(city=city.name)


def rated_sights(city: City) -> int:
    """How many of its sights are rated with Wikidata."""
    counts = sitelinks.cached()
    return sum(sight.wikidata in counts for sight in city.sights)
