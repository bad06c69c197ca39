"""Where a route calls: its members as stops, a stop position and its platform counting once."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tripplanner.city.geo import LatLon, distance_m
from tripplanner.city.osm import MISSING, OsmData, OsmMember, OsmNode, Tags
from tripplanner.city.sights.tags import name_of
from tripplanner.city.transit.ride import TransitStop, VehicleKind
from tripplanner.sources.lines.names import Names
from tripplanner.sources.lines.tracks import Track
from tripplanner.sources.lines.vehicles import Vehicle

_STOP_TAGS = {
    "public_transport": ("stop_position", "platform", "station"),
    "highway": ("bus_stop", "platform"),
    "railway": ("tram_stop", "stop", "halt", "station", "platform"),
    "amenity": ("ferry_terminal", "bus_station"),
    "aerialway": ("station",),
}
_SAME_STOP_M = 100
_NAMESAKE_M, _STREET_M = 60, 200
_GONE = ("disused", "abandoned")
_STOP_ROLE = re.compile("stop|platform")


@dataclass(frozen=True, kw_only=True)
class Call:
    stop: TransitStop
    """Where people wait."""
    spot: LatLon
    """Where the vehicle stands, as near as is known."""
    parts: frozenset[str] = frozenset()
    """Which of "stop" and "platform" it was made from."""
    is_area: bool = False
    own_name: str = ""
    """Else the stop's name is borrowed from something near."""
    boards: bool = True
    alights: bool = True
    direction: int = 0
    """1 if it is served only in the direction in which its way is drawn, -1 if only against it."""
    skipped: int = 0
    """How many calls the map lacks just before it."""


def is_stop(tags: Tags) -> bool:
    return any(tags.get(key) in values for key, values in _STOP_TAGS.items())


def is_way(member: OsmMember) -> bool:
    """Whether the vehicle drives along it."""
    return member.type == "way" and member.role in ("", "forward", "backward", "route")


class Stops:
    def __init__(self, data: OsmData) -> None:
        self._data = data
        self._made: dict[OsmMember, Call | None] = {}

    def listed(self, members: Iterable[OsmMember]) -> list[Call]:
        """One for each member that is a stop or a platform, in the relation's order."""
        parts = {m: part for m in members if (part := self._part(m))}
        both = len(set(parts.values())) > 1
        calls, lacking = [], {"stop": 0, "platform": 0}
        for member in members:
            if member not in parts:
                continue
            if member not in self._made:
                self._made[member] = self._call(member, parts[member])
            if call := self._made[member]:
                skipped = (min if both else max)(lacking.values())
                calls.append(replace(call, skipped=skipped) if skipped else call)
                lacking = dict.fromkeys(lacking, 0)
            else:
                lacking[parts[member]] += 1
        return calls

    def ends_on_map(self, members: Sequence[OsmMember]) -> bool:
        last = next((m for m in reversed(members) if self._part(m)), None)
        return last is not None and self._made.get(last) is not None

    def implied(self, tracks: Sequence[Track], vehicle: Vehicle, ref: str) -> list[Call]:
        """For a route that lists none: the stops that name it, or that it cannot but call at."""
        nodes = {node.id: node for node in self._by_ref.get(ref, ())}
        if vehicle.kind is not VehicleKind.BUS:
            nodes = {}  # Bus 1 and tram 1 may share a street.
        if vehicle.calls_everywhere:
            on_way = (self._by_row.get(row) for track in tracks for row in track.rows)
            nodes = {n.id: n for n in on_way if n and not _is_for_buses(n.tags)}
        return self.listed([OsmMember("node", id, "stop") for id in nodes])

    def at_end(self, track: Track, end: int) -> Call:
        """Where a shuttle turns, be there a stop on the map or not."""
        if node := self._by_row.get(track.rows[end]):
            return self.listed([OsmMember("node", node.id, "stop")])[0]
        lat, lon = track.latlon[end].tolist()
        id = f"way/{track.ways[end].id}@{lat:.5f},{lon:.5f}"
        stop = TransitStop(id=id, name=self._name_near((lat, lon)), lat=lat, lon=lon)
        return Call(stop=stop, spot=(lat, lon))

    def is_at(self, row: int) -> bool:
        return row in self._by_row

    def _part(self, member: OsmMember) -> str | None:
        if found := _STOP_ROLE.search(member.role):
            return found[0]
        node = self._data.nodes.get(member.id) if member.type == "node" else None
        if node is None or not is_stop(node.tags):
            return None
        return "stop" if node.tags.get("public_transport") == "stop_position" else "platform"

    def _call(self, member: OsmMember, part: str) -> Call | None:
        tags, rows = self._element(member)
        is_gone = not is_stop(tags) and any(key.startswith(_GONE) for key in tags)
        if not rows or is_gone:
            return None
        points = self._data.latlon[rows]
        lat, lon = ((points.min(axis=0) + points.max(axis=0)) / 2).tolist()
        name = name_of(tags) or self._area_names.get(member[:2], "")
        stop = TransitStop(
            id=f"{member.type}/{member.id}",
            name=name or self._name_near((lat, lon)),
            lat=lat,
            lon=lon,
            platform=tags.get("local_ref", ""),
            has_steps=tags.get("wheelchair") == "no",
        )
        return Call(
            stop=stop,
            spot=(lat, lon),
            parts=frozenset({part}),
            is_area=member.type != "node",
            own_name=name,
            boards="exit_only" not in member.role,
            alights="entry_only" not in member.role,
            direction=("forward" in member.role) - ("backward" in member.role),
        )

    def _element(self, member: OsmMember) -> tuple[Tags, list[int]]:
        data = self._data
        if member.type == "node":
            node = data.nodes.get(member.id)
            return (node.tags, [node.row]) if node else ({}, [])
        if member.type == "way":
            way = data.ways.get(member.id)
            return (way.tags, way.rows[way.rows != MISSING].tolist()) if way else ({}, [])
        area = data.relations.get(member.id)
        if area is None:
            return {}, []
        return area.tags, [r for m in area.members if m.type == "way" for r in self._element(m)[1]]

    def _name_near(self, spot: LatLon) -> str:
        """Of a stop at the same spot, else of the street."""
        return self._stop_names.near(spot, _NAMESAKE_M) or self._street_names.near(spot, _STREET_M)

    @cached_property
    def _by_row(self) -> dict[int, OsmNode]:
        keys = _STOP_TAGS.keys()
        tagged = (node for node in self._data.nodes.values() if not keys.isdisjoint(node.tags))
        return {node.row: node for node in tagged if is_stop(node.tags)}

    @cached_property
    def _stop_names(self) -> Names:
        return Names(self._data, [(node.tags, [node.row]) for node in self._by_row.values()])

    @cached_property
    def _street_names(self) -> Names:
        ways = self._data.ways.values()
        return Names(self._data, [(way.tags, way.rows) for way in ways if "highway" in way.tags])

    @cached_property
    def _by_ref(self) -> dict[str, list[OsmNode]]:
        found = defaultdict(list)
        for node in filter(lambda node: _is_for_buses(node.tags), self._by_row.values()):
            for ref in re.findall(r"[^;,\s]+", node.tags.get("route_ref", "")):
                found[ref].append(node)
        return found

    @cached_property
    def _area_names(self) -> dict[tuple[object, ...], str]:
        return {
            member[:2]: name_of(relation.tags)
            for relation in self._data.relations.values()
            if relation.tags.get("public_transport") == "stop_area"
            for member in relation.members
        }


