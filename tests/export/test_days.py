import io
from dataclasses import replace
from xml.etree import ElementTree

import gpxpy
import pytest
import xmlschema
from icalendar import Calendar

from tests.export.outside_tools import run_tool
from tests.export.test_html import Page, scene
from tests.itineraries import driven_day, sample_itinerary
from tests.reference import reference
from tripplanner.city.places import point_at
from tripplanner.export import gpx, html, ics, kml
from tripplanner.export.folium_map import to_folium
from tripplanner.export.formats import export


@pytest.fixture(scope="module")
def days():
    return replace(sample_itinerary(), round_trip=True), driven_day()


@pytest.mark.parametrize("as_route", [False, True])
def test_gpx_is_valid_with_a_track_or_a_route_for_each_day(days, as_route):
    content = gpx.render(days, as_route=as_route)
    read = gpxpy.parse(content)
    assert [each.name[:6] for each in (*read.tracks, *read.routes)] == ["Day 1:", "Day 2:"]
    visits = [point.name[:9] for point in read.waypoints if point.type == "visited"]
    assert visits == [f"Day {n}: {s.number}." for n, d in enumerate(days, 1) for s in d.visits]
    passed = [point.source for point in read.waypoints if point.type == "passed"]
    assert len(passed) == len(set(passed)) > 0
    xmlschema.XMLSchema(reference("data", "gpx", "gpx11.xsd")).validate(io.BytesIO(content))


def test_kml_has_a_folder_for_each_day(days):
    folders = ElementTree.fromstring(kml.render(days)).findall("{*}Document/{*}Folder")
    assert [folder.findtext("{*}name")[:6] for folder in folders] == ["Day 1:", "Day 2:"]
    assert all(folder.find(".//{*}LineString") is not None for folder in folders)


def test_the_calendar_has_every_day_and_only_the_last_deadline(days):
    def events(content):
        return [str(event["uid"]) for event in Calendar.from_ical(content).walk("VEVENT")]

    both, each = events(ics.render(days)), [events(ics.render(day)) for day in days]
    assert len(set(both)) == len(each[0]) + len(each[1]) - 1
    assert both[: len(each[0]) - 1] == each[0][:-1]


def test_the_page_holds_every_day(days):
    content = html.render(days, None)
    assert {"#day-1", "#day-2"} <= set(Page(content).addresses)
    assert [len(day["route"]["visits"]) for day in scene(content)["laterDays"]] == [
        len(days[1].visits)
    ]


def test_each_day_begins_a_page_of_the_pdf(days, tmp_path):
    export("pdf", tmp_path / "trip.pdf", days)
    pages = run_tool("pdftotext", tmp_path / "trip.pdf", "-").split("\f")
    assert f"{days[0].depart:%A %Y-%m-%d}" in pages[0]
    assert [page[:6] for page in pages if page.startswith("Day ")] == ["Day 1:", "Day 2:"]


def test_folium_has_a_layer_for_each_day(days):
    names = [getattr(child, "layer_name", "") for child in to_folium(days)._children.values()]
    assert [name[:6] for name in names if name.startswith("Day")] == ["Day 1:", "Day 2:"]


def test_the_page_names_weekdays_and_keeps_dates_whole(days):
    page, first = html.render(days, None).decode(), days[0].depart
    assert f"<h2>Day 1: {first:%A %Y-%m-%d}</h2>" in page
    assert f'<span class="date">{first.date()}</span>' in page


def test_a_flat_is_not_drawn_as_a_station(days):
    flat = point_at(*days[0].destination.latlon, "Our flat")
    for origin, symbol in ((days[0].origin, "finish"), (flat, "hotel")):
        content = html.render(replace(days[0], origin=origin, destination=flat), None)
        assert scene(content)["ends"][1]["symbol"] == symbol
