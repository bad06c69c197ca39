"""Water whose shore the data holds only in part: the sea, and rivers that run off the map.

The pieces of shore cut the map's frame into faces; what remains is to tell the wet from the dry.
Geometry here is in lon, lat.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from tripplanner.city.osm import MISSING, OsmData, OsmRelation, OsmWay
from tripplanner.city.shapes import area_of, way_lines

# About a centimetre: enough to step off a shore, too little to step over a pier.
_STEP_DEGREES = 1e-7
_MOST_LAND_SAMPLES = 50_000
_MOST_DETOUR = 5


class Shores:
    def __init__(self, data: OsmData) -> None:
        self._data = data
        bounds = data.bounds
        self._frame = shapely.box(bounds.west, bounds.south, bounds.east, bounds.north)

    def sea(self) -> list[shapely.Polygon]:
        """The faces on the right of the coastline, which is how OSM marks the water's side."""
        ways = [way for way in self._data.ways.values() if way.tags.get("natural") == "coastline"]
        shores = self._within_frame(self._chains(ways, directed=True))
        if not shores:
            return []
        faces = self._faces(shores)
        left, right, lengths = _sides(shores, faces)
        wet = np.bincount(right, lengths, len(faces) + 1)[:-1]
        dry = np.bincount(left, lengths, len(faces) + 1)[:-1]
        # A face on both sides of the coast lies around a loose end; flooding it would drown a town.
        return list(faces[wet > 4 * dry])

    def lake_or_river(self, relation: OsmRelation) -> list[shapely.Polygon]:
        """A water multipolygon. If it is clipped, the water is the emptier side of each bank."""
        members = [member for member in relation.members if member.type == "way"]
        ways = [self._data.ways[member.id] for member in members if member.id in self._data.ways]
        if len(ways) == len(members) and not any(MISSING in way.rows for way in ways):
            return list(shapely.get_parts(area_of(self._data, relation)))
        chains = self._chains(ways, directed=False)
        banks = self._within_frame([chain for chain in chains if not chain.is_closed])
        water = shapely.union_all(self._emptier_faces(banks) if banks else [])
        for ring in chains:
            if ring.is_closed and len(ring.coords) > 3:
                enclosed = shapely.make_valid(shapely.Polygon(ring), method="structure")
                water = water.symmetric_difference(enclosed)
        return [part for part in shapely.get_parts(water) if isinstance(part, shapely.Polygon)]

    def _emptier_faces(self, banks: list[shapely.LineString]) -> NDArray[np.object_]:
        faces = self._faces(banks)
        left, right, lengths = _sides(banks, faces)
        shapely.prepare(faces)
        signs = np.array([shapely.contains_xy(face, *self._land_signs).sum() for face in faces])
        # Where neither side shows a sign of life, the water is the smaller one.
        areas = shapely.area(faces)
        density = np.append(signs / areas + areas, np.nan)
        wetter = np.nan_to_num(np.sign(density[left] - density[right])) * lengths
        size = len(faces) + 1
        votes = np.bincount(right, wetter, size) - np.bincount(left, wetter, size)
        return faces[votes[:-1] > 0]

    @cached_property
    def _land_signs(self) -> NDArray[np.float64]:
        """A row of lon and a row of lat, of points on buildings and on streets at ground level."""
        rows = np.array(
            [
                way.rows[len(way.rows) // 2]
                for way in self._data.ways.values()
                if len(way.rows)
                and ("building" in way.tags or "highway" in way.tags)
                and not ("bridge" in way.tags or "tunnel" in way.tags)
            ],
            dtype=np.intp,
        )
        rows = rows[rows != MISSING]
        return self._data.latlon[rows[:: 1 + len(rows) // _MOST_LAND_SAMPLES], ::-1].T

    def _chains(self, ways: Sequence[OsmWay], *, directed: bool) -> list[shapely.LineString]:
        lines = [line[:, ::-1] for way in ways for line in way_lines(self._data, way)]
        merged = shapely.line_merge(shapely.MultiLineString(lines), directed=directed)
        return list(shapely.get_parts(merged))

    def _within_frame(self, chains: list[shapely.LineString]) -> list[shapely.LineString]:
        return [chain for chain in chains if chain.intersects(self._frame)]

    def _faces(self, shores: list[shapely.LineString]) -> NDArray[np.object_]:
        lines = shapely.union_all([*shores, *self._closures(shores), self._frame.exterior])
        faces: NDArray[np.object_] = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
        return np.compress(shapely.contains(self._frame, shapely.point_on_surface(faces)), faces)

    def _closures(self, shores: list[shapely.LineString]) -> list[shapely.LineString]:
        """A line from each loose end to the frame's edge, or to another end if that is nearer."""
        loose = [
            line
            for shore in shores
            for line in (shore, shore.reverse())
            if not shore.is_closed and shapely.intersects_xy(self._frame, *line.coords[0])
        ]
        ends = shapely.get_point(np.array(loose, dtype=object), 0)
        # Aim just past the edge, so that rounding cannot leave a gap.
        edge = self._frame.buffer(_STEP_DEGREES, join_style="mitre").exterior
        closures = [_to_edge(line, edge) for line in loose]
        pairs, gaps = shapely.STRtree(ends).query_nearest(
            ends, exclusive=True, all_matches=False, return_distance=True
        )
        for (end, other), gap in zip(pairs.T, gaps, strict=True):
            if gap < shapely.distance(ends[[end, other]], edge).min():
                closures[end] = shapely.shortest_line(ends[end], ends[other])
        return closures


def _to_edge(shore: shapely.LineString, edge: shapely.LinearRing) -> shapely.LineString:
    """From the shore's first point: on the way it was heading, unless that is a long way round."""
    shortest = shapely.shortest_line(shapely.get_point(shore, 0), edge)
    end = np.array(shore.coords[0])
    heading = end - shore.interpolate(3 * shortest.length).coords[0]
    reach = _MOST_DETOUR * shortest.length / max(float(np.hypot(*heading)), _STEP_DEGREES)
    onwards = shapely.LineString([end, end + heading * reach])
    return onwards if onwards.intersects(edge) else shortest


def _sides(
    shores: list[shapely.LineString], faces: NDArray[np.object_]
) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.float64]]:
    """For each segment: the face on its left, the face on its right, and its length.

    Beyond the frame, the face is `len(faces)`.
    """
    # A long segment may cross the frame with its middle outside.
    short = shapely.segmentize(shores, np.sqrt(shapely.area(faces).sum()) / 20)
    points, owners = shapely.get_coordinates(short, return_index=True)
    steps = np.diff(points, axis=0)
    lengths = np.hypot(*steps.T)
    real = (owners[1:] == owners[:-1]) & (lengths > 0)
    middles, steps, lengths = (points[:-1] + steps / 2)[real], steps[real], lengths[real]
    leftwards = steps[:, ::-1] * (-1, 1) / lengths[:, None] * _STEP_DEGREES
    return _face_at(middles + leftwards, faces), _face_at(middles - leftwards, faces), lengths


def _face_at(points: NDArray[np.float64], faces: NDArray[np.object_]) -> NDArray[np.intp]:
    face, point = shapely.STRtree(shapely.points(points)).query(faces, predicate="contains")
    found = np.full(len(points), len(faces), dtype=np.intp)
    found[point] = face
    return found
