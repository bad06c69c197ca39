import contextlib
import json
import zipfile
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.itineraries import SIGHTS, sample_itinerary
from tests.sources.lists import samples as s
from tests.sources.lists.samples import PLACES, reviewed, zipped
from tripplanner.api.edits import is_list_file
from tripplanner.city.edits import own_place
from tripplanner.city.geo import Bounds, distance_m
from tripplanner.errors import BadInputError
from tripplanner.export.formats import export
from tripplanner.job import Job
from tripplanner.sources.lists import limits
from tripplanner.sources.lists.files import read_file
from tripplanner.sources.lists.google_ids import rough_position
from tripplanner.sources.lists.review import Outcome
from tripplanner.sources.lists.weights import read_weights

FEATURES = [s.feature(*at, NAME=name, rating=4.5) for name, *at in PLACES]
GPX = "".join(f'<wpt lat="{y}" lon="{x}"><name>{n}</name></wpt>' for n, y, x in PLACES)
FILES = {
    "Want to go.csv": s.takeout_csv(),
    "de.csv": "Für den Sommer\n\n" + s.takeout_csv("Titel,Notiz,URL,Tags,Kommentar"),
    "zh.csv": s.takeout_csv("標題,筆記,網址,標籤,留言"),
    "el.csv": s.takeout_csv("Τίτλος,Σημείωση,URL,Ετικέτες,Σχόλιο"),
    "old.json": s.old_takeout(),
    "new.json": s.new_takeout(),
    "any.geojson": s.collection(FEATURES).encode("utf-16"),
    "chat.txt": f"```json\n{s.collection(FEATURES)}\n```\n",
    "lines.geojsonl": "\n".join(map(json.dumps, FEATURES)),
    "array.json": json.dumps([{"name": n, "lat": y, "lng": x} for n, y, x in PLACES]),
    "map.kml": s.kml(),
    "misnamed.csv": s.kml(),
    "map.kmz": zipped({"doc.kml": s.kml(), "images/icon-1.png": b"\x89PNG"}),
    "layer.csv": s.wkt_csv(),
    "layer-hu.csv": s.wkt_csv("WKT,megnevezés,leírás"),
    "qgis.csv": "\n".join(["X,Y,name", *(f"{x},{y},{n}" for n, y, x in PLACES)]),
    "one cell.csv": "\n".join(["Place;GPS", *(f"{n};{y}, {x}" for n, y, x in PLACES)]),
    "book.xlsx": s.xlsx(),
    "book.ods": s.ods(),
    "points.gpx": f"<gpx>{GPX}</gpx>",
    "a.md": "| Place | Where |\n|---|---|\n"
    + "".join(f"| {n} | {y}, {x} |\n" for n, y, x in PLACES),
    "notes.txt": "# Helsinki\nDay 1:\n1. **Ateneum** – go early\n"
    "- [ ] ⛪ Helsinki Cathedral (free)\n"
    "\nMia’s flat & garden\ngeo:60.16731,24.94212\n",
    "takeout.zip": zipped(
        {
            "Takeout/archive_browser.html": "<html>",
            "Takeout/Saved/Helsinki.csv": s.takeout_csv(),
            "Takeout/Saved/Empty.csv": "Title,Note,URL\n,,\n",
            "Takeout/Contacts/All.csv": "Name,Address\nMia,Somewhere 1\n",
            "__MACOSX/Takeout/Saved/._Helsinki.csv": b"\0\5",
        }
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_each_format_gives_the_same_two_sights_and_one_new_place(helsinki, tmp_path, name):
    review = reviewed(helsinki, tmp_path, name, FILES[name])
    found = review.imported(first=True)
    assert [review.known[key].name_in("en") for key in found.matched] == [n for n, *_ in PLACES[:2]]
    assert [(place.name, *place.latlon) for place in found.edits.own] == [PLACES[2]]
    assert (found.problems, "popularity" in review.columns) == ((), False)
    assert is_list_file(tmp_path / name)


def test_an_archive_keeps_its_lists_apart_and_says_what_it_could_not_read(helsinki, tmp_path):
    link = s.kml("<NetworkLink><Link><href>https://example.org/kml</href></Link></NetworkLink>")
    members = {
        "Saved/Art.csv": s.takeout_csv(),
        "My Maps/Trip.kmz": FILES["map.kmz"],
        "Live.kml": link,
    }
    review = reviewed(helsinki, tmp_path, "takeout.zip", zipped(members))
    assert review.parts == ["Art", "Trip / Day out"]
    assert "untick “Keep data up to date" in review.notes[0]


def test_areas_lines_projections_and_addresses(helsinki, tmp_path):
    ring = "24.9420,60.1672 24.9422,60.1672 24.9422,60.1674 24.9420,60.1674 24.9420,60.1672"
    area = f"<Polygon><outerBoundaryIs><LinearRing><coordinates>{ring}</coordinates></LinearRing></outerBoundaryIs></Polygon>"  # noqa: E501
    body = (
        f"<Placemark><name>Yard</name>{area}</Placemark>"
        f"<Placemark><name>Jog</name><LineString><coordinates>{ring}</coordinates></LineString></Placemark>"
        "<Placemark><name>Mia</name><address>Bulevardi 12, Helsinki</address></Placemark>"
        "<Placemark><name>Odd</name><Point><coordinates>east</coordinates></Point></Placemark>"
    )
    yard, jog, mia, odd = reviewed(helsinki, tmp_path, "a.kml", s.kml(body)).entries
    assert yard.choice.place.latlon == (60.1673, 24.9421)
    assert (jog.ticked, odd.ticked, mia.ticked, mia.choice.place.name) == (
        False,
        False,
        True,
        "Mia",
    )
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}
    metres = s.collection([s.feature(8437087, 2776544, name="Mia")], crs=crs)
    (entry,) = reviewed(helsinki, tmp_path, "a.geojson", metres).entries
    assert distance_m(entry.choice.place.latlon, PLACES[2][1:]) < 20


def test_a_workbook_sets_values_and_names_a_bad_row(helsinki, tmp_path):
    rows = (("name", "popularity"), ("Ateneum", 1.234), ("Kiasma", "lots"))
    found = reviewed(helsinki, tmp_path, "a.xlsx", s.xlsx(rows)).imported(first=False)
    assert [edit.popularity for edit in found.edits.changes.values()] == [1.234]
    assert found.problems[0].startswith("Wishes, Line 5: “lots” is not a number")


def test_a_links_id_tells_cities_apart(helsinki, tmp_path):
    assert (
        distance_m(rough_position(s.PLACE_LINK.format("", s.IN_HELSINKI)), (60.173, 24.92523)) < 99
    )
    rows = [f"{name},,{s.PLACE_LINK.format('x', s.IN_PARIS)}" for name in ("Cathedral", *"ABCDEF")]
    review = reviewed(helsinki, tmp_path, "a.csv", "\n".join(["Title,Note,URL", *rows]))
    assert {entry.outcome for entry in review.entries} == {Outcome.ELSEWHERE}
    assert review.imported(first=True).problems == ("Places outside this map are left out: 7.",)


@pytest.mark.parametrize("key", ["gpx", "gpx-route", "kml"])
def test_our_own_export_comes_back_as_its_visits(tmp_path, key):
    day, place = sample_itinerary(), own_place("Aunt Mia", 50.82, 4.32)
    day = replace(day, visits=(replace(day.visits[0], sight=place), *day.visits[1:]))
    export(key, tmp_path / "day", day)
    found = read_weights(tmp_path / "day", SIGHTS, Bounds(50.8, 4.3, 50.9, 4.4))
    assert (found.edits.own, found.problems) == ((place,), ())
    assert found.matched == tuple(stop.sight.id for stop in day.visits[1:])


ENTITIES = '<!DOCTYPE kml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><kml>&b;</kml>'
REFUSED = {
    "only links": lambda: s.kml("<NetworkLink><Link><href>x</href></Link></NetworkLink>"),
    "no placemarks": lambda: s.kml(""),
    "entities": lambda: ENTITIES,
    "declares XML": lambda: zipped({"xl/workbook.xml": ENTITIES}),
    "64 levels": lambda: s.kml("<Folder>" * 100),
    "nested more": lambda: '{"features":' + "[" * 100_000,
    "levels deep": lambda: "<gpx>" + "<a>" * 100,
    "cut short": lambda: s.old_takeout()[:-9],
    "damaged": lambda: FILES["map.kmz"][:-30],
    "has no places": lambda: '{"timelineObjects": []}',
    "limit of 20 MB": lambda: zipped({"doc.kml": b" " * (limits.MAX_FILE_BYTES + 1)}),
    "over 50 MB": lambda: zipped({f"{n}.csv": b" " * 18_000_000 for n in range(3)}),
    "too many files": lambda: zipped({f"{n}.csv": "" for n in range(limits.MAX_LISTS + 1)}),
    "holds too many": lambda: zipped({f"{n}{'x' * 60_000}": "" for n in range(90)}),
    "unusual packing": lambda: zipped({"doc.kml": s.kml()}, zipfile.ZIP_BZIP2),
    "holds no list": lambda: zipped({"a.kmz": zipped({"b.kmz": FILES["map.kmz"]})}),
    "no list of places": lambda: "<!DOCTYPE html><html>",
    "2000000 cells": lambda: s.xlsx(extra='<row><c r="XFD1048576"><v>1</v></c></row>'),
    "spreads over": lambda: s.ods(repeats=900_000),
    "old workbook": lambda: b"\xd0\xcf\x11\xe0",
    "20000 rows": lambda: "a\n" * (limits.MAX_ROWS + 1),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_that_cannot_be_used_says_why(helsinki, tmp_path, cause):
    with pytest.raises(BadInputError, match=cause):
        reviewed(helsinki, tmp_path, "list", REFUSED[cause]())


def test_a_timetable_and_a_stored_day_are_no_lists(tmp_path):
    (tmp_path / "feed.zip").write_bytes(zipped({"stops.txt": "", "locations.geojson": "{}"}))
    (tmp_path / "day.json").write_text('{"format": "tripplanner-trip"}')
    assert not any(map(is_list_file, tmp_path.iterdir()))


@settings(max_examples=150)
@given(st.sampled_from(sorted(FILES)), st.integers(0, 3000), st.binary(max_size=4))
def test_a_damaged_file_gives_a_message_or_no_more_than_it_held(tmp_path, name, at, damage):
    content = FILES[name].encode() if isinstance(FILES[name], str) else FILES[name]
    at %= len(content)
    (tmp_path / name).write_bytes(content[:at] + damage + content[at + 1 :])
    with contextlib.suppress(BadInputError, UnicodeDecodeError):
        tables = read_file(tmp_path / name, lambda data, _: data.decode(), Job())
        assert sum(len(table.records) for table in tables) <= len(content.splitlines()) + 12
