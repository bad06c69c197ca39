"""The map data in a .city file, as version 2 lays it out."""

import json
import zipfile
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.osm import OsmMember, OsmRelation, Tags
from tripplanner.sources.osm.elements import Elements, Way, id_list, way_nodes
from tripplanner.sources.osm.extract import Extract
from tripplanner.storage import archive


def members_of(extract: Extract) -> dict[str, bytes]:
    """Tags that elements share are listed once, and named by their place in that list."""
    distinct: dict[int, tuple[int, Tags]] = {}

    def places(tags: Iterable[Tags]) -> list[int]:
        return [distinct.setdefault(id(each), (len(distinct), each))[0] for each in tags]

    refs, counts = way_nodes(extract.ways.values())
    way_tags = places(way.tags for way in extract.ways.values())
    arrays: dict[str, NDArray[Any]] = {
        "nodes/ids": extract.node_ids,
        "nodes/positions": extract.positions,
        "nodes/tags": np.array([[*extract.node_tags], places(extract.node_tags.values())], "i8"),
        "ways/index": np.array([[*extract.ways], way_tags, counts], "i8"),
        "ways/nodes": refs,
    }
    return {f"{name}.npy": archive.array_bytes(array) for name, array in arrays.items()} | {
        "tags.json": archive.json_bytes([tags for _, tags in distinct.values()]),
        "relations.json": archive.json_bytes(list(extract.relations.values())),
    }


def read(stored: zipfile.ZipFile) -> Elements:
    ids, positions, node_tags, index, refs = (
        archive.read_array(stored, f"{name}.npy")
        for name in ("nodes/ids", "nodes/positions", "nodes/tags", "ways/index", "ways/nodes")
    )
    tags, elements = json.loads(stored.read("tags.json")), Elements()
    elements.add_nodes(ids, positions)
    elements.node_tags = {id: tags[place] for id, place in node_tags.T.tolist()}
    nodes, start = id_list(refs), 0
    for id, place, count in index.T.tolist():
        elements.ways[id] = Way(tags[place], nodes[start : start + count])
        start += count
    for id, relation_tags, members in json.loads(stored.read("relations.json")):
        elements.relations[id] = OsmRelation(id, relation_tags, [OsmMember(*m) for m in members])
    return elements
