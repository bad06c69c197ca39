"""Reading an OpenStreetMap file."""

from pathlib import Path

import numpy as np
import osmium

from tripplanner.city.geo import Area, Bounds
from tripplanner.city.osm import MISSING, OsmData, OsmMember, OsmNode, OsmRelation, OsmWay
from tripplanner.job import Job

_TYPES = {"n": "node", "w": "way", "r": "relation"}


def read_osm(path: Path, *, area: Area | None = None, job: Job | None = None) -> OsmData:
    rows: dict[int, int] = {}
    latlon, nodes, ways, relations = [], {}, {}, {}
    for item in osmium.FileProcessor(str(path)):
        if isinstance(item, osmium.osm.Node):
            rows[item.id] = len(latlon)
            latlon.append((item.lat, item.lon))
            if item.tags:
                nodes[item.id] = OsmNode(item.id, dict(item.tags), rows[item.id])
        elif isinstance(item, osmium.osm.Way):
            refs = np.array([rows.get(node.ref, MISSING) for node in item.nodes], np.int32)
            ways[item.id] = OsmWay(item.id, dict(item.tags), refs)
        elif isinstance(item, osmium.osm.Relation):
            members = [OsmMember(_TYPES[m.type], m.ref, m.role) for m in item.members]
            relations[item.id] = OsmRelation(item.id, dict(item.tags), members)
    points = np.array(latlon)
    streets = np.concatenate([way.rows for way in ways.values() if "highway" in way.tags])
    covered = points[streets[streets != MISSING]]
    bounds = Bounds(*covered.min(axis=0).tolist(), *covered.max(axis=0).tolist())
    return OsmData(points, nodes, ways, relations, bounds)
