from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

from tests.itineraries import day_of, driven_day, later, sample_itinerary
from tests.ridden_days import ridden_day
from tripplanner.city.travel import Mode
from tripplanner.export.stays import last_calls, stays


def calls(day):
    return {at: f"{latest:%H:%M}" for at, latest in last_calls(stays(day), day).items()}


def test_the_last_call_leaves_the_buffer_and_the_rest_of_the_way():
    # The train is at 15:00, and the walks take 8, 14, 4 and 6 (around the meal), and 25 minutes.
    assert calls(sample_itinerary()) == {4: "14:20", 3: "14:14", 2: "14:10", 1: "13:56", 0: "13:48"}


def test_a_ride_does_not_wait():
    day = ridden_day()
    assert calls(replace(day, deadline=later(day.deadline, 120))) == {2: "10:10", 1: "10:05"}


def test_the_last_call_counts_real_minutes_when_the_clocks_change():
    day = day_of(["A"], start=datetime(2027, 3, 28, 1, 38, tzinfo=ZoneInfo("Europe/Berlin")))
    assert f"{day.deadline:%H:%M}" == "03:18"
    assert calls(day)[1] == "01:58"


def test_a_day_that_ends_anywhere_has_none():
    assert calls(driven_day()) == {}


def test_each_way_has_its_own_means():
    modes = [stay.mode for stay in stays(ridden_day())[1:]]
    assert modes == [Mode.TRANSIT, Mode.WALK, Mode.TRANSIT]
    assert stays(driven_day())[1].mode is Mode.DRIVE
