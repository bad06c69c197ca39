"""Door-to-door journeys in one mode of travel.

A bike or a car waits at a place's parking spot. Between places that share a spot, or that have
none, the traveller walks; so the vehicle is always where it was left.
"""

from collections.abc import Hashable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.streets.arrays import Floats, Ints
from tripplanner.city.streets.caches import Recent
from tripplanner.city.streets.lines import steps_m
from tripplanner.city.streets.many_to_many import ManyToMany
from tripplanner.city.streets.network import STORED_WALK_KMH, TICKS_PER_MINUTE, Spots, StreetNetwork
from tripplanner.city.streets.parking import PARKING_MINUTES, find_parking
from tripplanner.city.streets.snapping import Door
from tripplanner.city.streets.tracing import Trace, Tracer
from tripplanner.city.travel import Gate, Mode, Stage, StreetPath, TravelProfile
from tripplanner.job import Job

_GRID_PER_MINUTE = 4096
"""Times are rounded up to this grid. That keeps the triangle inequality, and float32 exact."""
_ROWS_AT_ONCE = 256
_MOST_TRACES = 400

_Doors = Sequence[Door] | Floats


class _Ends(NamedTuple):
    """One end each of some journeys."""

    door: Spots
    access_minutes: Floats
    """From the street to the door; infinite if the place has no door."""
    parking: Spots
    parking_minutes: Floats
    """From the parking spot to the door, or from the door to it where a journey starts."""

    @property
    def group(self) -> Floats:
        """Equal for ends that share a parking spot."""
        return 2.0 * self.parking.link + self.parking.fraction


class _Steps(NamedTuple):
    mode: Mode
    latlon: Floats
    minutes: Floats
    """From each row to the next."""
    link: Ints


