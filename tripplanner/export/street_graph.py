"""A city's streets as a networkx graph in osmnx's conventions, timed as the planner times them."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from tripplanner import __version__
from tripplanner.city.geo import LatLon
from tripplanner.city.model import City
from tripplanner.city.places import Place, Sight
from tripplanner.city.streets.arrays import Floats
from tripplanner.city.streets.doors import Doors
from tripplanner.city.streets.many_to_many import ManyToMany
from tripplanner.city.streets.network import (
    CLOSED,
    STORED_WALK_KMH,
    TICKS_PER_MINUTE,
    Spots,
    StreetNetwork,
)
from tripplanner.city.streets.parking import PARKING_MINUTES, find_parking
from tripplanner.city.streets.snapping import Door
from tripplanner.city.travel import STREET_MODES, Mode, check_mode
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.text import tr

if TYPE_CHECKING:
    import networkx

_WALK_M_PER_MINUTE = STORED_WALK_KMH * 1000 / 60


def to_graph(
    city: City, mode: Mode | str = Mode.WALK, *, places: bool = True
) -> "networkx.MultiDiGraph[int]":
    """The streets that a mode may use, with every gate open. Nodes are numbers of our own.

    An edge has `length` in metres, `travel_time` in seconds and `cost` in minutes. With `places`,
    each sight, hotel and station in reach is a node too, with its id as `place` and its `name`;
    a sight has `popularity`, and the minutes of a visit as `cost`. By bike or car, its edges are
    the walk from and to its parking spot, and the one that arrives includes parking.
    """
    if mode not in STREET_MODES:
        message = tr("The mode must be one of {modes}, not {value!r}.")
        raise BadInputError(message.format(modes=", ".join(STREET_MODES), value=mode))
    check_mode(city.street_gaps, Mode(mode))
    builder = _GraphBuilder(city.streets, Mode(mode))
    builder.graph.graph["name"] = city.name
    if places:
        builder.add_places(list({p.id: p for p in (*city.places, *city.sights)}.values()))
    builder.add_streets()
    builder.count_streets()
    return builder.graph


class _GraphBuilder:
    """Junctions keep their numbers. Places, and the points where they join a link, follow."""

    def __init__(self, network: StreetNetwork, mode: Mode) -> None:
        import networkx

        self._network, self._mode = network, mode
        self._vehicle = network.vehicle(mode)
        self._streets = self._vehicle.graph if self._vehicle else network.walk
        self._lines = network.surroundings.links
        self._last_node = len(self._streets.hierarchy.level)
        self._cuts: dict[int, dict[float, int]] = defaultdict(dict)
        """By link and fraction, the node there."""
        self.graph: networkx.MultiDiGraph[int] = networkx.MultiDiGraph(
            crs="epsg:4326",
            simplified=True,
            created_with=f"Trip Planner {__version__}",
            travel_mode=mode.value,
        )

    def add_places(self, places: Sequence[Place]) -> None:
        doors = Doors(self._network).of_all(places, Job())
        joined = [pair for pair in zip(places, doors, strict=True) if pair[1].link >= 0]
        if not joined:
            return
        spots, there, back = self._approaches([door for _, door in joined])
        columns = (column.tolist() for column in (*spots, there, back))
        for (place, door), link, fraction, *minutes in zip(joined, *columns, strict=True):
            if link >= 0:
                self._add_place(place, door, link, fraction, *minutes)

    def add_streets(self) -> None:
        streets, lines, around = self._streets, self._lines, self._network.surroundings
        for link in np.flatnonzero(streets.ticks.min(axis=1) < CLOSED).tolist():
            ticks, length_m = streets.ticks[link].tolist(), float(lines.length_m[link])
            entries, exits = streets.ends[link].tolist(), streets.exits[link].tolist()
            cuts = self._cuts.get(link, {})
            facts: dict[str, Any] = {
                "osmid": link,
                "oneway": max(ticks) >= CLOSED or entries != exits,
                "has_doors": bool(np.isfinite(around.penalty_m[link])),
            } | ({"bridge": "yes"} if around.raised[link] else {})
            for start, stop in pairwise([0.0, *sorted(cuts), 1.0]):
                points = self._points(link, start, stop)
                for side, (here, there) in enumerate([(start, stop), (stop, start)]):
                    if ticks[side] < CLOSED:
                        minutes = ticks[side] / TICKS_PER_MINUTE
                        self._add_edge(
                            cuts.get(here, entries[side]),
                            cuts.get(there, exits[1 - side]),
                            points[::-1] if side else points,
                            length_m * (stop - start),
                            minutes * (stop - start),
                            speed_kph=round(length_m / minutes * 60 / 1000, 1),
                            reversed=bool(side),
                            **facts,
                        )
        self._add_turns()

    def count_streets(self) -> None:
        """As osmnx does: the streets that meet at each node, whichever way they run."""
        met: dict[int, set[object]] = defaultdict(set)
        for tail, head, data in self.graph.edges(data=True):
            street = data["osmid"], frozenset((tail, head))
            met[tail].add((street, data["reversed"] and tail == head))
            met[head].add((street, data["reversed"] and tail == head))
        for node, data in self.graph.nodes(data=True):
            data["street_count"] = len(met[node])

    def _add_turns(self) -> None:
        """Where a turn is forbidden the junction is several nodes, joined by the other turns."""
        streets = self._streets
        tips = np.c_[self._lines.starts[:-1], self._lines.starts[1:] - 1]
        row = np.zeros(len(streets.hierarchy.level), dtype=np.intp)
        row[streets.ends], row[streets.exits] = tips, tips
        for index, (tail, head) in enumerate(streets.turns.tolist(), len(streets.ticks)):
            points = self._lines.latlon[row[[head, head]]]
            facts = {"oneway": True, "reversed": False, "has_doors": False}
            self._add_edge(tail, head, points, 0.0, 0.0, osmid=index, speed_kph=30.0, **facts)

    def _approaches(self, doors: Sequence[Door]) -> tuple[Spots, Floats, Floats]:
        """Where each place joins the graph, and the minutes on foot from there and back."""
        link, fraction, _, _, access_m, of_sight = np.array(doors, dtype=np.float64).T
        spots, access = Spots(link.astype(np.intp), fraction), access_m / _WALK_M_PER_MINUTE
        if self._vehicle is None:
            return spots, access, access
        walk = self._network.walk
        parking, there, back = find_parking(self._mode, self._vehicle, walk, spots, of_sight > 0)
        if len(unknown := np.flatnonzero(np.isnan(back) & (parking.link >= 0))):
            table = ManyToMany(walk).table(spots.take(unknown), parking.take(unknown), Job())
            back[unknown] = table.diagonal()
        return parking, access + there / TICKS_PER_MINUTE, access + back / TICKS_PER_MINUTE

    def _add_place(
        self, place: Place, door: Door, link: int, fraction: float, there: float, back: float
    ) -> None:
        node = self._new_node()
        facts: dict[str, Any] = {"place": place.id, "name": place.name, "kind": place.kind}
        if isinstance(place, Sight):
            facts |= {"popularity": place.popularity, "cost": place.visit_minutes}
        self.graph.add_node(node, y=door.lat, x=door.lon, **facts)
        if fraction in (0, 1):
            streets, side = self._streets, int(fraction)
            entry, exit_ = int(streets.ends[link, side]), int(streets.exits[link, side])
        else:
            entry = exit_ = self._cuts[link].setdefault(fraction, self._new_node())
        points = np.array([self._points(link, fraction, fraction)[0], (door.lat, door.lon)])
        facts = {"osmid": -node, "oneway": False, "of_place": True, "speed_kph": STORED_WALK_KMH}
        for tail, head, line, minutes, parking in (
            (entry, node, points, there, PARKING_MINUTES.get(self._mode, 0.0)),
            (node, exit_, points[::-1], back, 0.0),
        ):
            if np.isfinite(minutes):
                walk_m, leaves = minutes * _WALK_M_PER_MINUTE, tail == node
                self._add_edge(
                    tail, head, line, walk_m, minutes + parking, reversed=leaves, **facts
                )

    def _points(self, link: int, start: float, stop: float) -> Floats:
        lines = self._lines
        rows = slice(lines.starts[link], lines.starts[link + 1])
        if (start, stop) == (0, 1):
            return lines.latlon[rows]
        along, latlon = lines.along_m[rows], lines.latlon[rows]
        first, last = along[0] + np.array([start, stop]) * lines.length_m[link]
        marks = [first, *along[(along > first) & (along < last)], last]
        return np.column_stack([np.interp(marks, along, axis) for axis in latlon.T])

    def _add_edge(
        self, tail: int, head: int, latlon: Floats, length_m: float, minutes: float, **facts: Any
    ) -> None:
        self._add_node(tail, latlon[0])
        self._add_node(head, latlon[-1])
        facts["highway"] = "road"  # OpenStreetMap's word for a street of unknown kind.
        if len(latlon) > 2:  # osmnx takes an edge without a geometry to be straight.
            facts["geometry"] = shapely.linestrings(latlon[:, ::-1])
        self.graph.add_edge(
            tail, head, length=length_m, travel_time=minutes * 60, cost=minutes, **facts
        )

    def _add_node(self, node: int, latlon: Floats | LatLon) -> None:
        if node not in self.graph:
            self.graph.add_node(node, y=float(latlon[0]), x=float(latlon[1]))

    def _new_node(self) -> int:
        self._last_node += 1
        return self._last_node
