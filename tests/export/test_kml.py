from dataclasses import replace
from xml.etree import ElementTree

from tests.export.outside_tools import gpsbabel
from tests.itineraries import AWKWARD_NAME, day_of, sample_itinerary
from tripplanner.export.formats import export
from tripplanner.export.kml import render


def placemarks(itinerary):
    root = ElementTree.fromstring(render(itinerary))
    return {mark.findtext("{*}name"): mark for mark in root.iterfind(".//{*}Placemark")}


def test_gpsbabel_reads_the_stops_and_the_line(tmp_path):
    day = sample_itinerary(first_name="Park & Ride <Süd>")
    export("kml", tmp_path / "day.kml", day)
    points = gpsbabel(tmp_path / "day.kml", "kml", "-w")
    assert len(points) == 6
    assert (points[1]["Name"], float(points[1]["Latitude"])) == ("1. Park & Ride <Süd>", 50.8467)
    line = gpsbabel(tmp_path / "day.kml", "kml", "-t")
    assert tuple((float(p["Latitude"]), float(p["Longitude"])) for p in line) == day.path


def test_visited_and_passed_sights_are_styled_apart():
    marks = placemarks(sample_itinerary(first_name=f"{AWKWARD_NAME}\x01"))
    assert marks[f"1. {AWKWARD_NAME}"].findtext("{*}styleUrl") == "#visited"
    assert marks["Manneken Pis (passed)"].findtext("{*}styleUrl") == "#passed"


def test_a_description_is_not_live_html():
    day = sample_itinerary()
    stop = replace(day.visits[1], sight=replace(day.visits[1].sight, opening_hours='"<img src=x>"'))
    marks = placemarks(replace(day, visits=(day.visits[0], stop, day.visits[2])))
    assert "&lt;img src=x&gt;" in marks["2. Musée Magritte"].findtext("{*}description")


def test_a_day_that_goes_nowhere_has_no_line():
    assert list(placemarks(day_of([], destination=None))) == ["Start: Hôtel Métropole"]
