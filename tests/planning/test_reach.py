"""Journeys on real maps that a car cannot make, or not all the way."""

from datetime import datetime

import pytest

from tests.osm_data import Sketch
from tests.planning.town import request, sight, town
from tripplanner.city.travel import STREET_MODES, Mode, TravelProfile
from tripplanner.errors import NoPlanError
from tripplanner.planning.planner import Planner

BY_CAR = TravelProfile("drive")


def named(city, name):
    return next(place for place in city.places if name.lower() in place.name.lower())


@pytest.mark.parametrize("mode", STREET_MODES)
def test_two_islands_are_not_connected_and_neither_street_is_blamed(mode):
    sketch = Sketch()
    sketch.way([(0, 0), (9000, 0)], highway="residential")
    sketch.way([(0, 2000), (1500, 2000)], highway="residential")
    planner, inn = town(sight("A", 300), sketch=sketch), sight("Inn", 1000, north=2000)
    with pytest.raises(NoPlanError, match="Hotel and Inn are not connected by road"):
        planner.plan(request(destination=inn, travel=TravelProfile(mode)))


def test_malta_and_gozo_are_not_connected_by_road(real_city):
    city = real_city("malta")
    on_gozo = next(p for p in city.places if p.kind == "hotel" and p.lon < 14.3 and p.lat > 36.02)
    asked = request(8, origin=named(city, "Julians Bay"), destination=on_gozo, travel=BY_CAR)
    with pytest.raises(NoPlanError, match="are not connected by road"):
        Planner(city).plan(asked)


def test_no_drive_in_andorra_holds_a_hike(real_city):
    city = real_city("andorra")
    hostel, start = named(city, "Secret Spot"), datetime(2027, 7, 7, 9, tzinfo=city.zone)
    asked = request(8, origin=hostel, destination=hostel, start=start, travel=BY_CAR)
    parts = [part for leg in Planner(city).plan(asked).legs for part in leg.segments]
    assert {part.mode for part in parts} == {Mode.WALK, Mode.DRIVE}
    for drive in (part for part in parts if part.mode is Mode.DRIVE):
        hours = (drive.arrive - drive.depart).total_seconds() / 3600 - drive.parking_minutes / 60
        assert drive.length_m < 500 or drive.length_m / 1000 / hours > 10
