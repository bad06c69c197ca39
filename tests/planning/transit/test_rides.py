"""Which ride a leg takes, and what is said of it."""

from datetime import UTC, date, datetime

import numpy as np
import pytest

from tests.planning.town import BERLIN, WEDNESDAY, clock
from tests.planning.transit.lines import every, feed, line, request, rides, town
from tripplanner.city.transit.calendar import Calendar
from tripplanner.city.transit.ride import Timing, VehicleKind
from tripplanner.city.travel import Mode

THROUGH = {0: 0, 3000: 5, 6000: 10}


def plan(*lines, asked=None, **fields):
    return town(feed(*lines, **fields)).plan(asked or request())


def the_ride(day):
    (ride,) = (part.ride for part in day.legs[0].segments if part.ride)
    return ride


@pytest.mark.parametrize(("first", "taken"), [("10:01", "10:11"), ("10:02", "10:02")])
def test_a_vehicle_is_not_run_for(first, taken):
    assert rides(plan(line("A", THROUGH, every(10, first)))) == [f"A {taken} 0>6000"]


def test_a_ride_is_told_with_its_line_and_stops_and_is_no_walking():
    day = plan(line("A", {200: 0, 3000: 5, 5700: 10}, every(10)))
    ride = the_ride(day)
    assert [part.mode for part in day.legs[0].segments] == [Mode.WALK, Mode.TRANSIT, Mode.WALK]
    assert (ride.headsign, ride.stops, ride.trip_id, ride.estimated) == ("End", 2, "A 10:10", False)
    assert (round(day.walk_m, -1), round(day.distance_m, -1), clock(day.arrive)) == (
        500,
        6000,
        "10:23",
    )
    assert not [note for note in day.notes if "estimated" in note]


@pytest.mark.parametrize(("minutes", "ridden"), [(6, False), (5, False), (3, True)])
def test_no_ride_to_save_a_few_minutes(minutes, ridden):
    day = plan(line("A", {0: 0, 1000: minutes}, every(2)), asked=request(to=1000))
    assert bool(rides(day)) is ridden


@pytest.mark.parametrize(("direct_minutes", "lines"), [(16, "A"), (22, "BC")])
def test_a_change_must_save_more_than_it_costs(direct_minutes, lines):
    day = plan(
        line("A", {0: 0, 6000: direct_minutes}, every(1)),
        line("B", {0: 0, 3000: 5}, every(1)),
        line("C", {3000: 0, 6000: 5}, every(1)),
    )
    assert "".join(ride[0] for ride in rides(day)) == lines


@pytest.mark.parametrize(
    ("transfers", "second"),
    [
        ((), "C 10:10 3000>6000"),
        ([(3000, 3000, 600)], "C 10:20 3000>6000"),
        ([(3000, 3000, None)], None),
    ],
)
def test_a_change_has_slack_and_keeps_to_the_feeds_rule(transfers, second):
    lines = line("B", {0: 0, 3000: 5}, ["10:02"]), line("C", {3000: 0, 6000: 5}, every(1))
    assert rides(plan(*lines, transfers=transfers)) == ["B 10:02 0>3000", *filter(None, [second])]


def test_two_feeds_are_joined_by_a_walk():
    feeds = (
        feed(line("B", {0: 0, 3000: 5}, ["10:02"])),
        feed(line("C", {3200: 0, 6000: 5}, every(4))),
    )
    day = town(*feeds).plan(request())
    assert rides(day) == ["B 10:02 0>3000", "C 10:12 3200>6000"]
    assert round(day.walk_m, -1) == 200


def test_boarding_rules():
    calls = {0: 0, 300: 1, 5700: 9, 6000: 10}
    day = plan(line("A", calls, every(10), not_boards=[0], not_alights=[6000]))
    assert rides(day) == ["A 10:11 300>5700"]


