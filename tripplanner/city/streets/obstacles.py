"""What may lie between a door and the street."""

from enum import IntEnum

import numpy as np

from tripplanner.city.geo import METRES_PER_DEGREE
from tripplanner.city.osm import MISSING, OsmData, OsmWay, Tags

_PUDDLE_DEGREES = 25 / METRES_PER_DEGREE
"""Water smaller than this is walked around."""
_KEYS = {"natural", "waterway", "landuse", "railway", "highway", "barrier"}
_WALLS = {"wall", "fence", "hedge", "retaining_wall", "city_wall", "ditch"}


class Obstacle(IntEnum):
    WALL = 0
    """Crossed if no open way is near: many a gate is not on the map."""
    TRACK = 1
    """A railway, a motorway or a cliff. Crossed only if there is no other way at all."""
    SHORE = 2
    RIVER = 3
    """The middle line, which is all that the map has of many a canal."""


def obstacle_ways(data: OsmData) -> list[tuple[OsmWay, Obstacle]]:
    kinds = {
        way.id: kind for way in data.ways.values() if (kind := obstacle_of(way.tags)) is not None
    }
    for relation in data.relations.values():
        if obstacle_of(relation.tags) == Obstacle.SHORE:
            members = (ref for kind, ref, _ in relation.members if kind == "way")
            kinds |= {ref: Obstacle.SHORE for ref in members if ref in data.ways}
    return [
        (data.ways[way], kind)
        for way, kind in kinds.items()
        if kind != Obstacle.SHORE or not _is_puddle(data, data.ways[way])
    ]


def obstacle_of(tags: Tags) -> Obstacle | None:
    if _KEYS.isdisjoint(tags) or (kind := _kind_of(tags)) is None:
        return None
    hidden = any(tags.get(key, "no") != "no" for key in ("tunnel", "bridge", "covered"))
    return None if hidden or tags.get("location") == "underground" else kind


def _kind_of(tags: Tags) -> Obstacle | None:
    natural, waterway = tags.get("natural"), tags.get("waterway")
    if natural in ("water", "coastline") or waterway in ("riverbank", "dock"):
        return None if tags.get("amenity") == "fountain" else Obstacle.SHORE
    if tags.get("landuse") == "reservoir":
        return Obstacle.SHORE
    if waterway in ("river", "canal"):
        return Obstacle.RIVER
    if tags.get("railway") in ("rail", "subway", "light_rail", "narrow_gauge", "funicular"):
        return Obstacle.TRACK
    if natural == "cliff" or tags.get("highway") in ("motorway", "motorway_link"):
        return Obstacle.TRACK
    if tags.get("barrier") in _WALLS or waterway in ("stream", "ditch", "drain"):
        return Obstacle.WALL
    return None


def _is_puddle(data: OsmData, way: OsmWay) -> bool:
    if way.rows[0] != way.rows[-1] or MISSING in way.rows:
        return False
    return bool(np.ptp(data.latlon[way.rows], axis=0).max() < _PUDDLE_DEGREES)
