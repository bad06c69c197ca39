"""A day of walking and riding that needs no city and no feed."""

from dataclasses import replace

from tests.itineraries import BRUSSELS_AUGUST, HOTEL, STATION, day_of, later
from tripplanner.city.geo import distance_m
from tripplanner.city.transit.ride import Line, Ride, Timing, TransitStop, VehicleKind
from tripplanner.city.travel import Mode
from tripplanner.planning.itinerary import Leg, Segment

TRAM = Line(name="92", kind=VehicleKind.TRAM, colour="#ffd400", text_colour="#ffffff")
METRO = Line(name="M6", kind=VehicleKind.METRO, colour="#0b1f66")
BUS = Line(name="48", kind=VehicleKind.BUS)

BOURSE = TransitStop(id="8301", name="Bourse", lat=50.8490, lon=4.3500, platform="2")
SABLON = TransitStop(id="6307", name="Petit Sablon", lat=50.8400, lon=4.3570)
LOUISE = TransitStop(id="8331", name="Louise", lat=50.8360, lon=4.3550)
MIDI = TransitStop(id="8351", name="Gare du Midi", lat=50.8365, lon=4.3380)


def at(minutes):
    return later(BRUSSELS_AUGUST, minutes)


def walk(begin, end, start, goal):
    path = (start.latlon, (start.lat, goal.lon), goal.latlon)
    length_m = distance_m(*path[:2]) + distance_m(*path[1:])
    return Segment(mode=Mode.WALK, depart=at(begin), arrive=at(end), length_m=length_m, path=path)


def ride(begin, end, line, start, goal, headsign="", stops=1, timing=Timing.SCHEDULED):
    untimed = timing in (Timing.MAP, Timing.FREQUENCY)
    told = Ride(
        line=line, headsign=headsign, from_stop=start, to_stop=goal, stops=stops, timing=timing,
        trip_id=None if timing is Timing.MAP else f"trip-{begin}",
        every_minutes=10.0 if untimed else None, feed_name="STIB",
    )  # fmt: skip
    return replace(walk(begin, end, start, goal), mode=Mode.TRANSIT, ride=told)


def leg(*segments):
    return Leg(
        depart=segments[0].depart,
        arrive=segments[-1].arrive,
        minutes=sum((part.arrive - part.depart).seconds / 60 for part in segments),
        length_m=sum(part.length_m for part in segments),
        path=tuple(point for part in segments for point in part.path),
        segments=segments,
    )


def ridden_day(timing=Timing.SCHEDULED, *, tram=TRAM, first_stop=BOURSE, headsign="Fort-Jaco"):
    """A tram at 09:07, a walk, and to the station a bus at 10:17 and the metro at 10:36."""
    day = day_of(["Sablon", "Palais de Justice"])
    one, two = (
        replace(stop, sight=replace(stop.sight, lat=lat, lon=lon), arrive=at(a), begin=at(a),
                leave=at(b))
        for stop, lat, lon, a, b in zip(
            day.visits, (50.8404, 50.8415), (4.3595, 4.3540), (21, 50), (45, 70), strict=True
        )
    )  # fmt: skip
    return replace(
        day,
        mode=Mode.TRANSIT,
        visits=(one, two),
        legs=(
            leg(
                walk(0, 4, HOTEL, first_stop),
                ride(7, 20, tram, first_stop, SABLON, headsign, 5, timing),
                walk(20, 21, SABLON, one.sight),
            ),
            leg(walk(45, 50, one.sight, two.sight)),
            leg(
                walk(70, 74, two.sight, SABLON),
                ride(77, 82, BUS, SABLON, LOUISE, timing=timing),
                ride(96, 101, METRO, LOUISE, MIDI, "Roi Baudouin", 3, timing),
                walk(101, 103, MIDI, STATION),
            ),
        ),
        fallback=(ride(88, 108, BUS, SABLON, MIDI, timing=timing), walk(108, 110, MIDI, STATION)),
        arrive=at(103),
        deadline=at(120),
    )
