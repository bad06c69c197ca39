"""The map's route relations, as runs."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from tripplanner.city.geo import Projection, distance_m
from tripplanner.city.osm import OsmData, OsmRelation, Tags
from tripplanner.sources.lines.runs import Placer, Run
from tripplanner.sources.lines.stops import Call, Stops, is_way, paired
from tripplanner.sources.lines.tags import is_everyday
from tripplanner.sources.lines.tracks import Track, Ways
from tripplanner.sources.lines.vehicles import VEHICLES, Vehicle

_OWN_KEYS = ("type", "from", "to", "via", "roundtrip", "public_transport:version")
"""These say nothing of a master's routes."""
_CIRCLE_M = 100


@dataclass(frozen=True, eq=False, kw_only=True)
class Route:
    tags: Tags
    """With those of its master that it lacks."""
    vehicle: Vehicle
    runs: list[Run]
    headsign: str | None
    """None if it is the last stop of each run."""
    whole: bool
    """Whether a run is all of it, so that its `duration` is that run's."""
    variants: int = 1
    """How many routes its line has."""


def mapped_routes(data: OsmData, stops: Stops) -> Iterator[Route]:
    masters = {
        member.id: master
        for master in data.relations.values()
        if master.tags.get("type") == "route_master"
        for member in master.members
        if member.type == "relation"
    }
    routes = [
        (relation, _with_master(relation, masters.get(relation.id)))
        for relation in data.relations.values()
        if relation.tags.get("type") == "route" and relation.tags.get("route") in VEHICLES
    ]
    routes = [(relation, tags) for relation, tags in routes if is_everyday(tags)]
    counts = Counter(_line_key(relation, tags) for relation, tags in routes)
    for relation, tags in routes:
        master = masters.get(relation.id)
        variants = max(counts[_line_key(relation, tags)], len(master.members) if master else 1)
        yield _route(relation, tags, variants, data, stops)


def _with_master(relation: OsmRelation, master: OsmRelation | None) -> Tags:
    shared = {k: v for k, v in master.tags.items() if k not in _OWN_KEYS} if master else {}
    return {**shared, **relation.tags}


def _line_key(relation: OsmRelation, tags: Tags) -> object:
    ends = frozenset(tags[key] for key in ("from", "to") if key in tags)
    return tags["route"], tags.get("ref") or ends or relation.id


def _route(relation: OsmRelation, tags: Tags, variants: int, data: OsmData, stops: Stops) -> Route:
    vehicle, members = VEHICLES[tags["route"]], relation.members
    in_order = tags.get("public_transport:version") == "2"
    driven = [member for member in members if is_way(member)]
    listed = stops.listed([member for member in members if not is_way(member)])
    route = Route(
        tags=tags, vehicle=vehicle, runs=[], headsign=tags.get("to"), whole=False, variants=variants
    )
    calls = list(paired(listed, vehicle))
    placer = Placer(Projection(*data.bounds.centre), vehicle)
    ways = Ways(data, driven, in_order=in_order)
    if not driven:
        runs = placer.straight(calls) if in_order and len(calls) > 1 else []
        return replace(route, runs=runs, headsign=route.headsign or "")
    tracks = ways.tracks()
    whole = ways.whole and len(tracks) == 1
    is_circle = tags.get("roundtrip") == "yes" or (whole and _is_closed(tracks[0]))
    if len(calls) < 2 and (not in_order or not listed):
        listed, calls = [*listed, *stops.implied(tracks, vehicle, tags.get("ref", ""))], []
        if vehicle.shuttles and whole and not is_circle:
            listed += [stops.at_end(tracks[0], end) for end in (0, -1)]
    if len(listed) < 2:
        return route
    # Without listed stops, nothing tells which way along its line a shuttle's relation goes.
    both_ways = variants == 1 or (vehicle.shuttles and not calls)
    both_ways &= not is_circle and tags.get("oneway") != "yes"
    if both_ways and (vehicle.shuttles or not in_order):
        runs = placer.along(listed, ways.tracks_both_ways())
        return replace(route, runs=runs, headsign=None if whole else "", whole=whole)
    if is_circle and whole and calls and calls[0].stop != calls[-1].stop:
        calls.append(replace(calls[0], alights=True, skipped=0))
    runs = _one_way(placer, calls, listed, tracks, in_order=in_order)
    named = route.headsign or (None if whole and stops.ends_on_map(members) else "")
    return replace(route, runs=runs, headsign=named, whole=whole and len(runs) == 1)


def _one_way(
    placer: Placer, calls: list[Call], listed: list[Call], tracks: list[Track], *, in_order: bool
) -> list[Run]:
    """As listed, unless the stops are jumbled; then as the ways pass them."""
    runs = placer.in_order(calls, tracks) if len(calls) > 1 else []
    if in_order and runs and len(runs) <= len(tracks):
        return runs
    tracks = [track.turned() if track.heading < 0 else track for track in tracks]
    passed = placer.along(listed, tracks)
    return max(runs, passed, key=lambda found: sum(len(run.calls) - 1 for run in found))


def _is_closed(track: Track) -> bool:
    first, last = track.latlon[[0, -1]].tolist()
    return distance_m(first, last) < min(_CIRCLE_M, track.along_m[-1] / 4)
