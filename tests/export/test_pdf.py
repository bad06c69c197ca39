import re
from dataclasses import replace

import pytest
from PIL import Image

from tests.export.outside_tools import run_tool, scan
from tests.itineraries import AWKWARD_NAME, day_of, driven_day, sample_itinerary
from tripplanner.city.basemap import style
from tripplanner.city.places import point_at
from tripplanner.export.formats import export
from tripplanner.export.google_maps import links
from tripplanner.export.measures import METRIC, Measures, ShortUnit
from tripplanner.export.pdf import _fonts


@pytest.fixture
def printed(tmp_path):
    def write(itinerary, city=None, measures=METRIC):
        export("pdf", tmp_path / "day.pdf", itinerary, city, measures=measures)
        return tmp_path / "day.pdf"

    return write


@pytest.fixture
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(_fonts, "system_font_for", lambda character: None)


def text_of(path):
    return run_tool("pdftotext", "-enc", "UTF-8", "-layout", path, "-")


def pictures_of(path, dpi):
    run_tool("pdftoppm", "-png", "-r", dpi, path, path.with_name("page"))
    return sorted(path.parent.glob("page*.png"))


def test_has_the_timetable_the_legend_the_notes_and_the_attribution(printed):
    text = text_of(printed(replace(sample_itinerary(), notes=("Mind the gap.",))))
    assert re.search(r"10:00–12:00\s+2\s+Musée Magritte", text)
    for expected in (
        "Brussels, Wednesday 2026-08-12",
        "Train at 15:00",
        "1 h to spare",
        "Passing: Manneken Pis",
        "Wait 8 min",
        "Booked ticket",
        "Passed on the way",
        "Mind the gap.",
        "© OpenStreetMap contributors",
    ):
        assert expected in text


@pytest.mark.parametrize(
    ("measures", "size", "units"),
    [(METRIC, "(A4)", {"m", "km"}), (Measures("letter", ShortUnit.FOOT), "(letter)", {"ft", "mi"})],
)
def test_paper_and_units(printed, measures, size, units):
    path = printed(sample_itinerary(), measures=measures)
    assert size in run_tool("pdfinfo", path)
    assert set(re.findall(r"\d (m|km|ft|mi)\b", text_of(path))) == units


def test_the_number_that_ends_an_arabic_name_is_at_its_left(printed):
    if _fonts.system_font_for("م") is None:
        pytest.skip("this computer has no Arabic font")
    boxes = run_tool("pdftotext", "-bbox", printed(day_of(["متحف 1952"])), "-")
    # With -bbox, letters come as they stand on the page, from the left.
    assert len(re.findall(r">1952\s*[\u0600-\u06ff]", boxes)) == boxes.count("1952") > 1


def test_notes_leave_the_map_on_the_first_page(printed):
    day = replace(sample_itinerary(), notes=("Mind the gap.",) * 8)
    first_page = text_of(printed(day, measures=Measures("letter"))).split("\f")[0]
    assert "Passed on the way" in first_page


def test_european_names_print_with_no_font_on_the_system(printed, no_system_fonts):
    names = ["Эрмитаж", "Łódź Győr Huế", "Ακρόπολη", AWKWARD_NAME, "Park & Ride <Süd>"]
    path = printed(day_of(names))
    assert [name for name in names if name not in text_of(path)] == []
    fonts = run_tool("pdffonts", path).splitlines()[2:]
    assert fonts
    assert all(line.split()[-5] == "yes" for line in fonts), "a font is not embedded"


def test_chinese_is_drawn_and_can_be_searched(printed):
    if _fonts.system_font_for("宫") is None:
        pytest.skip("this computer has no Chinese font")
    path = printed(day_of(["故宫博物院"]))
    assert "故宫博物院" in text_of(path)
    drawn = pictures_of(path, 50)[0].read_bytes()
    assert pictures_of(printed(day_of(["颐和园长廊"])), 50)[0].read_bytes() != drawn


def test_a_name_that_no_font_can_print_gives_way_to_one_that_can(printed, no_system_fonts):
    day = day_of(["故宫", "天坛 Park"])
    first = replace(day.visits[0], sight=replace(day.visits[0].sight, names={"en": "The Palace"}))
    text = text_of(printed(replace(day, visits=(first, day.visits[1]))))
    assert re.search(r"1\s+The Palace", text)
    assert "?? Park" in text


def test_a_long_day_flows_over_pages_and_every_code_scans(printed):
    day = day_of([f"Sight {chr(65 + i % 26)}{i}" for i in range(30)])
    path = printed(day)
    text = text_of(path)
    assert re.findall(r"\d\d:\d\d\s+(\d+)\s+Sight ", text) == [str(n) for n in range(1, 31)]
    pages = pictures_of(path, 130)
    assert len(pages) > 2
    assert f"Page {len(pages)} of {len(pages)}" in text
    assert {url for page in pages for url in scan(page)} == {link.url for link in links(day)}


@pytest.mark.parametrize("names", [[], [""], ["x" * 5000, "\x00\ud800"]])
def test_odd_days_still_print(printed, names):
    assert "Hôtel Métropole" in text_of(printed(day_of(names, destination=None)))


def test_the_map_shows_the_citys_streets_parks_and_their_names(printed, helsinki):
    ends = point_at(60.1712, 24.9414), point_at(60.1670, 24.9500)
    day = day_of([], destination=ends[1])
    leg = replace(day.legs[0], path=tuple(end.latlon for end in ends))
    path = printed(replace(day, origin=ends[0], legs=(leg,)), helsinki)
    assert "katu" in run_tool("pdftotext", path, "-")
    with Image.open(pictures_of(path, 60)[0]) as page:
        colours = {"#{:02x}{:02x}{:02x}".format(*rgb) for _, rgb in page.getcolors(1 << 24)}
    assert {style.paint(None, kind, 17).colour for kind in ("park", "building")} <= colours
    assert len(run_tool("pdfimages", "-list", path).splitlines()) == 2, "the map is not vector"


def test_the_legend_explains_the_dots_only_where_a_drive_has_a_walk(printed):
    assert "On foot" in text_of(printed(driven_day()))
    assert "On foot" not in text_of(printed(sample_itinerary()))


def test_a_station_that_is_the_last_sight_too_is_named_once_on_the_map(printed):
    day = day_of(["Gare du Nord"])
    station = replace(point_at(*day.visits[0].sight.latlon), name="Gare du Nord", kind="station")
    first_page = text_of(printed(day_of(["Gare du Nord"], destination=station))).split("Route")[0]
    assert first_page.count("Gare du Nord") == 1
