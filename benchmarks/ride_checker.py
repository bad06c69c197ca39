"""Replays a plan's JSON against raw feeds. It shares no code with the program."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from benchmarks.raw_feed import Point, RawFeed, metres
from benchmarks.ride_replay import ROUNDING_S, Fault, Json, moment, ride_faults

SLACK_S = 120
_DOOR_M = 60
"""A place's point may lie this far from its door, beyond the reach of its outline."""
_STOP_M = 15


@dataclass(frozen=True, kw_only=True)
class Terms:
    """What the traveller asked for."""

    start: float
    deadline: float
    buffer_minutes: float = 15
    pace_kmh: float = 4.5
    max_walk_km: float | None = None
    step_free: bool = False
    must: Sequence[str] = ()
    reach_m: Mapping[str, float] = field(default_factory=dict)
    """By id, how far a place's outline reaches from its point."""


class _Whereabouts(NamedTuple):
    time: float
    point: Point | None
    within_m: float = _STOP_M


def rides_of(segments: Sequence[Json]) -> list[Json]:
    return [segment for segment in segments if segment["mode"] == "transit"]


def faults_of(plan: Json, feeds: Sequence[RawFeed], terms: Terms) -> list[Fault]:
    replay = _Replay(plan, feeds, terms)
    return [*replay.day(), *replay.legs(), *replay.fallback()]


def _point(thing: Json) -> Point:
    return thing["lat"], thing["lon"]


def _told(segment: Json) -> str:
    if segment["mode"] != "transit":
        return f"the walk at {segment['depart']}"
    ends = f"{segment['from_stop']['id']} → {segment['to_stop']['id']}"
    return f"line {segment['line']} ({segment['trip_id']}) {ends} at {segment['depart']}"


