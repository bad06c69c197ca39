"""From OpenStreetMap data to a street network."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse.csgraph import connected_components

from tripplanner.city.osm import MISSING, OsmData, OsmWay
from tripplanner.city.places import Place
from tripplanner.city.streets import rules
from tripplanner.city.streets.arrays import Floats, Ints, Mask
from tripplanner.city.streets.graphs import link_matrix
from tripplanner.city.streets.links import Links, cut
from tripplanner.city.streets.network import (
    CLOSED,
    Graph,
    StoredDoors,
    StreetNetwork,
    Surroundings,
)
from tripplanner.city.streets.obstacles import obstacle_ways
from tripplanner.city.streets.parking import build_vehicle
from tripplanner.city.streets.snapping import REACH_M, Door, find_door
from tripplanner.city.streets.squares import is_area, square_ways
from tripplanner.city.streets.step_free import stops_wheels
from tripplanner.city.streets.wiring import Wiring
from tripplanner.city.travel import STREET_MODES, Mode
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.text import tr

_MAIN_SHARE, _MAIN_M = 0.25, 5000.0
"""Beside the largest part of the network, a part this large is a main one too."""
_VILLAGE_M = 1000.0
"""A separate part smaller than this is a courtyard, and no place joins it."""
_ISLAND_PENALTY_M = 40.0
_AWKWARD_M = 20.0
"""For joining a way of last resort, one with hours, or one that is walked in one direction."""


def build_streets(
    data: OsmData, places: Sequence[Place] = (), job: Job | None = None
) -> StreetNetwork:
    """The doors of `places` are stored with it. List the most popular sights first."""
    job = job or Job()
    job.report(tr("Joining up the streets"))
    ways = [way for way in data.ways.values() if rules.street_kind(way.tags) and len(way.rows) > 1]
    ways += square_ways(data, ways)
    ferries = (way for way in data.ways.values() if way.tags.get("route") == "ferry")
    landings = [row for way in ferries for row in way.rows.tolist() if row != MISSING]
    wiring = Wiring(data, ways, np.array([is_area(way.tags) for way in ways], bool), landings)
    if not wiring.has_streets():
        raise BadInputError(
            tr("This map has no streets to walk on. Use an extract that includes the streets.")
        )
    graphs, last_resort = {}, {mode: wiring.last_resort(mode) for mode in STREET_MODES}
    for done, mode in enumerate(STREET_MODES):
        job.report(tr("Joining up the streets"), done / len(STREET_MODES))
        graphs[mode] = wiring.graph(mode, last_resort[mode], job)
    walk, links = graphs[Mode.WALK], wiring.links
    raised = np.array([rules.is_raised(way.tags) for way in ways])[links.way]
    land = connected_components(link_matrix(walk), directed=False)[1][walk.ends[:, 0]]
    main, penalty_m = _parts(links, walk, land, landings, raised)
    penalty_m += _join_penalties(wiring, ways, walk, last_resort[Mode.WALK])
    surroundings = _surroundings(data, links, penalty_m, raised, _gated(links, walk, land))
    stored = _store_doors(surroundings, places, job)
    bike, drive = (
        build_vehicle(mode, graphs[mode], walk, surroundings, stored.of_sights, ~last_resort[mode])
        for mode in (Mode.BIKE, Mode.DRIVE)
    )
    stepped = _stepped(data, ways, links)
    return StreetNetwork(surroundings, main, land, walk, bike, drive, stored, wiring.timed, stepped)


def _stepped(data: OsmData, ways: Sequence[OsmWay], links: Links) -> Mask:
    stiles = [n.row for n in data.nodes.values() if "barrier" in n.tags and stops_wheels(n.tags)]
    of_square = np.array([is_area(way.tags) for way in ways])[links.way]
    at_stile = np.isin(links.end_rows, stiles).any(axis=1) & ~of_square
    stepped: Mask = np.array([stops_wheels(way.tags) for way in ways])[links.way] | at_stile
    return stepped


def _parts(
    links: Links, walk: Graph, part: Ints, landings: Sequence[int], raised: Mask
) -> tuple[Mask, Floats]:
    """Which links are in a main part of the network, and the penalty for joining each.

    A place joins another part only if no main one is in reach, unless a ferry shows that
    part to be an island. A pier alone shows nothing: many are not joined to their quay.
    """
    walkable = walk.ticks.min(axis=1) < CLOSED
    length_m = np.bincount(part, links.lines.length_m * walkable)[part] * walkable
    main = length_m >= min(length_m.max(), max(_MAIN_M, _MAIN_SHARE * length_m.max()))
    island = np.isin(part, part[np.isin(links.end_rows, landings).any(axis=1)]) & walkable
    choices = [main, island & ~raised, island | (length_m >= _VILLAGE_M)]
    return main, np.select(choices, [0.0, _ISLAND_PENALTY_M, REACH_M], np.inf)


def _gated(links: Links, walk: Graph, land: Ints) -> Mask:
    """The links that a threshold parts from the bulk of their land."""
    walkable, part = walk.ticks.min(axis=1) < CLOSED, walk.part[:, 0]
    part_m = np.bincount(part, links.lines.length_m * walkable)[part]
    bulk_m = np.zeros(land.max() + 1)
    np.maximum.at(bulk_m, land, part_m)
    gated: Mask = part_m < bulk_m[land]
    return gated


def _join_penalties(wiring: Wiring, ways: Sequence[OsmWay], walk: Graph, spare: Mask) -> Floats:
    way = wiring.links.way
    awkward = spare | (walk.ticks.max(axis=1) >= CLOSED)
    awkward[walk.timed] = True
    penalty_m = np.array([rules.join_penalty_m(way.tags) for way in ways])[way]
    for link in walk.timed.tolist():
        # A motor road that walkers get on Sundays is not the way to anything.
        on_foot, _, by_car = rules.speeds_kmh(ways[way[link]].tags)
        penalty_m[link] += REACH_M * (any(by_car) and not any(on_foot))
    return np.where(wiring.is_threshold, np.inf, penalty_m + _AWKWARD_M * awkward)


def _surroundings(
    data: OsmData, links: Links, penalty_m: Floats, raised: Mask, gated: Mask
) -> Surroundings:
    obstacles = obstacle_ways(data)
    pieces = cut(data, [way for way, _ in obstacles])
    kinds = np.array([kind for _, kind in obstacles], dtype=np.int8)[pieces.way]
    return Surroundings(
        links.lines, penalty_m.astype(np.float32), raised, gated, pieces.lines, kinds
    )


def _store_doors(surroundings: Surroundings, places: Sequence[Place], job: Job) -> StoredDoors:
    doors: dict[tuple[str, float, float], Door] = {}
    for done, place in enumerate(places):
        if done % 100 == 0:
            job.report(tr("Finding the way to each sight"), done / len(places))
        if (key := (place.id, *place.latlon)) not in doors:
            doors[key] = find_door(surroundings, place)
    return StoredDoors(
        ids=np.array([key[0] for key in doors], dtype=np.str_),
        latlon=np.array([key[1:] for key in doors]).reshape(-1, 2),
        doors=np.array(list(doors.values())).reshape(-1, len(Door._fields)),
    )
