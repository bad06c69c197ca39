"""Lines along the straight town's street, made 6 km long, where every ride can be told by hand."""

import functools
from dataclasses import replace

import numpy as np

from tests.osm_data import Sketch
from tests.planning import town as straight
from tripplanner.city.places import point_at
from tripplanner.city.transit.calendar import Calendar
from tripplanner.city.transit.feed import Feed, LazyFeed, Pattern, Transfer
from tripplanner.city.transit.ride import Line, TransitStop, VehicleKind
from tripplanner.city.travel import TravelProfile
from tripplanner.planning.planner import Planner

ISLAND = (1000, 2000)


def place(position, name="Place"):
    return point_at(*Sketch().latlon(_position(position)), name)


def _position(at):
    return at if isinstance(at, tuple) else (at, 0)


def _seconds(text):
    hours, minutes = map(int, text.split(":"))
    return 3600 * hours + 60 * minutes


def every(minutes, first="08:00", last="20:00"):
    return [
        f"{s // 3600}:{s // 60 % 60}"
        for s in range(_seconds(first), _seconds(last) + 1, 60 * minutes)
    ]


def line(name, calls, leaves, **more):
    """`calls` gives the minutes from leaving to each stop, which is known by its position."""
    return {"name": name, "calls": calls, "leaves": leaves} | more


def feed(*lines, transfers=(), steps=(), **fields):
    spots = list(dict.fromkeys(at for each in lines for at in each["calls"]))
    stops = tuple(
        TransitStop(id=str(at), name=str(at), lat=lat, lon=lon, has_steps=at in steps)
        for at in spots
        for lat, lon in [place(at).latlon]
    )
    rules = (Transfer(spots.index(a), spots.index(b), least) for a, b, least in transfers)
    defaults = {"timezone": "Europe/Berlin", "calendar": Calendar.weekly(np.ones((1, 7), bool))}
    return Feed(
        name="Town Transit",
        stops=stops,
        lines=tuple(
            Line(name=each["name"], kind=each.get("kind", VehicleKind.BUS)) for each in lines
        ),
        patterns=tuple(_pattern(i, each, spots, stops) for i, each in enumerate(lines)),
        transfers=tuple(rules),
        **defaults | fields,
    )


def _pattern(number, given, spots, stops):
    def by_trip(value, dtype=np.int32):
        return np.full(len(given["leaves"]), value, dtype)

    calls, order = given["calls"], np.arange(len(given["calls"]), dtype=np.int32)
    leaves = np.array([_seconds(text) for text in given["leaves"]])
    times = (leaves[:, None] + 60 * np.array(list(calls.values()))).astype(np.int32)
    flags = {
        key: np.array([at not in given.get(f"not_{key}", ()) for at in calls])
        for key in ("boards", "alights", "timed")
    }
    return Pattern(
        line=number,
        stops=np.array([spots.index(at) for at in calls], np.int32),
        calls=order,
        headsigns=("End",) * len(calls),
        shape_rows=order,
        shape=np.array([stops[spots.index(at)].latlon for at in calls]),
        trip_ids=tuple(f"{given['name']} {text}" for text in given["leaves"]),
        services=by_trip(0),
        has_steps=by_trip(given.get("has_steps", False), bool),
        headway_s=by_trip(60 * given.get("headway", 0)),
        until_s=by_trip(_seconds(given.get("until", "0:00"))),
        arrive_s=times,
        depart_s=times,
        **flags,
    )


@functools.cache
def _streets():
    sketch = Sketch()
    sketch.way([(x, 0) for x in range(0, 6001, 100)], highway="residential")
    sketch.way([ISLAND, (1300, 2000)], highway="footway")
    sketch.way([(1000, 0), ISLAND], route="ferry")
    sketch.way([(5000, 0), (5000, 100), (5000, 300)], highway="footway")
    sketch.node((5000, 100), {"barrier": "gate", "foot:conditional": "no @ (20:00-08:00)"})
    return straight.town(sketch=sketch)._city


def town(*feeds, sights=(), eateries=()):
    lazy = tuple(LazyFeed(str(id(each)), lambda each=each: each) for each in feeds)
    on_map = lazy[0] if feeds and feeds[0].from_map else None
    fields = {"feeds": () if on_map else lazy, "map_lines": on_map, "eateries": tuple(eateries)}
    return Planner(replace(_streets(), sights=tuple(sights), **fields))


def request(hours=3.0, to=6000, step_free=False, **changes):
    travel = TravelProfile("transit", walk_kmh=6, step_free=step_free)
    fields = {"destination": place(to, "Station"), "travel": travel}
    return straight.request(hours, **fields | changes)


def rides(segments):
    """Such as "A 10:05 0>6000", of some segments or of a whole day."""
    if hasattr(segments, "legs"):
        segments = [part for leg in segments.legs for part in leg.segments]
    return [
        f"{ride.line.name} {part.depart:%H:%M} {ride.from_stop.id}>{ride.to_stop.id}"
        for part in segments
        if (ride := part.ride)
    ]