@dataclass(frozen=True)
class _Replay:
    plan: Json
    feeds: Sequence[RawFeed]
    terms: Terms

    def day(self) -> Iterator[Fault]:
        plan, terms = self.plan, self.terms
        if moment(plan["depart"]) < terms.start - ROUNDING_S:
            yield Fault("chain", "it leaves before the start")
        if moment(plan["arrive"]) > terms.deadline - 60 * terms.buffer_minutes + ROUNDING_S:
            yield Fault("late", f"it arrives at {plan['arrive']}")
        if abs(moment(plan["deadline"]) - terms.deadline) > ROUNDING_S:
            yield Fault("late", f"{plan['deadline']} is not the deadline")
        walks = [s for leg in plan["legs"] for s in leg["segments"] if s["mode"] != "transit"]
        if sum(walk["distance_m"] for walk in walks) > plan["walk_m"] + len(walks):
            yield Fault("walking", "the walks add up to more than `walk_m`")
        if terms.max_walk_km is not None and plan["walk_m"] > 1000 * terms.max_walk_km + 1:
            yield Fault("walking", f"{plan['walk_m']} m is over the limit")
        if lacking := set(terms.must) - {s["id"] for s in plan["stops"] if s["visited"]}:
            yield Fault("must", f"{sorted(lacking)} not visited")

    def legs(self) -> Iterator[Fault]:
        plan = self.plan
        visits = [stop for stop in plan["stops"] if stop["visited"]]
        here = self._at(plan["from"], plan["depart"])
        if len(plan["legs"]) < len(visits) + (plan["to"] is not None):
            yield Fault("chain", "a leg is lacking")
        for number, leg in enumerate(plan["legs"]):
            visit = visits[number] if number < len(visits) else None
            there = self._at(visit or plan["to"], (visit or plan)["arrive"])
            yield from self._journey(leg["segments"], here, there, plan["meal"])
            if visit:
                here = self._at(visit, visit["leave"], visit["rest_minutes"])

    def fallback(self) -> Iterator[Fault]:
        plan = self.plan
        rides = rides_of(plan["legs"][-1]["segments"]) if plan["to"] and plan["legs"] else []
        if plan["meal"]:
            # A meal can be cut short, so it is the vehicle after it that must not be missed.
            rides = [r for r in rides if moment(r["depart"]) >= moment(plan["meal"]["end"])]
        if not rides:
            return
        if not plan.get("fallback"):
            yield Fault("fallback", "the last leg rides, and there is none")
            return
        missed, segments = rides[0], plan["fallback"]["segments"]
        here = _Whereabouts(moment(missed["depart"]), _point(missed["from_stop"]))
        there = self._at(plan["to"], plan["fallback"]["arrive"])
        if there.time > self.terms.deadline + ROUNDING_S:
            yield Fault(
                "fallback", f"it arrives after the deadline, at {plan['fallback']['arrive']}"
            )
        if any(_told(ride) == _told(missed) for ride in rides_of(segments)):
            yield Fault("fallback", "it takes the vehicle that was missed")
        for fault in self._journey(segments, here, there, None, at_stop=True):
            yield Fault("fallback", f"{fault.kind}: {fault.detail}")

    def _at(self, place: Json | None, time: str, later_minutes: float = 0) -> _Whereabouts:
        when = moment(time) + 60 * later_minutes
        if place is None:
            return _Whereabouts(when, None)
        return _Whereabouts(when, _point(place), _DOOR_M + self.terms.reach_m.get(place["id"], 0))

    def _journey(
        self,
        segments: Sequence[Json],
        here: _Whereabouts,
        there: _Whereabouts,
        meal: Json | None,
        *,
        at_stop: bool = False,
    ) -> Iterator[Fault]:
        walked_m, last_ride = 0.0, None
        for segment in segments:
            depart, arrive = moment(segment["depart"]), moment(segment["arrive"])
            if meal and max(depart, moment(meal["begin"])) < min(arrive, moment(meal["end"])) - 2:
                yield Fault("chain", f"{_told(segment)} is during the meal")
            if meal and here.time - ROUNDING_S <= moment(meal["begin"]) < depart:
                table = _Whereabouts(moment(meal["end"]), _point(meal), 2 * _DOOR_M)
                yield from _walked(here, table, walked_m)
                here, walked_m, last_ride, meal = table, 0.0, None, None
            if not here.time - ROUNDING_S <= depart <= arrive:
                yield Fault("chain", f"{_told(segment)} begins before what precedes it ends")
            if segment["mode"] == "transit":
                yield from _walked(here, _Whereabouts(0, _point(segment["from_stop"])), walked_m)
                slack_s = 0 if at_stop and not walked_m and not last_ride else SLACK_S
                for fault in self._ride(segment, here.time, slack_s, last_ride):
                    yield Fault(fault.kind, f"{_told(segment)}: {fault.detail}")
                here, walked_m = _Whereabouts(arrive, _point(segment["to_stop"])), 0.0
                last_ride = segment
            else:
                if segment["distance_m"] - 1 > (arrive - depart + 2) * self.terms.pace_kmh / 3.6:
                    yield Fault("walking", f"{_told(segment)} is faster than the pace")
                here, walked_m = here._replace(time=arrive), walked_m + segment["distance_m"]
        yield from _walked(here, there, walked_m)
        if here.time > there.time + ROUNDING_S:
            yield Fault("chain", f"{_told(segments[-1])} ends after what follows it begins")

    def _ride(self, ride: Json, ready: float, slack_s: int, before: Json | None) -> Iterator[Fault]:
        depart, feed = moment(ride["depart"]), self._feed_of(ride)
        if depart - ready < slack_s - ROUNDING_S:
            yield Fault("slack", f"{depart - ready:.0f} s at the stop")
        ends = _point(ride["from_stop"]), _point(ride["to_stop"])
        if ride["distance_m"] < 0.9 * metres(*ends) - 2 * _DOOR_M:
            yield Fault("chain", "it is shorter than the straight line")
        if ride["trip_id"] is None:
            if not ride["estimated"] or not ride["every_minutes"]:
                yield Fault("estimate", "it is in no feed, yet not shown as an estimate")
        elif feed is None:
            yield Fault("stops", "no feed has that trip and those stops")
        else:
            yield from ride_faults(ride, feed, ready, step_free=self.terms.step_free)
            if before is not None and self._feed_of(before) is feed:
                least_s = feed.change_s(
                    (before["trip_id"], ride["trip_id"]),
                    (before["to_stop"]["id"], ride["from_stop"]["id"]),
                )
                if depart - moment(before["arrive"]) < least_s - ROUNDING_S:
                    yield Fault("change", f"transfers.txt asks for {least_s:.0f} s")

    def _feed_of(self, ride: Json) -> RawFeed | None:
        stops = {ride["from_stop"]["id"], ride["to_stop"]["id"]}
        found = (f for f in self.feeds if ride["trip_id"] in f.trips and stops <= f.stops.keys())
        return next(found, None)


def _walked(here: _Whereabouts, there: _Whereabouts, walked_m: float) -> Iterator[Fault]:
    if here.point is not None and there.point is not None:
        apart_m = metres(here.point, there.point)
        if walked_m < 0.99 * apart_m - here.within_m - there.within_m:
            detail = f"{walked_m:.0f} m are walked from {here.point} to {there.point}"
            yield Fault("chain", f"{detail}, which are {apart_m:.0f} m apart")
