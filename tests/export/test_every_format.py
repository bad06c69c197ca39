"""What holds for each export alike."""

import html
import re
from dataclasses import replace

import gpxpy
import pytest
import vobject

from tests.export.outside_tools import run_tool
from tests.itineraries import HOTEL, STATION, day_of, sample_itinerary
from tests.planning.town import eatery, request, sight, town
from tests.ridden_days import ridden_day
from tripplanner import text
from tripplanner.city.transit.ride import Timing
from tripplanner.export import google_maps, gpx, weights
from tripplanner.export.formats import FORMATS, export
from tripplanner.export.wording import deadline_text
from tripplanner.planning.forms import VisitForm, WhyOutside
from tripplanner.planning.request import Meal

EXPONENT = re.compile(r"\de-0\d")


@pytest.fixture(params=FORMATS)
def exported(request, tmp_path):
    """What a reader of the file sees."""

    def write(itinerary):
        path = tmp_path / "day"
        export(request.param, path, itinerary)
        if request.param == "pdf":
            return " ".join(run_tool("pdftotext", "-enc", "UTF-8", path, "-").split())
        content = path.read_text(encoding="utf-8")
        if request.param == "ics":
            events = vobject.readOne(content).vevent_list
            return "\n".join(str(line.value) for event in events for line in event.lines())
        panel = re.search("<main>.*</main>", content, re.DOTALL)
        return html.unescape(panel[0] if panel else content)

    return write


@pytest.fixture
def speak():
    yield lambda language, **words: text.install_translator(lambda s: words.get(s, s), language)
    text.install_translator(str)


def day_with(**fields):
    day = day_of(["Torre dos Clérigos"])
    return replace(
        day, visits=(replace(day.visits[0], sight=replace(day.visits[0].sight, **fields)),)
    )


@pytest.mark.parametrize(("language", "name"), [("", "Clerics Tower"), ("fr", "Tour des Clercs")])
def test_the_windows_name_comes_first_and_the_local_one_beside_it(exported, speak, language, name):
    speak(language)
    content = exported(day_with(names={"en": "Clerics Tower", "fr": "Tour des Clercs"}))
    assert re.search(f"{name}.{{1,40}}Torre dos Clérigos", content)


def test_the_meals_place_is_named_with_its_food_and_unknown_hours(exported):
    place = eatery("Tom & <b>Roma</b>", 400, hours=None)
    day = town(sight("A", 300), eateries=[place]).plan(request(hours=4, meal=Meal()))
    assert re.search("Tom &.{1,15}Roma.*Italian. Hours unknown", exported(day), re.DOTALL)


@pytest.mark.parametrize("ends", [{}, {"destination": None}])
def test_directions_lead_to_the_meal(ends):
    place = eatery("Roma", 400)
    day = town(sight("A", 300), eateries=[place]).plan(request(hours=4, meal=Meal(), **ends))
    (link,) = google_maps.links(day)
    assert f"{place.lat:.5f}%2C{place.lon:.5f}" in link.url
    route = gpxpy.parse(gpx.render(day, as_route=True).decode()).routes[0]
    assert [point.name for point in route.points][1:3] == ["1. A", "Meal at Roma"]


def test_a_made_up_name_is_translated(exported, speak):
    speak("de", **{"Viewpoint near {name}": "Aussicht bei {name}"})
    day = day_with(kind="viewpoint", name="Viewpoint near Rua Nova")
    assert day.visits[0].sight.label == "Aussicht bei Rua Nova"
    assert "Aussicht bei Rua Nova" in exported(day)
    assert "Viewpoint near" not in exported(day)


def test_the_train_and_the_days_warnings_are_told(exported):
    content = exported(replace(sample_itinerary(), notes=("Today is a holiday & more.",)))
    assert "Train at 15:00" in content
    assert "Today is a holiday &" in content


@pytest.mark.parametrize(
    ("form", "why", "words"),
    [
        (VisitForm.SHORT, None, "Highlights only"),
        (VisitForm.OUTSIDE, None, "From outside"),
        (VisitForm.OUTSIDE, WhyOutside.CLOSED_TODAY, "From outside: closed that day"),
    ],
)
def test_a_look_and_a_short_visit_are_told(exported, form, why, words):
    day = day_with()
    assert words not in exported(day)
    stop = replace(day.visits[0], form=form, why_outside=why)
    assert words in exported(replace(day, visits=(stop,)))


def test_a_ride_is_told_with_what_to_do_if_it_is_missed(exported):
    content = exported(ridden_day())
    told = ("Tram 92", "towards Fort-Jaco", "Bourse, platform 2", "Petit Sablon", "5 stops")
    for words in (
        *told,
        "09:07",
        "09:20",
        "If you miss it: Bus 48 at 10:28, off at",
    ):
        assert words in content


def test_an_estimate_never_has_a_departure_as_if_it_were_known(exported):
    content = exported(ridden_day(Timing.MAP))
    assert "about every 10 min" in content
    assert not re.search("(09|07):07|(10|08):(17|28|36)", content)
    content = exported(ridden_day(Timing.OTHER_WEEK))
    assert content.count("09:07") == content.count("about 09:07") > 0


def test_no_name_or_note_holds_a_control_or_an_override(exported):
    odd = "A\x1b[2J\x07\x9b\u202eB\u2067\u2028C"
    day = day_with(name=odd, names={"en": f"{odd}D"}, opening_hours=odd)
    content = exported(replace(day, notes=(odd,), city_name=odd))
    assert "A [2J B CD" in content
    assert not set(content) & set("\x1b\x07\x9b\u202e\u2067\u2028")


def test_no_exponent_near_the_meridian(exported):
    day = day_with(lat=-0.00002, lon=0.00005)
    place = day.visits[0].sight
    ends = {
        "origin": replace(HOTEL, lat=0, lon=0.001),
        "destination": replace(STATION, lat=0, lon=0),
    }
    day = replace(day, legs=tuple(replace(leg, path=(place.latlon,)) for leg in day.legs), **ends)
    assert not EXPONENT.search(re.sub(r"[-\da-f]{36}", "", exported(day)))
    assert not EXPONENT.search(google_maps.links(day)[0].url)
    assert ",-0.00002,0.00005," in weights.render([place]).decode()


@pytest.mark.parametrize(
    ("destination", "expected"),
    [
        (None, "End by 15:00"),
        (HOTEL, "Back by 15:00"),
        (replace(STATION, kind="airport"), "Flight at 15:00"),
        (replace(STATION, kind="hostel"), "Be there by 15:00"),
        (replace(STATION, kind="point"), "Be there by 15:00"),
        (replace(STATION, kind="own"), "Be there by 15:00"),
        (replace(STATION, kind="halt"), "Train at 15:00"),
    ],
)
def test_the_deadline_is_named_for_where_the_day_ends(destination, expected):
    assert deadline_text(replace(sample_itinerary(), destination=destination)) == expected


def test_a_train_after_midnight_has_its_date():
    start = sample_itinerary().depart.replace(hour=19)
    assert deadline_text(sample_itinerary(start)) == "Train at 01:00 on 2026-08-13"
