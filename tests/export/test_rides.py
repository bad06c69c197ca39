"""Rides in the timetable, the JSON, the links and the files. See also test_every_format.py."""

import json
from dataclasses import replace
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

import gpxpy
import pytest
import vobject
from hypothesis import given
from hypothesis import strategies as st

from tests.itineraries import AWKWARD_NAME, STATION, driven_day, sample_itinerary, sample_request
from tests.ridden_days import (
    BOURSE,
    BUS,
    LOUISE,
    METRO,
    MIDI,
    SABLON,
    TRAM,
    at,
    leg,
    ridden_day,
    ride,
    walk,
)
from tripplanner.api.day_report import as_html, as_json, as_text
from tripplanner.city.geo import Bounds
from tripplanner.city.places import Eatery
from tripplanner.city.transit.ride import Line, Timing, VehicleKind
from tripplanner.export import google_maps, gpx, html, ics, kml
from tripplanner.export.folium_map import to_folium
from tripplanner.export.line_colours import line_colours
from tripplanner.export.ride_words import line_sign, line_text
from tripplanner.export.timetable import RowKind, rows
from tripplanner.planning.itinerary import Itinerary, MealBreak
from tripplanner.sources.lists.waypoints import read_waypoints
from tripplanner.storage._file_format import from_json, to_json


def test_the_timetable_has_no_row_for_a_short_wait():
    assert [row.title for row in rows(ridden_day())][1:] == [
        "Walk 4 min",
        "Tram 92 towards Fort-Jaco",
        "Walk 1 min",
        "Sablon",
        "Walk 5 min",
        "Palais de Justice",
        "Walk 4 min",
        "Bus 48",
        "If you miss it: Bus 48 at 10:28, off at Gare du Midi. You then finish at 10:50",
        "Wait 14 min",
        "Metro M6 towards Roi Baudouin",
        "Walk 2 min",
        "Bruxelles-Midi",
    ]


@pytest.mark.parametrize(
    ("timing", "expected"),
    [
        (Timing.SCHEDULED, "09:07–09:20   > Tram 92 towards Fort-Jaco  (Bourse, platform 2 → Pe"),
        (Timing.INTERPOLATED, "\n              > Tram 92 towards Fort-Jaco, about 09:07  ("),
        (Timing.MAP, "\n              > Tram 92 towards Fort-Jaco, about every 10 min  ("),
    ],
)
def test_the_printed_timetable(timing, expected):
    text = as_text(ridden_day(timing))
    assert expected in text
    assert "1.8 km on foot · 3.3 km riding" in text


@pytest.mark.parametrize("timing", [Timing.MAP, Timing.FREQUENCY])
def test_no_view_of_a_ride_without_a_timetable_has_its_departure(timing):
    day = ridden_day(timing)
    for content in (as_text(day), as_html(day), to_folium(day).get_root().render()):
        assert "about every 10 min" in content
        assert not any(time in content for time in ("09:07", "10:17", "10:28", "10:36"))


@pytest.mark.parametrize(
    ("fallback", "expected"),
    [
        ([walk(77, 105, SABLON, STATION)], "walk 28 min. You then finish at 10:45"),
        (
            [walk(77, 83, SABLON, LOUISE), ride(86, 95, METRO, LOUISE, MIDI)],
            "walk to Louise for Metro M6 at 10:26, off at Gare du Midi. You then finish at 10:35",
        ),
        (
            [ride(87, 92, BUS, SABLON, LOUISE), ride(99, 104, METRO, LOUISE, MIDI)],
            "Bus 48 at 10:27, off at Louise, then Metro M6, off at Gare du Midi. "
            "You then finish at 10:44",
        ),
        (
            [ride(87, 99, BUS, SABLON, MIDI, timing=Timing.OTHER_WEEK)],
            "Bus 48 at about 10:27, off at Gare du Midi. You then finish at about 10:39",
        ),
        (
            [ride(87, 99, BUS, SABLON, MIDI, timing=Timing.MAP)],
            "the next Bus 48, off at Gare du Midi. You then finish at about 10:39",
        ),
    ],
)
def test_the_fallback(fallback, expected):
    assert f"If you miss it: {expected}\n" in as_text(replace(ridden_day(), fallback=(*fallback,)))


