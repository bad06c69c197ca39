"""From a town's name to a stored city, with nothing else to decide."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from tripplanner.api.cities import BUNDLED_KEY, Cities, CityInfo, Via
from tripplanner.city.geo import Area
from tripplanner.job import Job
from tripplanner.sources.online import map_files
from tripplanner.sources.online.map_files import REGIONS_PAGE
from tripplanner.sources.osm.limits import DEFAULT_RADIUS_KM
from tripplanner.text import tr

if TYPE_CHECKING:
    from tripplanner.sources.towns.gazetteer import Gazetteer, Town

__all__ = ["REGIONS_PAGE", "Destination", "Destinations", "download", "look_up"]

_SUGGESTIONS = 5
_WIDEST_RADIUS_KM = 8.0
"""A wider boundary is a region's, and its centre is what one click should fetch."""


@dataclass(frozen=True)
class Destination:
    name: str
    detail: str
    """What tells it from its namesakes."""
    area: Area
    named: bool = True
    """False for bare coordinates, whose city takes its name from the map."""
    stored_key: str | None = None
    """Of the city on this computer that it is."""
    credit: str = ""

    @property
    def city_name(self) -> str | None:
        return self.name if self.named else None

    @property
    def file_page(self) -> str:
        """Where to get a map file of it."""
        return map_files.page_for(self.area, self.name)


class Destinations:
    """Suggests them as a name is typed, offline."""

    def __init__(self, gazetteer: Gazetteer, stored: Sequence[CityInfo]) -> None:
        self._gazetteer = gazetteer
        self._stored = [info for info in stored if info.key != BUNDLED_KEY and info.bounds]

    @classmethod
    def load(cls, job: Job) -> Destinations:
        """The first call takes a second or two."""
        from tripplanner.sources.towns.gazetteer import load_gazetteer

        return cls(load_gazetteer(job), Cities().list())

    def suggest(self, text: str) -> list[Destination]:
        """Raises `BadInputError` for coordinates that are off the map."""
        from tripplanner.sources.towns.gazetteer import position_in

        if position := position_in(text):
            name = "{:.4f}, {:.4f}".format(*position)
            return [Destination(name, "", Area(*position, DEFAULT_RADIUS_KM), named=False)]
        towns = self._gazetteer.suggest(text, _SUGGESTIONS)
        labels = Counter(town.label for town in towns)
        return [self._of(town, has_twin=labels[town.label] > 1) for town in towns]

    def _of(self, town: Town, *, has_twin: bool) -> Destination:
        detail = ", ".join(town.regions)
        if has_twin:
            detail = f"{town.codes[0]} · {town.lat:.1f}, {town.lon:.1f}"
        found = Destination(town.name, detail, Area(town.lat, town.lon, DEFAULT_RADIUS_KM))
        for info in self._stored:
            if info.name == town.name and info.bounds and info.bounds.contains(town.lat, town.lon):
                return replace(found, detail=tr("On this computer"), stored_key=info.key)
        return found


def look_up(text: str, *, language: str, job: Job) -> Destination:
    """Asks Nominatim, so only on the press of a button."""
    from tripplanner.api.towns import look_up_online

    found = look_up_online(text, language=language, job=job)
    area = found.area
    if area.radius_km > _WIDEST_RADIUS_KM:
        area = Area(*found.latlon, DEFAULT_RADIUS_KM)
    return Destination(found.name, found.address, area, credit=found.credit)


def download(destination: Destination, via: Via, *, after_seconds: float, job: Job) -> CityInfo:
    """`after_seconds` is what is left of a pause that Overpass has asked for."""
    from tripplanner.sources.online.overpass import wait

    if via is not Via.SLICE and after_seconds > 0:
        wait(after_seconds, job)
    return Cities().download(destination.area, name=destination.city_name, job=job, via=via)
