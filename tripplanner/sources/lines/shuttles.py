"""Ferries, funiculars and cable cars that are mapped as ways alone, with no relation."""

from collections.abc import Iterator

import numpy as np

from tripplanner.city.geo import Projection
from tripplanner.city.osm import MISSING, OsmData, OsmMember, OsmWay, Tags
from tripplanner.sources.lines.routes import Route
from tripplanner.sources.lines.runs import Placer
from tripplanner.sources.lines.stops import Stops
from tripplanner.sources.lines.tags import has_times, is_everyday
from tripplanner.sources.lines.tracks import Track, Ways
from tripplanner.sources.lines.vehicles import VEHICLES

_LEAST_M = 60
_SHORT_CROSSING_M = 2000
_PISTE_M = 500


def bare_routes(data: OsmData, stops: Stops) -> Iterator[Route]:
    kinds = {
        way.id: kind
        for way in data.ways.values()
        if "highway" not in way.tags and "building" not in way.tags and (kind := _kind(way.tags))
    }
    for relation in data.relations.values():
        if relation.tags.get("route") in ("ferry", "funicular", "aerialway"):
            for member in relation.members:
                if member.type == "way":
                    kinds.pop(member.id, None)
    for group in _joined([data.ways[id] for id in kinds], kinds):
        kind = kinds[group[0].id]
        tags = {key: value for way in group for key, value in way.tags.items()} | {"route": kind}
        ways = Ways(data, [OsmMember("way", way.id, "") for way in group], in_order=False)
        if not ways.whole or not is_everyday(tags) or not (tracks := ways.tracks()):
            continue
        track = max(tracks, key=lambda track: track.along_m[-1])
        if track.along_m[-1] < _LEAST_M or not _is_public(kind, tags, track, data, stops):
            continue
        vehicle = VEHICLES[kind]
        calls = [*stops.implied([track], vehicle, ""), *(stops.at_end(track, e) for e in (0, -1))]
        both = [track] if tags.get("oneway") == "yes" else [track, track.turned()]
        runs = Placer(Projection(*data.bounds.centre), vehicle).along(calls, both)
        for key in ("duration", "opening_hours"):
            if found := tags.get(f"aerialway:{key}", tags.get(f"{key}:forward")):
                tags.setdefault(key, found)
        tags.pop("ref", None)  # A lift's number means less to a visitor than its name.
        yield Route(tags=tags, vehicle=vehicle, runs=runs, headsign=None, whole=True)


def _kind(tags: Tags) -> str | None:
    if tags.get("route") == "ferry":
        return "ferry"
    if tags.get("railway") == "funicular":
        return "funicular"
    return "aerialway" if tags.get("aerialway") in ("cable_car", "gondola") else None


def _joined(ways: list[OsmWay], kinds: dict[int, str]) -> list[list[OsmWay]]:
    """A funicular's ways belong together. Ferries that share a pier do not."""
    groups = [[way] for way in ways if kinds[way.id] != "funicular"]
    railways: list[tuple[set[int], list[OsmWay]]] = []
    for way in (way for way in ways if kinds[way.id] == "funicular"):
        rows, members = set(way.rows.tolist()) - {MISSING}, [way]
        for other in [other for other in railways if other[0] & rows]:
            railways.remove(other)
            rows, members = rows | other[0], other[1] + members
        railways.append((rows, members))
    return groups + [members for _, members in railways]


def _is_public(kind: str, tags: Tags, track: Track, data: OsmData, stops: Stops) -> bool:
    """Whether there is a sign that it runs all year, for anyone who turns up."""
    if "name" not in tags or track.rows[0] == track.rows[-1]:
        return False
    if kind != "ferry":
        return "opening_hours" in tags or not _serves_pistes(track, data)
    has_piers = stops.is_at(track.rows[0]) and stops.is_at(track.rows[-1])
    is_short = bool(track.along_m[-1] < _SHORT_CROSSING_M)
    return (is_short and (has_times(tags) or (has_piers and tags.get("foot") == "yes"))) or (
        has_piers and "interval" in tags
    )


def _serves_pistes(track: Track, data: OsmData) -> bool:
    """Or meets other ski lifts, which a download holds even where it lacks the pistes."""
    lifts = ("chair_lift", "drag_lift", "t-bar", "platter", "magic_carpet")
    rows = [
        way.rows[way.rows != MISSING]
        for way in data.ways.values()
        if way.tags.get("piste:type") == "downhill" or way.tags.get("aerialway") in lifts
    ]
    if not rows:
        return False
    points = Projection(*data.bounds.centre).to_metres(data.latlon[np.concatenate(rows)])
    return any((np.hypot(*(points - end).T) < _PISTE_M).any() for end in track.xy[[0, -1]])
