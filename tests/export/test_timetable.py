from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from tests.itineraries import BRUSSELS_AUGUST, day_of, later, sample_itinerary
from tripplanner.city.travel import Mode
from tripplanner.export.timetable import RowKind, rows
from tripplanner.planning.itinerary import HoursStatus


def told(itinerary):
    return [f"{row.begin:%H:%M} {row.kind} {row.title}" for row in rows(itinerary)]


def with_meal(itinerary, begin, end):
    times = {"begin": later(BRUSSELS_AUGUST, begin), "end": later(BRUSSELS_AUGUST, end)}
    return replace(itinerary, meal=replace(itinerary.meal, **times))


def test_tells_the_whole_day_in_order():
    assert told(sample_itinerary()) == [
        "09:00 depart Hôtel Métropole",
        "09:00 travel Walk 8 min",
        "09:08 visit Grand-Place",
        "09:38 travel Walk 14 min",
        "09:43 passed Manneken Pis",
        "09:52 wait Wait 8 min to go in",
        "10:00 visit Musée Magritte",
        "12:00 travel Walk 4 min",
        "12:04 meal Meal break",
        "13:04 travel Walk 6 min",
        "13:10 visit Notre-Dame du Sablon",
        "13:35 travel Walk 25 min",
        "14:00 arrive Bruxelles-Midi",
    ]


def test_rows_account_for_every_minute_and_metre():
    itinerary = sample_itinerary()
    assert sum(row.minutes for row in rows(itinerary)) == pytest.approx(300)
    assert sum(row.length_m for row in rows(itinerary)) == pytest.approx(itinerary.distance_m)


def test_durations_add_up_with_the_times_as_they_are_shown():
    day = sample_itinerary()
    walk = replace(day.legs[0], arrive=later(day.depart, 7.7), minutes=7.7)
    day = replace(day, legs=(walk, *day.legs[1:]), arrive=later(day.deadline, -15.2))

    _, travel, *_, arrival = rows(day)

    assert (f"{travel.begin:%M} {travel.end:%M}", travel.title) == ("00 07", "Walk 7 min")
    assert (arrival.begin.minute, arrival.note) == (44, "16 min to spare")


def test_unknown_hours_never_read_as_open():
    notes = [row.note for row in rows(sample_itinerary()) if row.kind is RowKind.VISIT]
    assert notes == [
        "",  # A square cannot be shut.
        "Open 10:00–17:00",
        "Booked ticket",
    ]


@pytest.mark.parametrize(
    ("kind", "mapped", "assumed", "note"),
    [
        ("church", None, "09:00-18:00", "Hours unknown; assumed 09:00–18:00"),
        ("museum", "Apr-Oct", "10:00-17:00", "Hours unknown; assumed 10:00–17:00"),
        (
            "museum",
            '"ask the porter"',
            "10:00-17:00",
            "Hours unknown; assumed 10:00–17:00. The map says “ask the porter”",
        ),
        ("monument", "ask the porter", None, "Hours unknown. The map says “ask the porter”"),
        ("park", None, "07:00-21:00", ""),
        ("own", None, None, ""),
    ],
)
def test_unknown_hours_are_told_only_where_a_door_could_be_shut(kind, mapped, assumed, note):
    day = day_of(["Place"])
    stop = replace(
        day.visits[0],
        sight=replace(day.visits[0].sight, kind=kind, opening_hours=mapped),
        hours_status=HoursStatus.ASSUMED if assumed else HoursStatus.UNKNOWN,
        assumed_hours=assumed,
    )
    assert next(row for row in rows(replace(day, visits=(stop,))) if row.number).note == note


@pytest.mark.parametrize(
    ("begin", "end", "expected"),
    [
        (180, 240, ["12:00 meal Meal break", "13:00 travel Walk 10 min"]),
        (190, 250, ["12:00 travel Walk 10 min", "12:10 meal Meal break"]),
    ],
)
def test_a_meal_at_either_end_of_a_leg_leaves_it_whole(begin, end, expected):
    assert told(with_meal(sample_itinerary(), begin, end))[7:9] == expected


def test_a_meal_shortens_the_wait_that_it_fills():
    assert told(with_meal(sample_itinerary(), 52, 57))[5:8] == [
        "09:52 meal Meal break",
        "09:57 wait Wait 3 min to go in",
        "10:00 visit Musée Magritte",
    ]


def test_a_day_that_ends_anywhere_ends_with_its_last_visit():
    assert told(day_of(["A"], destination=None))[-1] == "09:05 visit A"


def test_lengths_are_real_minutes_when_the_clocks_go_back():
    start = datetime(2026, 10, 25, 1, 0, tzinfo=ZoneInfo("Europe/Brussels"))
    day = rows(sample_itinerary(start))
    assert [row.minutes for row in day if row.kind is RowKind.VISIT] == [30, 120, 25]
    assert [row.kind for row in day] == [row.kind for row in rows(sample_itinerary())]


def test_a_leg_walked_on_a_day_by_car_says_so():
    day = sample_itinerary()
    legs = (replace(day.legs[0], on_foot=True), *day.legs[1:])
    found = rows(replace(day, mode=Mode.DRIVE, legs=legs))
    assert [row.title.split()[0] for row in found if row.kind is RowKind.TRAVEL][:2] == [
        "Walk",
        "Drive",
    ]


@pytest.mark.parametrize("begin", [300, 307])
def test_a_meal_at_the_destination_follows_the_arrival_and_is_no_time_to_spare(begin):
    *_, arrival, meal = rows(with_meal(sample_itinerary(), begin, 340))
    assert (arrival.kind, meal.kind) == (RowKind.ARRIVE, RowKind.MEAL)
    assert arrival.note == "20 min to spare after the meal"


@pytest.mark.parametrize("minutes", [47, 50, 52])
def test_a_sight_beside_the_parking_spot_is_passed_before_parking(minutes):
    day = sample_itinerary()
    leg = day.legs[1]
    ride = replace(leg.segments[0], mode=Mode.DRIVE, parking_minutes=5, inferred=False)
    passed = replace(leg.passed[0], arrive=later(day.depart, minutes))
    legs = (day.legs[0], replace(leg, segments=(ride,), passed=(passed,)), *day.legs[2:])
    assert told(replace(day, legs=legs))[3:6] == [
        "09:38 travel Drive 9 min",
        "09:47 passed Manneken Pis",
        "09:47 wait Park 5 min",
    ]
