"""Pedestrian areas, turned into ways: around their edge, and straight across."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from tripplanner.city.geo import METRES_PER_DEGREE, Projection
from tripplanner.city.osm import MISSING, OsmData, OsmRelation, OsmWay, Tags
from tripplanner.city.shapes import Polygonal, area_of
from tripplanner.city.streets.arrays import Ints
from tripplanner.city.streets.rules import is_set, join_penalty_m, street_kind

_TOUCH_DEGREES = 1.0 / METRES_PER_DEGREE
"""A street that ends this near a square leads onto it, even if they share no node."""
_MOST_GATEWAYS = 60
_ACCEPTED_DETOUR = 1.04
"""A crossing is left out if two shorter ones nearly replace it, which keeps the graph sparse."""


def square_ways(data: OsmData, streets: Sequence[OsmWay]) -> list[OsmWay]:
    """The ways that squares add to the streets."""
    squares = list(_squares(data))
    known = {way.id for way in streets}
    added = [
        OsmWay(edge.id, tags, edge.rows)
        for _, tags, edges in squares
        for edge in edges
        if edge.id not in known
    ]
    if not squares:
        return added
    uses = _counts(data, [way.rows for way in (*streets, *added)])
    dead_ends = _dead_ends(streets, uses)
    tree = shapely.STRtree(shapely.points(data.latlon[dead_ends, ::-1]))
    for element, tags, edges in squares:
        if (area := area_of(data, element)) is None:
            continue
        area = area.buffer(_TOUCH_DEGREES, join_style="mitre")
        shapely.prepare(area)
        rim = np.concatenate([edge.rows for edge in edges])
        rim = rim[rim != MISSING]
        gateways = rim[uses[rim] > 1]
        if np.isfinite(join_penalty_m(tags)) and not is_set(tags, "bridge"):
            gateways = np.append(gateways, dead_ends[tree.query(area, predicate="contains")])
        crossings = _crossings(data, area, np.unique(gateways))
        added += [OsmWay(0, tags, rows) for rows in crossings]
    return added


def _squares(data: OsmData) -> Iterator[tuple[OsmWay | OsmRelation, Tags, list[OsmWay]]]:
    """Each square, the tags to cross it by, and the ways around it."""
    for way in data.ways.values():
        # Without area=yes, a closed pedestrian street is a ring, perhaps around a block.
        ring = "highway" in way.tags and way.tags.get("area") != "yes"
        if not ring and _is_paved(way.tags) and way.rows[0] == way.rows[-1]:
            yield way, _on_foot(way.tags), [way]
    for relation in data.relations.values():
        if relation.tags.get("type") == "multipolygon" and _is_paved(relation.tags):
            members = (data.ways.get(ref) for kind, ref, _ in relation.members if kind == "way")
            if edges := [way for way in members if way is not None]:
                yield relation, _on_foot(relation.tags), edges


def _is_paved(tags: Tags) -> bool:
    if "highway" in tags:
        return street_kind(tags) in ("pedestrian", "footway", "living_street")
    return tags.get("area:highway") == "pedestrian"


def _on_foot(tags: Tags) -> Tags:
    return {**tags, "highway": "pedestrian", "motorcar": "no", "oneway": "no"}


def _counts(data: OsmData, rows: Sequence[Ints]) -> Ints:
    """How often each node is named. A closed way names its first twice, which does no harm."""
    named = np.concatenate(rows)
    return np.bincount(named[named != MISSING], minlength=len(data.latlon))


def _dead_ends(streets: Sequence[OsmWay], uses: Ints) -> Ints:
    """Where a way at ground level stops without meeting another."""
    ends = []
    for way in streets:
        loose = [row for row in (way.rows[0], way.rows[-1]) if row != MISSING and uses[row] == 1]
        if loose and join_penalty_m(way.tags) == 0:
            ends += [] if is_set(way.tags, "bridge") else loose
    return np.array(ends, dtype=np.int32)


def _crossings(data: OsmData, area: Polygonal, gateways: Ints) -> Ints:
    """Pairs of nodes that see each other across the square."""
    if len(gateways) < 2:
        return np.empty((0, 2), dtype=np.int32)
    gateways = gateways[:: -(-len(gateways) // _MOST_GATEWAYS)]
    latlon = data.latlon[gateways]
    pairs = np.column_stack(np.triu_indices(len(gateways), 1))
    first, second = pairs[shapely.covers(area, shapely.linestrings(latlon[pairs][..., ::-1]))].T
    metres = Projection(*latlon[0]).to_metres(latlon)
    direct = np.linalg.norm(metres[first] - metres[second], axis=1)
    apart = np.full((len(gateways), len(gateways)), np.inf)
    apart[first, second] = apart[second, first] = direct
    to_first, to_second = apart[first], apart[second]
    shorter = np.maximum(to_first, to_second) < direct[:, None]
    replaced = (shorter & (to_first + to_second <= _ACCEPTED_DETOUR * direct[:, None])).any(axis=1)
    return gateways[np.column_stack((first, second))[~replaced]].astype(np.int32)
