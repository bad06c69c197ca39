from dataclasses import FrozenInstanceError, replace
from datetime import time, timedelta

import pytest

from tests.itineraries import driven_day, sample_itinerary, sample_request
from tests.planning.town import request as town_request
from tests.storage.samples import EDITS, trip_of_three_days
from tripplanner.city.travel import Mode
from tripplanner.errors import BadInputError
from tripplanner.planning.trip import Trip, TripDay


def test_one_day_is_the_case_of_one():
    request, itinerary = sample_request(), sample_itinerary()
    trip = Trip("key", "Name", request, EDITS, itinerary)
    assert trip == Trip("key", "Name", days=[TripDay(request, itinerary)], edits=EDITS)
    assert (trip.request, trip.itinerary, trip.kept) == (request, itinerary, ())
    assert len({trip, replace(trip)}) == 1
    with pytest.raises(FrozenInstanceError):
        trip.request = request


def test_replacing_the_request_or_the_itinerary_keeps_the_later_days():
    trip = replace(trip_of_three_days(), from_version_1=True)
    changed = replace(trip, request=sample_request(), itinerary=None)
    assert changed.days == (TripDay(sample_request()), *trip.days[1:])
    assert changed.edits == EDITS and changed.from_version_1
    assert changed == trip.with_day(0, request=sample_request(), itinerary=None)


def test_a_trip_has_a_day():
    with pytest.raises(BadInputError, match="at least one day"):
        replace(trip_of_three_days(), days=())


def test_a_leg_without_segments_gets_one_that_follows_its_changes():
    day = sample_itinerary()
    legs = (replace(day.legs[0], on_foot=True, length_m=7.0), *day.legs[1:])
    day = replace(day, mode=Mode.BIKE, legs=legs)
    assert [part.mode for leg in day.legs for part in leg.segments] == ["walk", *["bike"] * 3]
    assert day.walk_m == 7.0


def test_segments_that_were_given_stay():
    day = replace(driven_day(), mode=Mode.BIKE)
    assert [part.mode for part in day.legs[0].segments] == ["drive", "walk"]


def test_a_new_day_takes_over_the_train_and_gives_it_back():
    one = Trip("key", "Name", town_request(must={"a": None, "b": time(11)}, money=5.0))
    three = one.with_next_day().with_next_day()
    requests = [day.request for day in three.days]
    assert [each.destination.name for each in requests] == ["Hotel", "Hotel", "Station"]
    assert [each.start - one.request.start for each in requests] == [*map(timedelta, range(3))]
    assert three.must == ("a",) and [each.must for each in requests] == [{"b": time(11)}, {}, {}]
    assert three.without_day(1).days[1] == three.days[2]
    assert three.without_day(2).without_day(-1) == one


def test_a_must_see_is_for_one_day_or_for_whichever():
    trip = Trip("key", "Name", town_request()).with_next_day().with_must_see("a")
    moved = trip.with_must_see("a", 1)
    assert (trip.must, moved.must, moved.days[1].request.must) == (("a",), (), {"a": None})
    assert moved.with_must_see("a") == trip and not trip.without_must_see("a").must


def test_a_trip_has_at_most_fourteen_days():
    trip = Trip("key", "Name", town_request())
    with pytest.raises(BadInputError, match="at most 14"):
        for _ in range(14):
            trip = trip.with_next_day()
    assert len(trip.days) == 14
