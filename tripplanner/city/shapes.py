"""Lines and areas of OSM elements, from data that may be clipped or badly drawn."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from tripplanner.city.osm import MISSING, OsmData, OsmRelation, OsmWay

Polygonal: TypeAlias = shapely.Polygon | shapely.MultiPolygon

_RING_ROLES = ("outer", "inner", "")


def way_lines(data: OsmData, way: OsmWay) -> list[NDArray[np.float64]]:
    """The way as lines of lat, lon, cut wherever a node is missing."""
    gaps = np.flatnonzero(way.rows == MISSING)
    if not len(gaps):
        return [data.latlon[way.rows]] if len(way.rows) > 1 else []
    runs = (run[run != MISSING] for run in np.split(way.rows, gaps))
    return [data.latlon[run] for run in runs if len(run) > 1]


def area_of(data: OsmData, element: OsmWay | OsmRelation) -> Polygonal | None:
    """The valid area, in lon, lat, of a closed way or a multipolygon; None if it has none.

    A ring that the edge of the extract has cut is closed straight across the gap.
    """
    if isinstance(element, OsmWay):
        # Both ends missing means one missing node, as far as anyone can tell.
        closed = len(element.rows) > 3 and element.rows[0] == element.rows[-1]
        return _filled(data, _present(element.rows)) if closed else None
    return _relation_area(data, element)


def _relation_area(data: OsmData, relation: OsmRelation) -> Polygonal | None:
    roles = {
        member.id: member.role
        for member in relation.members
        if member.type == "way" and member.id in data.ways
    }
    if relation.tags.get("type") == "building":
        roles = {way: "outer" for way, role in roles.items() if role == "outline"}
    rings: list[tuple[bool, Polygonal]] = []
    for inner in (False, True):
        pieces = (
            _present(data.ways[way].rows)
            for way, role in roles.items()
            if role in _RING_ROLES and (role == "inner") == inner
        )
        filled = (_filled(data, ring) for ring in _rings(data, pieces))
        rings += [(inner, area) for area in filled if area is not None]
    return _nested(rings)


def _nested(rings: list[tuple[bool, Polygonal]]) -> Polygonal | None:
    """Largest first, so that an island in a hole is added after the hole is cut."""
    result = shapely.Polygon()
    holes: list[Polygonal] = []
    for inner, area in sorted(rings, key=lambda ring: -ring[1].area):
        if inner:
            holes.append(area)
            continue
        if holes:
            result, holes = result.difference(shapely.union_all(holes)), []
        result = result.union(area)
    return _polygonal(result.difference(shapely.union_all(holes)) if holes else result)


def _present(rows: NDArray[np.int32]) -> list[int]:
    return [row for row in rows.tolist() if row != MISSING]


def _rings(data: OsmData, pieces: Iterable[list[int]]) -> list[list[int]]:
    """Join pieces that share an end; then close what is still open, nearest ends first."""
    rings: list[list[int]] = []
    by_end: dict[int, list[int]] = {}
    for chain in pieces:
        if len(chain) < 2:
            continue
        for _ in range(2):
            if chain[0] != chain[-1] and (other := by_end.pop(chain[-1], None)):
                other = other if other[0] == chain[-1] else other[::-1]
                del by_end[other[-1]]
                chain = chain + other[1:]
            chain = chain[::-1]
        if chain[0] == chain[-1]:
            rings.append(chain)
        else:
            by_end[chain[0]] = by_end[chain[-1]] = chain
    return rings + _bridged(data, [chain for end, chain in by_end.items() if end == chain[0]])


def _bridged(data: OsmData, chains: list[list[int]]) -> list[list[int]]:
    rings = []
    while chains:
        ring = chains.pop()
        while chains:
            ends = [row for chain in chains for row in (chain[0], chain[-1])] + [ring[0]]
            gaps = np.linalg.norm(data.latlon[ends] - data.latlon[ring[-1]], axis=1)
            index, backwards = divmod(int(gaps.argmin()), 2)
            if index == len(chains):
                break
            ring = ring + chains.pop(index)[:: -1 if backwards else 1]
        rings.append(ring)
    return rings


def _filled(data: OsmData, ring: list[int]) -> Polygonal | None:
    if len(set(ring)) < 3:
        return None
    polygon = shapely.polygons(data.latlon[ring, ::-1])
    return polygon if polygon.is_valid else _polygonal(shapely.make_valid(polygon))


def _polygonal(geometry: shapely.Geometry) -> Polygonal | None:
    if not isinstance(geometry, Polygonal):
        parts = shapely.get_parts(geometry)
        geometry = shapely.union_all([part for part in parts if isinstance(part, Polygonal)])
    return None if geometry.is_empty else geometry