def test_a_meal_between_two_rides_is_no_wait_and_parts_the_links():
    day = ridden_day()
    place = Eatery(id="node/7", name="Roma", kind="restaurant", lat=LOUISE.lat, lon=LOUISE.lon)
    day = replace(day, meal=MealBreak(begin=at(82), end=at(94), lat=0, lon=0, place=place))
    kinds = [row.kind.value for row in rows(day)]
    assert kinds[-6:] == ["ride", "meal", "ride", "fallback", "travel", "arrive"]
    assert [link.means for link in google_maps.links(day)][-2:] == ["Bus 48", "Metro M6"]


def test_a_headsign_may_begin_with_to():
    assert rows(ridden_day(headsign="to Airport"))[2].title == "Tram 92 towards Airport"


def test_a_sight_at_the_stop_is_passed_before_the_ride():
    day = ridden_day()
    passed = replace(sample_itinerary().legs[1].passed[0], arrive=at(4))
    day = replace(day, legs=(replace(day.legs[0], passed=(passed,)), *day.legs[1:]))
    assert [row.kind for row in rows(day)][1:4] == [RowKind.TRAVEL, RowKind.PASSED, RowKind.RIDE]


@pytest.mark.parametrize(
    ("name", "text", "sign"),
    [("", "Ferry", "Ferry"), ("F1", "Ferry F1", "F1"), ("Island férry", "Island férry", "Ferry")],
)
def test_a_lines_name(name, text, sign):
    line = Line(name=name, kind=VehicleKind.FERRY)
    assert (line_text(line), line_sign(line)) == (text, sign)


@pytest.mark.parametrize(
    ("colour", "given_ink", "ink"),
    [
        ("#ffd400", "#ffffff", "#000000"),
        ("#000080", "#FFFF00", "#ffff00"),
        ("#ee352e", None, "#ffffff"),
        ("#949494", None, "#000000"),
    ],
)
def test_a_lines_name_can_be_read_on_its_colour(colour, given_ink, ink):
    assert line_colours(replace(TRAM, colour=colour, text_colour=given_ink)) == (colour, ink)


@given(st.text().filter(lambda text: not text.startswith("#")))
def test_what_is_no_colour_gives_way_to_that_of_the_vehicle(text):
    assert line_colours(replace(BUS, colour=text, text_colour=text)) == line_colours(BUS)


def test_json():
    plan = as_json(ridden_day())
    walked, ridden, _ = plan["legs"][0]["segments"]
    assert "line" not in walked
    assert ridden.items() >= {
        "mode": "transit", "depart": "2026-08-12T09:07:00+02:00", "line": "92", "vehicle": "tram",
        "colour": "#ffd400", "headsign": "Fort-Jaco", "stop_count": 5, "trip_id": "trip-7",
        "estimated": False, "timing": "scheduled", "every_minutes": None,
    }.items()  # fmt: skip
    assert ridden["from_stop"].items() >= {"id": "8301", "name": "Bourse", "platform": "2"}.items()
    assert plan["fallback"]["arrive"] == "2026-08-12T10:50:00+02:00"
    assert [part["mode"] for part in plan["fallback"]["segments"]] == ["transit", "walk"]
    guess = as_json(ridden_day(Timing.MAP))["legs"][0]["segments"][1]
    assert (guess["estimated"], guess["trip_id"], guess["every_minutes"]) == (True, None, 10)
    assert as_json(sample_itinerary())["fallback"] is None


