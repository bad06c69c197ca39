"""Where a bike or a car is left while its traveller is at a place."""

import numpy as np
from scipy.sparse.csgraph import connected_components, dijkstra

from tripplanner.city.geo import Projection
from tripplanner.city.streets.arrays import Floats, Ints, Mask
from tripplanner.city.streets.graphs import end_ticks, link_matrix
from tripplanner.city.streets.network import (
    CLOSED,
    STORED_WALK_KMH,
    TICKS_PER_MINUTE,
    Graph,
    Nearest,
    Spots,
    Surroundings,
    Vehicle,
)
from tripplanner.city.travel import Mode

PARKING_MINUTES = {Mode.BIKE: 1.0, Mode.DRIVE: 5.0}
"""Finding a space, locking up and setting off again."""

_SPACING_M_PER_MINUTE = 0.7 * STORED_WALK_KMH * 1000 / 60
"""Shared spots lie about as far apart as one walks, round corners, in the time it takes to park."""


def build_vehicle(
    mode: Mode, graph: Graph, walk: Graph, surroundings: Surroundings, sights: Spots
) -> Vehicle:
    """`sights` are the doors of the city's sights, most popular first."""
    parkable = _parkable(graph, walk, surroundings)
    ends = np.flatnonzero(np.repeat(parkable, 2))
    parking = _nearest(walk, ends)
    wanted = _look_up(parking, walk, sights)[0]
    wanted = wanted[wanted >= 0]
    links = surroundings.links
    latlon = links.points_at(links.position_m(wanted // 2, wanted % 2 * 1.0))
    spaced = _spaced(latlon, PARKING_MINUTES[mode] * _SPACING_M_PER_MINUTE)
    return Vehicle(graph, parkable, parking, _nearest(walk, wanted[spaced]))


def park(
    mode: Mode, vehicle: Vehicle, walk: Graph, doors: Spots, of_sight: Mask
) -> tuple[Spots, Floats]:
    """The parking spot for each door (on link -1 if it has none), and the ticks of the walk.

    Neighbouring sights share a spot where the longer walk costs less than parking again.
    """
    end, ticks = _look_up(vehicle.parking, walk, doors)
    at_door = vehicle.parkable[doors.link]
    ticks[at_door] = 0
    shared_end, shared_ticks = _look_up(vehicle.shared_parking, walk, doors)
    shares = of_sight & (shared_ticks < ticks + PARKING_MINUTES[mode] * TICKS_PER_MINUTE)
    end, at_door = np.where(shares, shared_end, end), at_door & ~shares
    spots = Spots(
        np.where(at_door, doors.link, end // 2), np.where(at_door, doors.fraction, end % 2)
    )
    return spots, np.where(shares, shared_ticks, ticks)


def _parkable(graph: Graph, walk: Graph, surroundings: Surroundings) -> Mask:
    """Links at ground level that a vehicle can both reach and leave.

    Of those that are joined on foot, only the largest such network counts: a one-way street
    that runs off the map, or a yard behind a gate, would be a trap.
    """
    usable = np.isfinite(surroundings.penalty_m) & ~surroundings.raised
    usable &= graph.ticks.min(axis=1) < CLOSED
    first, second = connected_components(link_matrix(graph), connection="strong")[1][graph.ends].T
    circuit_m = surroundings.links.length_m * (usable & (first == second))
    network_m = np.bincount(first, circuit_m)[first] * (circuit_m > 0)
    on_foot = connected_components(link_matrix(walk), directed=False)[1][walk.ends[:, 0]]
    largest_m = np.zeros(on_foot.max() + 1)
    np.maximum.at(largest_m, on_foot, network_m)
    parkable: Mask = usable & (network_m == largest_m[on_foot])
    return parkable


def _nearest(walk: Graph, ends: Ints) -> Nearest:
    end_at = np.full(len(walk.hierarchy.level), -1, dtype=np.int32)
    end_at[walk.ends.ravel()[ends]] = ends
    ticks, _, source = dijkstra(
        link_matrix(walk),
        indices=np.flatnonzero(end_at >= 0),
        min_only=True,
        return_predecessors=True,
    )
    return Nearest(np.where(source >= 0, end_at[source.clip(0)], -1), ticks.astype(np.float32))


def _look_up(nearest: Nearest, walk: Graph, doors: Spots) -> tuple[Ints, Floats]:
    junctions = walk.ends[doors.link]
    ticks = end_ticks(walk, doors, leaving=True) + nearest.ticks[junctions]
    better = np.arange(len(ticks)), ticks.argmin(axis=1)
    return nearest.end[junctions[better]], ticks[better]


def _spaced(latlon: Floats, apart_m: float) -> list[int]:
    """Those of the points that have no earlier chosen one within `apart_m`."""
    chosen: list[int] = []
    if len(latlon):
        east, north = Projection(*latlon[0]).to_metres(latlon).T
        free = np.ones(len(latlon), dtype=bool)
        while free.any():
            chosen.append(index := int(free.argmax()))
            free &= (east - east[index]) ** 2 + (north - north[index]) ** 2 > apart_m**2
    return chosen
