from dataclasses import replace

import gpxpy
import pytest

from tests.itineraries import day_of, sight
from tripplanner.export.formats import export
from tripplanner.export.passed import with_passed


def passing(popularities, visits=2):
    """Each visit has a popularity of 10. The first two legs pass the same sights."""
    day = day_of([f"Visit {number}" for number in range(visits)])
    at = day.legs[0].arrive
    stop = replace(day.visits[0], visited=False, number=None, arrive=at, begin=at, leave=at)
    passed = tuple(
        replace(stop, sight=sight(f"way/{number}", f"Passed {number}", popularity=popularity))
        for number, popularity in enumerate(popularities)
    )
    legs = (replace(leg, passed=passed) for leg in day.legs[:2])
    return replace(day, legs=(*legs, *day.legs[2:]))


def told(day):
    return [stop.sight.popularity for stop in day.stops if not stop.visited]


@pytest.mark.parametrize(
    ("popularities", "visits", "expected"),
    [
        ([0.1, 5, 0.9], 2, [5]),
        ([2, 9, 3, 7, 8], 2, [9, 7, 8]),
        ([2, 9, 3, 7, 8], 8, [9, 3, 7, 8]),
    ],
)
def test_the_best_known_few_are_told_once_and_in_order(popularities, visits, expected):
    assert told(*with_passed([passing(popularities, visits)])) == expected


def test_a_trip_tells_of_none_twice_nor_of_one_that_it_visits():
    day = passing([2, 9, 3, 7, 8])
    visit = replace(day.visits[0], sight=day.legs[0].passed[1].sight)
    first, second = with_passed([day, replace(day, visits=(visit, day.visits[1]))])
    assert (told(first), told(second)) == ([3, 7, 8], [2])


@pytest.mark.parametrize("key", ["gpx", "kml", "ics", "html"])
def test_a_file_has_the_others_only_when_asked(key, tmp_path):
    day, path = passing([0.1, 5]), tmp_path / "day"
    for options, count in (({}, 1), ({"passed": "all"}, 2)):
        export(key, path, day, **options)
        content = path.read_text("utf-8").replace("\n ", "")
        assert sum(f"Passed {number}" in content for number in range(2)) == count


def test_eighty_plaques_leave_the_stops_in_the_majority(tmp_path):
    export("gpx", tmp_path / "day.gpx", passing([2] * 80, 10))
    roles = [point.type for point in gpxpy.parse((tmp_path / "day.gpx").read_bytes()).waypoints]
    assert (roles.count("passed"), len(roles)) == (5, 17)