@pytest.mark.parametrize("phone", [True, False])
def test_links_go_leg_by_leg(phone):
    links = google_maps.links(ridden_day(), phone=phone)
    queries = [parse_qs(urlsplit(link.url).query) for link in links]
    assert [query["travelmode"] for query in queries] == [["transit"], ["walking"], ["transit"]]
    assert not any("waypoints" in query for query in queries)
    assert [q["origin"] for q in queries[1:]] == [q["destination"] for q in queries[:-1]]
    assert [link.means for link in links] == ["Tram 92", "On foot", "Bus 48, Metro M6"]


def test_gpx_has_the_stops_and_they_do_not_come_back_as_sights(tmp_path):
    day, path = ridden_day(), tmp_path / "day.gpx"
    path.write_bytes(gpx.render(day))
    read = gpxpy.parse(path.read_text(encoding="utf-8"))
    board, alight = read.waypoints[1:3]
    assert (board.name, board.time) == ("Board Tram 92: Bourse, platform 2", at(7))
    assert (alight.name, alight.time) == ("Get off Tram 92: Petit Sablon", at(20))
    ((segment,),) = (track.segments for track in read.tracks)
    times = [point.time for point in segment.points]
    assert times == sorted(times)
    sights = [stop.sight for stop in day.visits]
    imported = read_waypoints(path, sights, Bounds(50.8, 4.3, 50.9, 4.4))
    assert (imported.edits.own, imported.problems, imported.notes) == ((), (), ())


def test_kml_has_a_style_for_each_line():
    root = ElementTree.fromstring(kml.render(ridden_day()))
    styles = {f"#{style.get('id')}": style for style in root.iterfind(".//{*}Style")}
    used = {
        mark.findtext("{*}name"): styles[mark.findtext("{*}styleUrl")].findtext(".//{*}color")
        for mark in root.iterfind(".//{*}Placemark")
    }
    assert used["Tram 92 towards Fort-Jaco"] == "ff00d4ff"
    assert used["Metro M6 towards Roi Baudouin"] == "ff661f0b"
    assert len({used[name] for name in ("On foot", "Bus 48", "Tram 92 towards Fort-Jaco")}) == 3


def test_a_timetable_is_credited_once_and_only_if_it_is_used():
    for render in (gpx.render, kml.render, lambda day: html.render(day, None)):
        assert render(ridden_day()).count(b"Timetables: STIB<") == 1
        assert b"STIB" not in render(ridden_day(Timing.MAP))


def test_a_feeds_words_stay_text():
    tram = replace(TRAM, name="<b>${x}", colour='"><b>')
    day = ridden_day(tram=tram, first_stop=replace(BOURSE, name=AWKWARD_NAME), headsign="<b>x")
    page = html.render(day, None).decode()
    chart = to_folium(day).get_root().render()
    for content in (page[page.index("<main>") :], as_html(day), chart):
        assert not any(raw in content for raw in ("<b>${x}", "<b>x", "</script><b>", '""><b>'))
    assert "${x}" not in chart


def test_a_ride_from_the_door_begins_with_its_wait():
    day = ridden_day()
    day = replace(day, legs=(replace(leg(*day.legs[0].segments[1:]), depart=at(0)), *day.legs[1:]))
    assert (rows(day)[1].kind, rows(day)[1].begin) == (RowKind.RIDE, at(0))


@pytest.mark.parametrize("timing", Timing)
def test_a_stored_day_keeps_its_rides(timing):
    day = ridden_day(timing)
    assert from_json(json.loads(json.dumps(to_json(day))), Itinerary)[0] == day


def test_a_day_without_rides_is_stored_without_their_keys():
    stored = json.dumps([to_json(driven_day()), to_json(sample_request())])
    assert '"ride"' not in stored
    assert '"fallback"' not in stored


def test_a_leg_with_a_ride_is_an_event_of_its_own():
    day = ridden_day()
    events = vobject.readOne(ics.render(day).decode(), validate=True).vevent_list
    (journey,) = (event for event in events if event.summary.value.startswith("Tram"))
    assert (journey.dtstart.value, journey.dtend.value) == (day.depart, day.visits[0].arrive)
    assert "09:07" in journey.description.value
    assert len({event.uid.value for event in events}) == len(events)