def test_a_platform_takes_time_to_reach_and_a_ferry_time_to_board():
    kinds = VehicleKind.METRO, VehicleKind.FERRY
    days = [plan(line("A", THROUGH, every(1), kind=kind)) for kind in kinds]
    assert [(rides(day)[0][2:7], clock(day.arrive)) for day in days] == [
        ("10:04", "10:16"),
        ("10:05", "10:15"),
    ]


def test_a_step_free_day_avoids_stops_and_vehicles_with_steps():
    lines = (
        line("Old", THROUGH, every(1), has_steps=True),
        line("New", {0: 0, 300: 1, 6000: 12}, every(10)),
    )
    assert rides(plan(*lines, steps=[0], asked=request(step_free=True))) == ["New 10:11 300>6000"]


def test_yesterdays_trips_run_after_midnight():
    asked = request(start=WEDNESDAY.replace(hour=0, minute=30))
    assert rides(plan(line("N", THROUGH, ["24:45", "25:15"]), asked=asked)) == ["N 00:45 0>6000"]


def test_times_are_in_the_agencys_zone():
    day = plan(line("A", THROUGH, ["09:20", "09:50"]), timezone="Europe/London")
    assert rides(day) == ["A 10:20 0>6000"]


@pytest.mark.parametrize(("night", "utc_hour"), [(date(2027, 3, 28), 23), (date(2026, 10, 25), 0)])
def test_on_a_night_when_the_clocks_change_times_count_back_from_noon(night, utc_hour):
    start = datetime(night.year, night.month, night.day, tzinfo=BERLIN).astimezone(UTC)
    asked = request(
        5, start=start.replace(hour=23, minute=0 if utc_hour else 55).astimezone(BERLIN)
    )
    day = plan(line("N", THROUGH, ["01:10", "01:20"]), asked=asked)
    leaves = next(part.depart for part in day.legs[0].segments if part.ride).astimezone(UTC)
    assert (leaves.hour, leaves.minute) == (utc_hour, 10)


@pytest.mark.parametrize(
    ("from_map", "timing", "leaves"),
    [(False, Timing.FREQUENCY, "10:12"), (True, Timing.MAP, "10:09")],
)
def test_a_line_without_times_is_waited_for_long(from_map, timing, leaves):
    day = plan(line("A", THROUGH, ["06:00"], headway=12, until="22:00"), from_map=from_map)
    ride = the_ride(day)
    assert (ride.timing, ride.every_minutes, rides(day)[0][2:7]) == (timing, 12, leaves)
    assert (ride.trip_id is None) is from_map
    assert sum("estimated from the map" in note for note in day.notes) == from_map


def test_such_a_line_stops_at_night():
    assert not rides(plan(line("A", THROUGH, ["06:00"], headway=12, until="10:10")))


def test_an_interpolated_time_is_an_estimate_with_more_slack():
    day = plan(line("A", THROUGH, every(1), not_timed=[0]))
    assert (the_ride(day).timing, rides(day)) == (Timing.INTERPOLATED, ["A 10:04 0>6000"])


def test_a_date_beyond_the_feed_borrows_a_day_and_says_so_once():
    span = [[date(2020, 1, 6).toordinal(), date(2020, 3, 1).toordinal()]]
    calendar = Calendar(
        weekdays=np.ones((1, 7), bool),
        spans=np.array(span, np.int32),
        exceptions=np.empty((0, 3), np.int32),
        trips=np.array([73], np.int32),
    )
    day = plan(line("A", THROUGH, every(10)), calendar=calendar)
    (note,) = (note for note in day.notes if "Town Transit" in note)
    assert the_ride(day).timing is Timing.OTHER_WEEK
    assert "2020-02-26" in note


def test_hours_in_which_nothing_runs_are_walked_and_say_so():
    day = plan(line("A", THROUGH, ["06:00", "18:00"]))
    assert any("in these hours" in note for note in day.notes)


def test_a_map_without_lines_is_walked_and_says_so():
    day = town().plan(request())
    assert (rides(day), clock(day.arrive)) == ([], "11:00")
    assert any("no public transport" in note for note in day.notes)
