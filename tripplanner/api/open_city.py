"""A city as the library hands it out."""

from __future__ import annotations

import hashlib
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from tripplanner.api import value_types, values
from tripplanner.api.cities import Cities
from tripplanner.api.edits import StoredEdits, ranked_sights
from tripplanner.api.flags import Caller, read_value
from tripplanner.api.places import PlaceFinder, PlaceLike
from tripplanner.api.solver import Solver
from tripplanner.city.model import City
from tripplanner.city.places import Place, Sight
from tripplanner.city.travel import STREET_MODES
from tripplanner.plain import harmless

if TYPE_CHECKING:
    import geopandas
    import networkx


class OpenCity:
    """A city to plan in, from `open_city` or `city_from_osmnx`.

    It keeps travel times from one plan to the next, so open it once.
    """

    def __init__(self, city: City) -> None:
        self._city, self._solver = city, Solver()
        self._with_feeds: OpenCity | None = None

    @property
    def name(self) -> str:
        return self._city.name

    @property
    def timezone(self) -> str:
        """An IANA name, such as "Europe/Oslo"."""
        return self._city.timezone

    @property
    def sights(self) -> list[Sight]:
        """With your stored edits, the most popular first."""
        return ranked_sights(self._city, StoredEdits().of(self._city.key))

    def find(self, place: PlaceLike) -> Place:
        """The sight, hotel, station or point that a name, an id or a position stands for."""
        return PlaceFinder(self._city, StoredEdits().of(self._city.key)).place(place)

    def to_graph(self, mode: str = "walk", *, places: bool = True) -> networkx.MultiDiGraph[int]:
        """The streets for "walk", "bike" or "drive", as a graph that osmnx and `best_walk` take.

        An edge has `length` in metres, `travel_time` in seconds and `cost` in minutes. With
        `places`, each sight, hotel and station is a node with its id as `place`, and a sight has
        its `popularity` and the minutes of a visit as `cost`.
        """
        from tripplanner.export.street_graph import to_graph

        mode = read_value("mode", value_types.choice(STREET_MODES), mode, Caller(lambda _: None))
        return to_graph(replace(self._city, sights=tuple(self.sights)), mode, places=places)

    def __repr__(self) -> str:
        return f"<OpenCity {self.name}: {len(self._city.sights)} sights>"


def open_city(map: values.FileName | None = None) -> OpenCity:
    """Open an OSM file (.osm.pbf, .osm, .osm.gz, .osm.bz2) or a stored city by its name.

    Without an argument it opens the bundled Helsinki. A file is stored among your cities, so that
    it opens at once the next time.
    """
    if map is None:
        return OpenCity(Cities().open())
    path = values.file_path(map)
    return OpenCity(Cities().open(map if isinstance(map, str) else path))


def city_from_osmnx(
    graph: networkx.MultiDiGraph[Any],
    features: geopandas.GeoDataFrame,
    *,
    name: str | None = None,
    network_type: str | None = None,
) -> OpenCity:
    """A city from a street graph and a table of places, as osmnx returns them. It is not stored.

    `network_type` is the one that osmnx was given; by default it is told from the edges.
    """
    from tripplanner.sources.builder import build_city
    from tripplanner.sources.osmnx import osm_data_from
    from tripplanner.sources.towns.naming import city_name

    if name is not None and not isinstance(name, str):
        raise values.refusal(name, "a name for the city")
    data = osm_data_from(graph, features, network_type=network_type)
    city = build_city(data, key="", name="")
    # No stored city has such a key, so none lends this one its edits.
    key = f"osmnx-{hashlib.sha256(repr(city.bounds).encode()).hexdigest()[:12]}"
    return OpenCity(replace(city, key=key, name=harmless(name or city_name(data))))


def parts_of(city: object) -> tuple[City, Solver]:
    if not isinstance(city, OpenCity):
        raise values.refusal(city, "a city from open_city() or city_from_osmnx()")
    return city._city, city._solver


def with_feeds_of(city: OpenCity, data: City) -> OpenCity:
    """`city` with the timetables of `data`. The last such is kept, and with it its travel times."""
    keys = [feed.key for feed in data.feeds]
    for known in filter(None, (city, city._with_feeds)):
        if [feed.key for feed in known._city.feeds] == keys:
            return known
    city._with_feeds = OpenCity(data)
    return city._with_feeds
