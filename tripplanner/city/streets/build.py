"""From OpenStreetMap data to a street network."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse.csgraph import connected_components

from tripplanner.city.osm import MISSING, OsmData, OsmWay
from tripplanner.city.places import Place
from tripplanner.city.streets import rules
from tripplanner.city.streets.arrays import Floats, Mask
from tripplanner.city.streets.contraction import contract
from tripplanner.city.streets.graphs import link_matrix
from tripplanner.city.streets.links import Links, cut, number_junctions
from tripplanner.city.streets.network import (
    CLOSED,
    TICKS_PER_MINUTE,
    Graph,
    Spots,
    StoredDoors,
    StreetNetwork,
    Surroundings,
)
from tripplanner.city.streets.obstacles import obstacle_ways
from tripplanner.city.streets.parking import build_vehicle
from tripplanner.city.streets.snapping import REACH_M, Door, find_door
from tripplanner.city.streets.squares import square_ways
from tripplanner.city.travel import Mode
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.text import tr

_MAIN_SHARE, _MAIN_M = 0.25, 5000.0
"""Beside the largest part of the network, a part this large is a main one too."""
_VILLAGE_M = 1000.0
"""A separate part smaller than this is a courtyard, and no place joins it."""
_ISLAND_PENALTY_M = 40.0


def build_streets(
    data: OsmData, places: Sequence[Place] = (), job: Job | None = None
) -> StreetNetwork:
    """The doors of `places` are stored with it. List the most popular sights first."""
    job = job or Job()
    job.report(tr("Joining up the streets"))
    ways = [way for way in data.ways.values() if rules.street_kind(way.tags) and len(way.rows) > 1]
    ways += square_ways(data, ways)
    barriers = [node for node in data.nodes.values() if "barrier" in node.tags]
    blocked = {mode: [n.row for n in barriers if rules.blocks(n.tags, mode)] for mode in Mode}
    ferries = (way for way in data.ways.values() if way.tags.get("route") == "ferry")
    landings = [row for way in ferries for row in way.rows.tolist() if row != MISSING]
    links = cut(data, ways, [*landings, *(row for rows in blocked.values() for row in rows)])
    ticks = _link_ticks(links, ways)
    if not (ticks[Mode.WALK] < CLOSED).any():
        raise BadInputError(
            tr("This map has no streets to walk on. Use an extract that includes the streets.")
        )
    graphs = {}
    for done, mode in enumerate(Mode):
        job.report(tr("Joining up the streets"), done / len(Mode))
        ends = number_junctions(links.end_rows, blocked[mode])
        graphs[mode] = Graph(ends, ticks[mode], contract(ends, ticks[mode], job))
    walk = graphs[Mode.WALK]
    raised = np.array([rules.is_raised(way.tags) for way in ways])[links.way]
    main, remote_m = _parts(links, walk, landings, raised)
    surroundings = _surroundings(data, links, ways, remote_m, raised)
    stored, sights = _store_doors(surroundings, places, job)
    bike, drive = (
        build_vehicle(mode, graphs[mode], walk, surroundings, sights)
        for mode in (Mode.BIKE, Mode.DRIVE)
    )
    return StreetNetwork(surroundings, main, walk, bike, drive, stored)


def _link_ticks(links: Links, ways: Sequence[OsmWay]) -> dict[Mode, Floats]:
    speeds = [rules.speeds_kmh(way.tags) for way in ways]
    kmh = np.array(speeds).reshape(-1, len(Mode), 2)[links.way]
    minutes = links.lines.length_m[:, None, None] * 60 / 1000 / np.where(kmh > 0, kmh, 1)
    ticks = np.where(kmh > 0, np.rint(minutes * TICKS_PER_MINUTE).clip(1), CLOSED)
    return {mode: ticks[:, index].astype(np.float32) for index, mode in enumerate(Mode)}


def _parts(links: Links, walk: Graph, landings: Sequence[int], raised: Mask) -> tuple[Mask, Floats]:
    """Which links are in a main part of the network, and the penalty for joining each.

    A place joins another part only if no main one is in reach, unless a ferry shows that
    part to be an island. A pier alone shows nothing: many are not joined to their quay.
    """
    walkable = walk.ticks[:, 0] < CLOSED
    part = connected_components(link_matrix(walk), directed=False)[1][walk.ends[:, 0]]
    length_m = np.bincount(part, links.lines.length_m * walkable)[part] * walkable
    main = length_m >= min(length_m.max(), max(_MAIN_M, _MAIN_SHARE * length_m.max()))
    island = np.isin(part, part[np.isin(links.end_rows, landings).any(axis=1)]) & walkable
    choices = [main, island & ~raised, island | (length_m >= _VILLAGE_M)]
    return main, np.select(choices, [0.0, _ISLAND_PENALTY_M, REACH_M], np.inf)


def _surroundings(
    data: OsmData, links: Links, ways: Sequence[OsmWay], remote_m: Floats, raised: Mask
) -> Surroundings:
    penalty_m = np.array([rules.join_penalty_m(way.tags) for way in ways])[links.way] + remote_m
    obstacles = obstacle_ways(data)
    pieces = cut(data, [way for way, _ in obstacles])
    kinds = np.array([kind for _, kind in obstacles], dtype=np.int8)[pieces.way]
    return Surroundings(links.lines, penalty_m.astype(np.float32), raised, pieces.lines, kinds)


def _store_doors(
    surroundings: Surroundings, places: Sequence[Place], job: Job
) -> tuple[StoredDoors, Spots]:
    """Also gives the spots of the sights among the places."""
    doors: dict[tuple[str, float, float], Door] = {}
    for done, place in enumerate(places):
        if done % 100 == 0:
            job.report(tr("Finding the way to each sight"), done / len(places))
        if (key := (place.id, *place.latlon)) not in doors:
            doors[key] = find_door(surroundings, place)
    stored = StoredDoors(
        ids=np.array([key[0] for key in doors], dtype=np.str_),
        latlon=np.array([key[1:] for key in doors]).reshape(-1, 2),
        doors=np.array(list(doors.values())).reshape(-1, len(Door._fields)),
    )
    sights = [door for door in doors.values() if door.of_sight and door.link >= 0]
    links = np.array([door.link for door in sights], dtype=np.intp)
    return stored, Spots(links, np.array([door.fraction for door in sights]))
