"""Timetables as the router takes them: plain arrays, with times in seconds on one clock."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int32]

NEVER = 1 << 29
"""A time that nothing reaches, and that can still be added to."""


class Service(NamedTuple):
    """Trips that make the same calls, in order: none overtakes another."""

    # By call:
    stops: Ints
    slack_s: Ints
    """How long before it leaves one must be there; `NEVER` where nobody may board."""
    alights: NDArray[np.bool_]
    # By trip and call:
    arrive_s: Ints
    depart_s: Ints
    # By trip:
    wait_s: Ints
    """All 0 for fixed times. Otherwise a trip leaves this long after one gets to its stop,"""
    span_s: Ints
    """and up to this much later than its times. Such trips are all equally quick."""


class Changes(NamedTuple):
    """From leaving a vehicle to standing at the next one's stop, in order of `source`."""

    source: Ints
    target: Ints
    seconds: Ints
    walked_s: Ints


class Network(NamedTuple):
    """Each `first_…` has an entry for every service or stop, and one past the last."""

    first_call: Ints
    first_trip: Ints
    first_time: Ints
    stops: Ints
    slack_s: Ints
    alights: NDArray[np.bool_]
    arrive_s: Ints
    """By service, call and trip, as is `depart_s`."""
    depart_s: Ints
    wait_s: Ints
    span_s: Ints
    first_service: Ints
    services: Ints
    """Those that call at each stop."""
    first_change: Ints
    changes: Changes


def network(services: Sequence[Service], changes: Changes, stop_count: int) -> Network:
    def joined(name: str, dtype: type = np.int32) -> NDArray[Any]:
        parts = (getattr(service, name).T.ravel() for service in services)
        return np.concatenate([np.empty(0, dtype), *parts], dtype=dtype)

    def firsts(counts: Sequence[int] | NDArray[np.intp]) -> Ints:
        return np.append(0, np.cumsum(counts)).astype(np.int32)

    stops, calls = joined("stops"), [len(service.stops) for service in services]
    owners = np.repeat(np.arange(len(services), dtype=np.int32), calls)
    return Network(
        firsts(calls),
        firsts([len(service.wait_s) for service in services]),
        firsts([service.depart_s.size for service in services]),
        stops,
        joined("slack_s"),
        joined("alights", np.bool_),
        joined("arrive_s"),
        joined("depart_s"),
        joined("wait_s"),
        joined("span_s"),
        firsts(np.bincount(stops, minlength=stop_count)),
        owners[np.argsort(stops, kind="stable")],
        firsts(np.bincount(changes.source, minlength=stop_count)),
        Changes._make(np.ascontiguousarray(column, dtype=np.int32) for column in changes),
    )


def changes_at_one_stop(stop_count: int) -> Changes:
    """In no time."""
    stops, none = np.arange(stop_count, dtype=np.int32), np.zeros(stop_count, dtype=np.int32)
    return Changes(stops, stops, none, none)


def without_overtaking(arrive_s: Ints, depart_s: Ints) -> list[NDArray[np.intp]]:
    """Trips in as few groups as come easily, each in an order that holds at every call."""
    times = np.hstack([depart_s, arrive_s])
    left = np.argsort(times.sum(axis=1), kind="stable")
    groups = []
    while len(left):
        kept, rest = left, []
        while len(late := np.flatnonzero((np.diff(times[kept], axis=0) < 0).any(axis=1))):
            rest.append(kept[late + 1])
            kept = np.delete(kept, late + 1)
        groups.append(kept)
        left = left[np.isin(left, np.concatenate(rest))] if rest else left[:0]
    return groups
