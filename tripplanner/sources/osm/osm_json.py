"""Overpass's JSON."""

import json
from collections.abc import Callable, Iterator
from typing import IO, Any

from tripplanner.sources.osm import lines, opl
from tripplanner.sources.osm.chunks import (
    Chunk,
    Header,
    Spool,
    check_remark,
    cut_off,
    damaged,
    not_a_map,
)

_CHUNK_LINES = 20_000


def chunks(
    stream: IO[bytes], header: Header, spool: Spool, check: Callable[[], None]
) -> Iterator[Chunk]:
    """`check` is called often, and may raise to stop the reading."""
    found: list[str] = []

    # Each element shrinks to a line as soon as it is parsed, so the whole tree never exists.
    def take(item: dict[str, Any]) -> dict[str, Any] | None:
        if not isinstance(item.get("id"), int):
            return item
        check()
        found.extend(_lines(item))
        return None

    content = stream.read()
    try:
        reply = json.loads(content, object_hook=take)
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError) as error:
        unfinished = isinstance(error, json.JSONDecodeError | UnicodeDecodeError)
        raise cut_off() if unfinished else damaged() from error
    del content
    if not isinstance(reply, dict) or "elements" not in reply:
        raise not_a_map()
    check_remark(str(reply.get("remark", "")))
    if isinstance(reply.get("osm3s"), dict):
        header.saw_timestamp(str(reply["osm3s"].get("timestamp_osm_base")))

    for start in range(0, len(found), _CHUNK_LINES):
        yield spool.chunk(found[start : start + _CHUNK_LINES])


def _lines(item: dict[str, Any]) -> Iterator[str]:
    tags = [opl.tag_text(key, str(value)) for key, value in item.get("tags", {}).items()]
    kind = item.get("type")
    if kind == "node" and "lat" in item:
        yield lines.node(item["id"], tags, item["lat"], item["lon"])
    elif kind == "way":
        nodes = item.get("nodes", ())
        yield lines.way(item["id"], tags, nodes)
        for node, point in zip(nodes, item.get("geometry", ()), strict=False):
            if point:
                yield lines.node(node, (), point["lat"], point["lon"])
    elif kind == "relation":
        members = ((m["type"], m["ref"], m.get("role", "")) for m in item.get("members", ()))
        yield lines.relation(item["id"], tags, members)