class Journeys:
    def __init__(
        self, network: StreetNetwork, profile: TravelProfile, gates: frozenset[Gate] = frozenset()
    ) -> None:
        self._network, self._mode = network, profile.mode
        self._gates = {(gate.link, gate.mode): gate for gate in gates}
        self._vehicle = network.vehicle(profile.mode)
        self._ride_graph = self._vehicle.graph if self._vehicle else network.walk
        self._walk, self._ride = ManyToMany(network.walk), ManyToMany(self._ride_graph)
        # The walk between a door and its parking spot is part of many journeys.
        self._traces: Recent[Trace | None] = Recent(_MOST_TRACES)
        self._minutes_per_m = 60 / 1000 / profile.walk_kmh
        self._minutes_per_walk_tick = STORED_WALK_KMH / profile.walk_kmh / TICKS_PER_MINUTE

    def minutes(self, sources: _Doors, targets: _Doors, job: Job) -> Floats:
        """From each source to each target, as float32."""
        start, end = self._ends(sources, leaving=True), self._ends(targets)
        if self._vehicle is None:
            return self._walked(start, end, np.arange(len(sources)), np.arange(len(targets)), job)
        leave = start.parking_minutes + PARKING_MINUTES[self._mode]
        ticks = self._ride.table(start.parking, end.parking, job)
        minutes = _to_minutes(ticks, 1 / TICKS_PER_MINUTE, leave, end.parking_minutes)
        together = np.flatnonzero(np.isin(start.group, end.group))
        together = together[np.argsort(start.group[together], kind="stable")]
        for first in range(0, len(together), _ROWS_AT_ONCE):
            rows = together[first : first + _ROWS_AT_ONCE]
            columns = np.flatnonzero(np.isin(end.group, start.group[rows]))
            row, column = np.nonzero(start.group[rows, None] == end.group[columns])
            walked = self._walked(start, end, rows, columns, job)
            minutes[rows[row], columns[column]] = walked[row, column]
        return minutes

    def on_foot(self, doors: Sequence[Door], minutes: NDArray[np.float64]) -> NDArray[np.float64]:
        """The part of the minutes between these doors that is walked."""
        if self._vehicle is None:
            return minutes
        start, end = self._ends(doors, leaving=True), self._ends(doors)
        parked = np.minimum(start.parking_minutes[:, None] + end.parking_minutes, minutes)
        return np.where(start.group[:, None] == end.group, minutes, parked)

    def path(self, source: Door, target: Door) -> StreetPath | None:
        """None if there is no way."""
        start, end = self._ends([source]), self._ends([target])
        stages = self._stages(start, end) if min(source.link, target.link) >= 0 else None
        if stages is None:
            return None
        latlon, steps = [np.array([[source.lat, source.lon]])], [[0.0], start.access_minutes]
        for stage in stages:
            latlon.append(stage.latlon[len(latlon) > 1 :])
            steps.append(stage.minutes)
        points = np.vstack([*latlon, [target.lat, target.lon]], dtype=np.float64)
        elapsed = np.cumsum(np.concatenate([*steps, end.access_minutes]))
        elapsed[-1] = _on_grid(elapsed[-1:])[0]
        elapsed, total = elapsed.clip(0, elapsed[-1]), float(elapsed[-1])
        parts: tuple[Stage, ...] = (Stage(Mode.WALK, 0.0, total),)
        if len(stages) > 1:
            rows = 1 + np.cumsum([len(stage.minutes) for stage in stages])
            begin, parked = elapsed[rows[[0, 2]]].tolist()
            parts = (
                Stage(Mode.WALK, 0.0, begin),
                Stage(self._mode, begin, parked, PARKING_MINUTES[self._mode]),
                Stage(Mode.WALK, parked, total),
            )
        taken = ((link, s.mode) for s in stages for link in s.link.tolist()) if self._gates else ()
        gates = tuple(
            (self._gates[step], float(elapsed[row]))
            for row, step in enumerate(taken, 1)
            if step in self._gates
        )
        return StreetPath(points, elapsed, float(steps_m(points).sum()), parts, gates)

    def sides(self, doors: Sequence[Door]) -> list[Hashable]:
        """Equal for doors that have the same gates between them and any other door."""
        ends, part = self._ends(doors), self._network.walk.part
        side = part[ends.door.link, 0]
        if self._vehicle is None:
            return list(side.tolist())
        link, fraction = ends.parking
        on_foot = part[link, (fraction == 1).astype(np.intp)]
        spot = np.where(on_foot == side, -1, ends.group)
        return list(zip(side, on_foot, self._ride_graph.part[link, 0], spot, strict=True))

    def _stages(self, start: _Ends, end: _Ends) -> list[_Steps] | None:
        on_foot = Mode.WALK, self._walk_tracer, self._minutes_per_walk_tick
        if start.group[0] == end.group[0]:
            legs = [(*on_foot, start.door, end.door)]
        elif min(start.parking.link[0], end.parking.link[0]) < 0:
            return None
        else:
            legs = [
                (*on_foot, start.door, start.parking),
                (self._mode, self._ride_tracer, 1 / TICKS_PER_MINUTE, start.parking, end.parking),
                (*on_foot, end.parking, end.door),
            ]
        stages = []
        for mode, tracer, minutes_per_tick, here, there in legs:
            key = tracer, *(column.item() for column in (*here, *there))
            if (traced := self._traces.get(key, partial(tracer.trace, here, there))) is None:
                return None
            stages.append(_Steps(mode, traced.latlon, traced.ticks * minutes_per_tick, traced.link))
        if len(stages) > 1:
            spot, minutes = stages[1].latlon[[-1, -1]], np.array([PARKING_MINUTES[self._mode]])
            stages.insert(2, _Steps(self._mode, spot, minutes, np.array([-1])))
        return stages

    def _ends(self, doors: _Doors, *, leaving: bool = False) -> _Ends:
        link, fraction, _, _, access_m, of_sight = np.array(doors, dtype=np.float64).T
        spots = Spots(link.astype(np.intp).clip(0), fraction)
        access = access_m * self._minutes_per_m
        if self._vehicle is None:
            return _Ends(spots, access, Spots(np.full(len(doors), -1), 0 * fraction), access)
        parking, ticks, back = find_parking(
            self._mode, self._vehicle, self._network.walk, spots, of_sight > 0
        )
        if leaving:
            unknown = np.flatnonzero(np.isnan(back) & (parking.link >= 0))
            for first in range(0, len(unknown), _ROWS_AT_ONCE):
                some = unknown[first : first + _ROWS_AT_ONCE]
                back[some] = self._walk.table(
                    spots.take(some), parking.take(some), Job()
                ).diagonal()
            ticks = np.where(parking.link >= 0, back, np.inf)
        return _Ends(spots, access, parking, access + ticks * self._minutes_per_walk_tick)

    def _walked(self, start: _Ends, end: _Ends, rows: Ints, columns: Ints, job: Job) -> Floats:
        ticks = self._walk.table(start.door.take(rows), end.door.take(columns), job)
        leave, arrive = start.access_minutes[rows], end.access_minutes[columns]
        return _to_minutes(ticks, self._minutes_per_walk_tick, leave, arrive)

    @cached_property
    def _walk_tracer(self) -> Tracer:
        return Tracer(self._network.walk, self._network.surroundings.links)

    @cached_property
    def _ride_tracer(self) -> Tracer:
        return Tracer(self._ride_graph, self._network.surroundings.links)


def _to_minutes(table: Floats, minutes_per_tick: float, leave: Floats, arrive: Floats) -> Floats:
    """Turn a table of ticks into one of door-to-door minutes, in place."""
    for first in range(0, len(table), _ROWS_AT_ONCE):
        rows = slice(first, first + _ROWS_AT_ONCE)
        minutes = np.multiply(table[rows], minutes_per_tick, dtype=np.float64)
        table[rows] = _on_grid(minutes + leave[rows, None] + arrive)
    return table


def _on_grid(minutes: Floats) -> Floats:
    # Rounding noise must not lift a time that lies on the grid to the next step.
    steps: Floats = np.abs(np.ceil(minutes * _GRID_PER_MINUTE - 1e-4))
    return steps / _GRID_PER_MINUTE
