"""The map data in a version 1 .city file, which holds tags and members as OPL text:

name=Old%20%Mill,historic=yes     n1,n3     w2@outer
"""

import functools
import re
import zipfile
from array import array
from collections.abc import Iterator

from tripplanner.city.osm import OsmMember, OsmRelation, Tags
from tripplanner.sources.osm.chunks import KINDS
from tripplanner.sources.osm.elements import Elements, Way
from tripplanner.storage import archive

_ESCAPED = re.compile(r"%([0-9a-f]+)%")
_MEMBER_KINDS = {kind[0]: kind for kind in KINDS}


def read(stored: zipfile.ZipFile) -> Elements:
    def rows(table: str, *columns: str) -> Iterator[tuple[int, list[str]]]:
        ids = archive.read_array(stored, f"{table}/ids.npy").tolist()
        texts = (stored.read(f"{table}/{name}.txt").decode().split("\n")[:-1] for name in columns)
        return ((id, fields) for id, *fields in zip(ids, *texts, strict=True))

    elements, tags_in = Elements(), functools.cache(_tags)
    elements.add_nodes(
        *(archive.read_array(stored, f"nodes/{n}.npy") for n in ("ids", "positions"))
    )
    elements.node_tags = {id: tags_in(tags) for id, (tags,) in rows("nodes", "tags") if tags}
    for id, (tags, parts) in rows("ways", "tags", "parts"):
        nodes = array("q", [int(node[1:]) for node in parts.split(",") if node])
        elements.ways[id] = Way(tags_in(tags), nodes)
    for id, (tags, parts) in rows("relations", "tags", "parts"):
        listed = (member.partition("@") for member in parts.split(",") if member)
        members = [
            OsmMember(_MEMBER_KINDS[ref[0]], int(ref[1:]), _unescape(role))
            for ref, _, role in listed
        ]
        elements.relations[id] = OsmRelation(id, tags_in(tags), members)
    return elements


def _tags(text: str) -> Tags:
    pairs = (pair.partition("=") for pair in text.split(",") if pair)
    return {_unescape(key): _unescape(value) for key, _, value in pairs}


def _unescape(text: str) -> str:
    return _ESCAPED.sub(_character, text) if "%" in text else text


def _character(match: re.Match[str]) -> str:
    code = int(match[1], 16)
    # Half a surrogate pair could never be written out again.
    return "\ufffd" if 0xD800 <= code <= 0xDFFF or code > 0x10FFFF else chr(code)
