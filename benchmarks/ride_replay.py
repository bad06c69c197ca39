"""One ride of a plan's JSON, held against a raw feed."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

from benchmarks.raw_feed import Call, Frequency, RawFeed, metres

Json = dict[str, Any]

ROUNDING_S = 1.01
_DAYS_BACK = (-1, 0, 1, 2)
"""A trip may be yesterday's, and on the night when the clocks go forward, tomorrow's."""


class Fault(NamedTuple):
    kind: str
    detail: str


def moment(text: str) -> float:
    return datetime.fromisoformat(text).timestamp()


def ride_faults(ride: Json, feed: RawFeed, ready: float, *, step_free: bool) -> list[Fault]:
    """`ready` is when the traveller is at the stop."""
    trip, ends = feed.trips[ride["trip_id"]], (ride["from_stop"], ride["to_stop"])
    calls = feed.calls[ride["trip_id"]]
    # A trip may call at a stop twice, so the ride is true if any one reading of it is.
    readings = [
        [*_call_faults(ride, calls, on, off, trip), *_time_faults(ride, feed, on, off, ready)]
        for on in range(len(calls))
        if calls[on].stop == ends[0]["id"]
        for off in range(on + 1, len(calls))
        if calls[off].stop == ends[1]["id"]
    ]
    if not readings:
        return [Fault("stops", "the trip does not go from the one to the other")]
    faults = min(readings, key=len)
    route = feed.routes[trip["route_id"]]
    if _plain(ride["line"]) != _plain(route["route_short_name"] or route["route_long_name"]):
        faults.append(Fault("signs", f"the trip is of line {route['route_short_name']!r}"))
    for end in ends:
        if metres((end["lat"], end["lon"]), feed.position(end["id"])) > 1:
            faults.append(Fault("stops", f"{end['id']} is elsewhere"))
    if step_free and (
        trip["wheelchair_accessible"] == "2" or any(feed.has_steps(end["id"]) for end in ends)
    ):
        faults.append(Fault("steps", "the vehicle or a stop is not for wheelchairs"))
    return faults


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())


def _call_faults(
    ride: Json, calls: Sequence[Call], on: int, off: int, trip: dict[str, str]
) -> Iterator[Fault]:
    if not calls[on].boards or not calls[off].alights:
        yield Fault("boarding", "nobody may get on, or off, there")
    if ride["stop_count"] != off - on:
        yield Fault("signs", f"it is {off - on} stops, not {ride['stop_count']}")
    sign = calls[on].headsign or trip["trip_headsign"]
    if sign and _plain(sign) != _plain(ride["headsign"]):
        yield Fault("signs", f"the vehicle shows {sign!r}, not {ride['headsign']!r}")


def _time_faults(ride: Json, feed: RawFeed, on: int, off: int, ready: float) -> list[Fault]:
    calls, service = feed.calls[ride["trip_id"]], feed.trips[ride["trip_id"]]["service_id"]
    blank = calls[on].depart_s is None or calls[off].arrive_s is None
    today = datetime.fromisoformat(ride["depart"]).astimezone(feed.zone).date()
    verdicts = []
    for day in (today - timedelta(back) for back in _DAYS_BACK):
        times = [
            t - feed.origin(day) for t in (ready, *map(moment, (ride["depart"], ride["arrive"])))
        ]
        for inexact, faults in _vehicles(
            ride, feed, _bounds(calls, on), _bounds(calls, off), *times
        ):
            verdicts.append(faults + _day_faults(ride, feed, service, day, blank or inexact))
    return min(verdicts, key=len, default=[Fault("times", "the trip has no such times")])


def _day_faults(ride: Json, feed: RawFeed, service: str, day: date, vague: bool) -> list[Fault]:
    stand_ins = feed.stand_ins(day)
    if feed.runs(service, day):
        # On a feed's thin first or last days, another week may stand in for a trip that does run.
        right = (vague, True) if stand_ins else (vague,)
    elif any(feed.runs(service, other) for other in stand_ins):
        right = (True,)
    else:
        return [Fault("day", f"service {service} does not run on {day}")]
    if ride["estimated"] not in right:
        return [Fault("estimate", f"`estimated` should be {right[0]}")]
    return []


class _Bounds(NamedTuple):
    """Of a call's times: equal where the feed has them, else those of the timed calls around."""

    arrive_s: tuple[int, int]
    depart_s: tuple[int, int]


def _bounds(calls: Sequence[Call], at: int) -> _Bounds:
    arrive_s, depart_s = calls[at].arrive_s, calls[at].depart_s
    if arrive_s is not None and depart_s is not None:
        return _Bounds((arrive_s, arrive_s), (depart_s, depart_s))
    before = [call.depart_s for call in calls[:at] if call.depart_s is not None]
    after = [call.arrive_s for call in calls[at:] if call.arrive_s is not None]
    if not before or not after:
        return _Bounds((1, -1), (1, -1))
    # Some feeds write 00:10 for the end of a trip that began at 23:40.
    span = before[-1], after[0] + 86400 * (after[0] < before[-1])
    return _Bounds(span, span)


def _vehicles(
    ride: Json, feed: RawFeed, on: _Bounds, off: _Bounds, ready_s: float, *times_s: float
) -> Iterator[tuple[bool, list[Fault]]]:
    """For each vehicle that fits the times: whether it has none of its own, and what is amiss."""
    depart_s, arrive_s = times_s

    def fits(shift_s: float) -> bool:
        return all(
            first - ROUNDING_S <= time_s - shift_s <= last + ROUNDING_S
            for time_s, (first, last) in ((depart_s, on.depart_s), (arrive_s, off.arrive_s))
        )

    frequencies = feed.frequencies.get(ride["trip_id"], [])
    if not frequencies and fits(0):
        yield False, []
    first_s = feed.calls[ride["trip_id"]][0].depart_s or 0
    for every in frequencies:
        if every.exact:
            if any(fits(s - first_s) for s in range(every.start_s, every.end_s, every.headway_s)):
                yield False, []
        elif arrive_s - depart_s >= off.arrive_s[0] - on.depart_s[1] - ROUNDING_S:
            offset_s = on.depart_s[0] - first_s
            if ready_s - offset_s < every.end_s and every.start_s <= depart_s - offset_s:
                yield True, _wait_faults(ride, every, ready_s - offset_s, depart_s - offset_s)


def _wait_faults(ride: Json, every: Frequency, ready_s: float, depart_s: float) -> list[Fault]:
    """In the times of the trip's first stop."""
    faults = []
    if ready_s > every.start_s and depart_s - ready_s < every.headway_s - ROUNDING_S:
        wait = f"{depart_s - ready_s:.0f} s to wait for one that comes every {every.headway_s} s"
        faults.append(Fault("frequency", wait))
    if abs(60 * (ride["every_minutes"] or 0) - every.headway_s) > 30:
        faults.append(Fault("frequency", f"it comes every {every.headway_s} s"))
    return faults