def _is_for_buses(tags: Tags) -> bool:
    on_rails = "railway" in tags or tags.get("tram") == "yes"
    return not on_rails and (tags.get("highway") == "bus_stop" or tags.get("bus") == "yes")


def paired(calls: Iterable[Call], vehicle: Vehicle) -> Iterator[Call]:
    """With the members that follow each other at one stop made into one call."""
    held = None
    for call in calls:
        if held is not None and _is_same(held, call, vehicle):
            held = _merged(held, call)
            continue
        if held is not None:
            yield held
        held = call
    if held is not None:
        yield held


def _is_same(a: Call, b: Call, vehicle: Vehicle) -> bool:
    apart_m = distance_m(a.spot, b.spot)
    if b.skipped or apart_m > _SAME_STOP_M + vehicle.reach_m:
        return False
    if a.own_name and a.own_name == b.own_name:
        return apart_m < _SAME_STOP_M or a.parts != b.parts
    return apart_m < (vehicle.reach_m * 1.5 if a.parts.isdisjoint(b.parts) else vehicle.reach_m / 2)


def _merged(a: Call, b: Call) -> Call:
    # The middle of a long platform may be far from its way in.
    waits = min(a, b, key=lambda call: (call.is_area, "platform" not in call.parts))
    stands = min(a, b, key=lambda call: "stop" not in call.parts)
    stop, own_name = waits.stop, waits.own_name or a.own_name or b.own_name
    name, has_steps = own_name or stop.name, a.stop.has_steps or b.stop.has_steps
    if (name, has_steps) != (stop.name, stop.has_steps):
        stop = replace(stop, name=name, has_steps=has_steps)
    return Call(
        stop=stop,
        spot=stands.spot,
        parts=a.parts | b.parts,
        is_area=waits.is_area,
        own_name=own_name,
        boards=a.boards and b.boards,
        alights=a.alights and b.alights,
        direction=a.direction or b.direction,
        skipped=a.skipped,
    )
