"""A router for each trip, over the ways that are open during it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tripplanner.city.places import Place
from tripplanner.city.streets.caches import Recent
from tripplanner.city.streets.doors import Doors
from tripplanner.city.streets.enclosures import Enclosures, Opened
from tripplanner.city.streets.graphs import with_timed_arcs
from tripplanner.city.streets.network import StreetNetwork
from tripplanner.city.streets.parking import build_vehicle
from tripplanner.city.streets.passages import Occasion
from tripplanner.city.streets.router import Router
from tripplanner.city.streets.step_free import StepFreeDoors, without_steps
from tripplanner.city.travel import Mode, TravelProfile
from tripplanner.job import Job


class Routers:
    """Trips that find the same ways open share a router, with all that it remembers."""

    def __init__(self, network: StreetNetwork) -> None:
        self._network, self._doors = network, Doors(network)
        self._latest: Recent[Router] = Recent(1)
        self._step_free: Recent[tuple[StreetNetwork, Doors]] = Recent(1)

    def keep(self, count: int) -> None:
        """That many from now on: each day of a trip may find other gates open."""
        self._latest.most = count

    def for_trip(
        self,
        profile: TravelProfile,
        occasion: Occasion,
        sights: Sequence[Place],
        ends: Sequence[Place],
        job: Job,
    ) -> Router:
        """List the most popular sights first: an enclosure is entered near its best one."""
        network, all_doors, mode = self._network, self._doors, profile.mode
        if profile.step_free:
            network, all_doors = self._step_free.get(mode, lambda: self._without_steps(mode, job))
        opened: dict[Mode, Opened] = {}
        if len(network.walk.timed):
            doors, last = (
                [door for door in all_doors.of_all(places, job) if door.link >= 0]
                for places in (sights, ends)
            )
            links = np.array([door.link for door in doors + last], dtype=np.intp)
            latlon = np.array([(door.lat, door.lon) for door in doors + last])
            enclosures = Enclosures(network, network.walk, Mode.WALK, occasion)
            opened[Mode.WALK] = enclosures.for_walkers(links, latlon, len(last))
        if (vehicle := network.vehicle(mode)) and len(vehicle.graph.timed):
            opened[mode] = Enclosures(network, vehicle.graph, mode, occasion).for_vehicles()
        gates = frozenset(gate for each in opened.values() for gate in each.gates)
        key = profile, gates, *(each.ticks.tobytes() for each in opened.values())
        return self._latest.get(
            key, lambda: Router(_with(network, mode, opened), profile, all_doors, gates)
        )

    def _without_steps(self, mode: Mode, job: Job) -> tuple[StreetNetwork, Doors]:
        network = without_steps(self._network, mode, job)
        return network, StepFreeDoors(network, self._doors)


def _with(network: StreetNetwork, mode: Mode, opened: dict[Mode, Opened]) -> StreetNetwork:
    if Mode.WALK in opened:
        network = replace(network, walk=with_timed_arcs(network.walk, opened[Mode.WALK].ticks))
    if not opened or (stored := network.vehicle(mode)) is None:
        return network
    graph = with_timed_arcs(stored.graph, opened[mode].ticks) if mode in opened else stored.graph
    vehicle = build_vehicle(
        mode, graph, network.walk, network.surroundings, network.stored.of_sights, stored.stands
    )
    return replace(network, bike=vehicle) if mode == Mode.BIKE else replace(network, drive=vehicle)
