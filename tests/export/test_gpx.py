from dataclasses import replace
from datetime import UTC, datetime
from xml.etree import ElementTree
from zoneinfo import ZoneInfo

import pytest
import xmlschema
from hypothesis import given
from hypothesis import strategies as st

from tests.export.outside_tools import gpsbabel
from tests.itineraries import AWKWARD_NAME, day_of, driven_day, sample_itinerary
from tests.reference import reference
from tests.ridden_days import ridden_day
from tripplanner.city.places import point_at
from tripplanner.city.transit.ride import Timing
from tripplanner.export.formats import export
from tripplanner.export.gpx import render

NAMES = [
    "Start: Hôtel Métropole",
    "1. Grand-Place",
    "Manneken Pis (passed)",
    "2. Musée Magritte",
    "3. Notre-Dame du Sablon",
    "End: Bruxelles-Midi",
]


def texts(content, path):
    steps = "/".join("{*}" + step for step in path.split("/"))
    return [element.text for element in ElementTree.fromstring(content).iterfind(steps)]


@pytest.fixture(scope="module")
def schema():
    return xmlschema.XMLSchema(reference("data", "gpx", "gpx11.xsd"))


@pytest.mark.parametrize("as_route", [False, True])
@pytest.mark.parametrize(
    "itinerary",
    [
        sample_itinerary(),
        day_of([AWKWARD_NAME, "bell\x07\x00\ud800\uffff", "故宫 ]]>"]),
        ridden_day(),
        ridden_day(Timing.MAP, headsign=AWKWARD_NAME),
        day_of([]),
        day_of([], destination=None),
        day_of(["A"], destination=point_at(-0.00001, 0.00002)),
    ],
)
def test_any_plan_is_valid_against_the_schema(schema, itinerary, as_route):
    schema.validate(render(itinerary, as_route=as_route).decode())


def test_waypoints_are_numbered_and_visits_differ_from_passed_sights():
    content = render(sample_itinerary())
    assert texts(content, "wpt/name") == NAMES
    assert texts(content, "wpt/type") == ["start", "visited", "passed", "visited", "visited", "end"]
    assert len(set(texts(content, "wpt/sym"))) == 4


def test_one_track_of_one_segment_or_else_one_route():
    track, route = (render(sample_itinerary(), as_route=flag) for flag in (False, True))
    assert [len(texts(track, path)) for path in ("trk", "trk/trkseg", "rte")] == [1, 1, 0]
    assert [len(texts(route, path)) for path in ("trk", "rte")] == [0, 1]


def test_nine_in_the_morning_in_brussels_in_august_is_seven_utc():
    content = render(sample_itinerary())
    assert texts(content, "wpt/time")[0] == "2026-08-12T07:00:00Z"
    assert texts(content, "trk/trkseg/trkpt/time")[0] == "2026-08-12T07:00:00Z"


def test_track_times_run_forward_through_a_meal_and_a_change_of_the_clocks():
    day = sample_itinerary(datetime(2026, 10, 25, 1, 0, tzinfo=ZoneInfo("Europe/Brussels")))
    times = [datetime.fromisoformat(text) for text in texts(render(day), "trk/trkseg/trkpt/time")]
    assert times == sorted(times)
    assert (times[0], times[-1]) == (day.depart.astimezone(UTC), day.arrive.astimezone(UTC))
    assert not any(day.meal.begin < moment < day.meal.end for moment in times)


@pytest.mark.parametrize(
    ("name", "written"),
    [("Park & Ride <Süd>",) * 2, (AWKWARD_NAME,) * 2, ("Bell\x07tower\n", "Bell tower")],
)
def test_names_stay_text(name, written):
    assert texts(render(sample_itinerary(first_name=name)), "wpt/name")[1] == f"1. {written}"


@given(st.text(st.characters()))
def test_any_name_is_well_formed(name):
    assert len(texts(render(replace(day_of([name]), city_name=name)), "wpt")) == 3


def test_gpsbabel_reads_the_waypoints_the_track_and_the_route(tmp_path):
    day = sample_itinerary()
    export("gpx", tmp_path / "track.gpx", day)
    export("gpx-route", tmp_path / "route.gpx", day)
    points = gpsbabel(tmp_path / "track.gpx", "gpx", "-w")
    assert [point["Name"] for point in points] == NAMES
    assert points[0]["Time"] == "07:00:00"
    track = gpsbabel(tmp_path / "track.gpx", "gpx", "-t")
    assert tuple((float(p["Latitude"]), float(p["Longitude"])) for p in track) == day.path
    route = gpsbabel(tmp_path / "route.gpx", "gpx", "-r")
    assert [point["Name"] for point in route] == NAMES[:2] + NAMES[3:]


def test_track_times_follow_the_drive_and_the_walk():
    times = texts(render(driven_day()), "trk/trkseg/trkpt/time")
    assert [time[11:16] for time in times] == ["07:00", "07:04", "07:20"]
