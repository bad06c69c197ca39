"""What a change to one day does to the others, and how a change across days is told."""

from dataclasses import replace
from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest

from tripplanner.city.places import Place
from tripplanner.errors import BadInputError
from tripplanner.planning.carrying import with_added_day, with_request
from tripplanner.planning.request import Meal, PlanRequest
from tripplanner.planning.trip import Trip

KINDS = {"A": "airport", "H": "hotel", "G": "hotel", "S": "station"}
A, H, G, S = (Place(id=key, name=key, kind=kind, lat=60, lon=25) for key, kind in KINDS.items())
START = datetime(2027, 3, 20, 10, tzinfo=ZoneInfo("Europe/Helsinki"))


def trip_of(days, **fields):
    first = PlanRequest(origin=H, destination=S, start=START, hours=6, meal=Meal(optional=True))
    trip = Trip("city", "City", replace(first, **fields))
    for _ in range(days - 1):
        trip = with_added_day(trip)
    return trip


def changed(trip, index, *, onwards=False, **fields):
    return with_request(trip, index, replace(trip.days[index].request, **fields), onwards=onwards)


def ends(trip):
    return " ".join(day.request.origin.id + day.request.destination.id for day in trip.days)


@pytest.mark.parametrize(
    ("index", "fields", "expected"),
    [
        (0, {"origin": G, "destination": G}, "GG GG GS"),
        (2, {"origin": G}, "GG GG GS"),
        (2, {"origin": G, "onwards": True}, "HH HG GS"),
        (1, {"origin": G, "destination": G, "onwards": True}, "HG GG GS"),
        (0, {"destination": G}, "HG GG GS"),
        (0, {"origin": A, "destination": A}, "AH HH HS"),
        (1, {"destination": S}, "HH HS HS"),
        (2, {"destination": A}, "HH HH HA"),
    ],
)
def test_a_hotel_carries_to_the_days_that_shared_it(index, fields, expected):
    assert ends(changed(trip_of(3), index, **fields)) == expected


def test_another_hotel_is_left_alone():
    moving = changed(trip_of(4), 1, destination=G)
    other = replace(H, id="O")
    assert ends(changed(moving, 0, origin=other, destination=other)) == "OO OG GG GS"


def test_the_day_after_arriving_is_a_whole_one_from_the_hotel():
    trip = trip_of(2, origin=A, destination=H, start=START.replace(hour=14), hours=5)
    second = trip.days[1].request
    assert (ends(trip), second.start.time(), second.deadline.time()) == (
        "AH HH",
        time(10),
        time(19),
    )


def test_later_dates_follow_and_keep_their_times_across_summer_time():
    trip = changed(trip_of(3), 0, start=START + timedelta(7))
    assert [f"{day.request.start:%d %H}" for day in trip.days] == ["27 10", "28 10", "29 10"]
    gap = changed(trip, 1, start=START + timedelta(9))
    assert [day.request.start.day for day in gap.days] == [27, 29, 30]


def test_days_cannot_overlap():
    with pytest.raises(BadInputError, match="Day 2 must come after day 1"):
        changed(trip_of(3), 1, start=START)
    with pytest.raises(BadInputError, match="Day 1 would last until after day 2 begins"):
        changed(trip_of(3), 0, start=START.replace(hour=14), hours=22)


def test_options_are_for_all_days_and_hours_for_one():
    trip = changed(trip_of(3), 1, money=40, hours=3, meal=Meal(45, anywhere=True))
    requests = [day.request for day in trip.days]
    assert [(r.money, r.hours, r.meal.minutes, r.meal.anywhere) for r in requests] == [
        (40, 6, 45, False),
        (40, 3, 45, True),
        (40, 6, 45, False),
    ]


def test_a_day_that_is_over_is_planned_again_only_if_it_is_changed_itself():
    trip = replace(trip_of(3), past_days=2)
    assert changed(trip, 1, money=5).past_days == 2
    assert changed(trip, 1, hours=5).past_days == 1
    assert ends(changed(trip, 2, origin=G)) == "HH HH GS"
