import json
import re
import subprocess
import sys
from dataclasses import replace
from html.parser import HTMLParser

from tests.itineraries import AWKWARD_NAME, day_of, sample_itinerary
from tests.osm_data import Sketch
from tests.reference import ROOT
from tripplanner.city.basemap.build import build_basemap
from tripplanner.export import google_maps, html
from tripplanner.export.timetable import rows


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.texts, self.addresses = [], []
        self.feed(content.decode())

    def handle_starttag(self, tag, attributes):
        self.addresses += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, text):
        self.texts.append(text)


def scene(content):
    return json.loads(re.search(rb"startExportedMap\(map_trip, (.*)\);", content)[1])


def test_the_timetable_reads_without_scripts_and_only_directions_lead_outside():
    day = sample_itinerary()
    page = Page(html.render(day, None))
    assert {row.title for row in rows(day)} <= set(page.texts)
    outside = [address for address in page.addresses if address != "#"]
    legs = [google_maps.directions_url((leg.path[0], leg.path[-1]), day.mode) for leg in day.legs]
    assert outside == [*legs, *(link.url for link in google_maps.links(day))]


def test_a_long_run_of_passed_sights_is_folded():
    day = sample_itinerary()
    assert b"<summary>Passed" not in html.render(day, None)
    leg = replace(day.legs[1], passed=day.legs[1].passed * 5)
    content = html.render(replace(day, legs=(day.legs[0], leg, *day.legs[2:])), None)
    assert b"<summary>Passed on the way: 5</summary>" in content
    assert Page(content).texts.count("Manneken Pis") == 5


def test_names_stay_text():
    names = [AWKWARD_NAME, "{{ 7 * 7 }} {% raw %}", "<!--head--> & <!--<script>", "/*start*/"]
    content = html.render(replace(day_of(names), city_name="</title>"), None)
    assert set(names) <= set(Page(content).texts)
    assert [visit["name"] for visit in scene(content)["route"]["visits"]] == names
    assert content.count(b"</title>") == 1


def test_a_day_that_goes_nowhere_is_a_page_too():
    day = replace(sample_itinerary(), visits=(), legs=(), destination=None, meal=None)
    assert day.origin.name in Page(html.render(day, None)).texts


def test_the_basemap_is_cropped_and_loses_detail_rather_than_grow(helsinki, monkeypatch):
    sketch = Sketch(50.84, 4.35)
    sketch.way([(0, 0), (400, 0)], highway="primary", name="Near")
    sketch.way([(0, 50), (400, 50)], highway="footway", name="Small")
    sketch.way([(9000, 0), (9400, 0)], highway="primary", name="Far")
    city = replace(helsinki, basemap=build_basemap(sketch.data()))

    def names():
        labels = scene(html.render(sample_itinerary(), city))["basemap"]["chunk"]["labels"]
        return [name for _, name in labels]

    assert names() == ["Near", "Small"]
    monkeypatch.setattr(html, "_MOST_POINTS", 6)
    assert names() == ["Near"]


def test_it_needs_no_qt():
    program = (
        "import sys; from tests.itineraries import sample_itinerary;"
        "from tripplanner.export.html import render; render(sample_itinerary(), None);"
        "sys.exit('PySide6' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT).returncode == 0
