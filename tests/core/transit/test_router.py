"""RAPTOR against a plain connection scan, and against trying every journey."""

import random

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.transit import stop_to_stop
from tests.reference import reference
from tripplanner.core.transit import sweeps
from tripplanner.core.transit.network import NEVER, Changes, Service, network, without_overtaking
from tripplanner.core.transit.router import Taste, TransitRouter
from tripplanner.sources.gtfs import read_gtfs

STOPS = 7


def ints(values):
    return np.array(values, dtype=np.int32)


class Town:
    """Lines that loop and overtake, stops without boarding, and changes that cannot be made."""

    def __init__(self, seed):
        rng = random.Random(seed)
        self.trips, services = [], []
        for _ in range(rng.randint(1, 6)):
            stops = ints(rng.choices(range(STOPS), k=rng.randint(2, 6)))
            slack = ints([rng.choice([0, 0, 3, NEVER]) for _ in stops])
            alights = np.array([rng.random() < 0.85 for _ in stops])
            steps = [
                [rng.randint(0, 80), *(rng.randint(i % 2, 9) for i in range(2 * len(stops) - 1))]
                for _ in range(rng.randint(1, 6))
            ]
            times = ints(np.cumsum(steps, axis=1))
            arrive, depart = times[:, ::2], times[:, 1::2]
            self.trips += [
                (stops, slack, alights, *pair) for pair in zip(arrive, depart, strict=True)
            ]
            for some in without_overtaking(arrive, depart):
                none = ints([0] * len(some))
                services.append(
                    Service(stops, slack, alights, arrive[some], depart[some], none, none)
                )
        self.changes = [
            (a, b, rng.randint(0, 9), rng.randint(0, 5))
            for a in range(STOPS)
            for b in range(STOPS)
            if rng.random() < (0.85 if a == b else 0.15)
        ]
        self.access, self.egress = (
            ints([rng.choice([rng.randint(0, 20), NEVER]) for _ in range(STOPS)]) for _ in "ab"
        )
        changes = Changes._make(ints(self.changes).reshape(-1, 4).T)
        self.router = TransitRouter(network(services, changes, STOPS))

    def scanned(self, depart):
        ready, arrived, aboard = [depart + int(s) for s in self.access], [NEVER] * STOPS, set()
        connections = sorted(
            (trip[4][call], number, call)
            for number, trip in enumerate(self.trips)
            for call in range(len(trip[0]) - 1)
        )
        for leaves, number, call in connections:
            stops, slack, alights, arrive, _ = self.trips[number]
            if ready[stops[call]] + slack[call] <= leaves:
                aboard.add(number)
            if number in aboard and alights[call + 1]:
                stop, time = stops[call + 1], arrive[call + 1]
                arrived[stop] = min(arrived[stop], time)
                for a, b, seconds, _ in self.changes:
                    ready[b] = min(ready[b], time + seconds) if a == stop else ready[b]
        return arrived

    def costs(self, stop, time, extra, taste, rides):
        for stops, slack, alights, arrive, depart in self.trips:
            for on in np.flatnonzero((stops == stop) & (time + slack <= depart)):
                for off in (off for off in range(on + 1, len(stops)) if alights[off]):
                    yield int(arrive[off] + extra) + (1 + taste.walk_weight) * int(
                        self.egress[stops[off]]
                    )
                    for a, b, seconds, walked in self.changes if rides > 1 else ():
                        if a == stops[off]:
                            more = extra + taste.change_s + taste.walk_weight * walked
                            yield from self.costs(b, arrive[off] + seconds, more, taste, rides - 1)


@settings(max_examples=300)
@given(st.integers(0, 10**6), st.integers(0, 40))
def test_earliest_arrivals_equal_a_connection_scan(seed, depart):
    town = Town(seed)
    assert town.router.earliest_arrivals(town.access, depart).tolist() == town.scanned(depart)


@settings(max_examples=150)
@given(st.integers(0, 10**6), st.integers(0, 3), st.integers(0, 10))
def test_the_journey_of_least_cost_is_found_and_its_rides_follow_each_other(seed, weight, change):
    town, taste = Town(seed), Taste(weight, change, most_rides=2)
    starts = ((stop, walk) for stop, walk in enumerate(town.access.tolist()) if walk < NEVER)
    costs = [c for stop, walk in starts for c in town.costs(stop, walk, weight * walk, taste, 2)]
    found = town.router.journey(town.access, town.egress, 0, taste)
    if min(costs, default=NEVER) >= NEVER:
        assert found is None
        return
    assert found.arrive_s + weight * found.walked_s + change * (len(found.hops) - 1) == min(costs)
    times = [time for hop in found.hops for time in (hop.depart_s, hop.arrive_s)]
    assert times == sorted(times)
    assert town.access[found.hops[0].from_stop] <= times[0]


@given(st.integers(0, 10**6))
def test_least_times_are_shortest_paths_that_end_with_a_ride(seed):
    rng = np.random.default_rng(seed)
    rides, walks, access = (
        np.where(rng.random(shape) < 0.3, rng.integers(0, 50, shape), np.inf).astype(np.float32)
        for shape in ((STOPS, STOPS), (STOPS, STOPS), (3, STOPS))
    )
    ready = access
    for _ in range(STOPS + 1):
        arrived = (ready[:, :, None] + rides).min(axis=1)
        ready = np.minimum(ready, (arrived[:, :, None] + walks).min(axis=1))
    assert np.array_equal(sweeps.least_by_riding(access, rides, walks), arrived)


def test_every_recorded_arrival_in_porto():
    feed, _ = read_gtfs(reference("data", "gtfs", "porto-stcp.zip"), None)
    expected = reference("data", "gtfs", "expected", "porto_stop_to_stop_20240515_1000.csv")
    assert stop_to_stop(feed, expected) == (29_405, 29_405)
