"""Links, coordinates and plus codes, in the forms that their makers document."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tripplanner.city.geo import Bounds, distance_m
from tripplanner.city.lookup.search import Search
from tripplanner.city.places import Place
from tripplanner.errors import BadInputError

AT = (41.14567, -8.61459)
TOWER = Place(id="way/7", name="Torre dos Clérigos", kind="tower", lat=41.1457, lon=-8.6146)
PORTO = Search([TOWER], Bounds(41.1, -8.7, 41.2, -8.5), "Porto")
GOOGLE = "https://www.google.com/maps"


@pytest.mark.parametrize(
    "text",
    [
        "41°08'44.4\"N 8°36'52.5\"W",
        "41° 8′ 44.4″ N, 8° 36′ 52.5″ W",
        "N 41° 08.740 W 008° 36.875",
        "8°36'52.5\"W 41°08'44.4\"N",
        "41 08 44.4 N 8 36 52.5 W",
        "41°08'44,4''N, 8°36'52,5''W",
        "Lat: 41.14567, Lng: -8.61459",
        "geo:41.14567,-8.61459",
        "geo:41.14567,-8.61459,90;crs=wgs84;u=35",
        "geo:41.14567,-8.61459?z=17",
        "geo:0,0?q=41.14567,-8.61459(Our flat)",
        f"{GOOGLE}/place/Flat/@41.15,-8.62,17z/data=!3m1!4b1!4m6!3m5!8m2!3d41.14567!4d-8.61459",
        f"{GOOGLE}/search/?api=1&query=41.14567%2C-8.61459",
        f"{GOOGLE}/search/41.14567,+-8.61459?entry=tts",
        f"{GOOGLE}/dir/?api=1&origin=41.16,-8.6&destination=41.14567,-8.61459",
        "Meet me here: https://maps.google.com/?q=41.14567,-8.61459.",
        "https://maps.apple.com/?ll=41.14567,-8.61459&q=Dropped%20Pin",
        "https://maps.apple.com/place?coordinate=41.14567,-8.61459&name=Flat",
        "https://www.openstreetmap.org/?mlat=41.14567&mlon=-8.61459#map=15/41.15/-8.62",
        "https://www.openstreetmap.org/way/7#map=15/41.15/-8.62",
        f"{GOOGLE}/search/?api=1&query=Torre+dos+Cl%C3%A9rigos",
        "8CHH49WP+75",
        "49wp+75 Porto, Portugal",
        "https://plus.codes/8CHH49WP+75",
    ],
)
def test_each_form_gives_the_spot(text):
    hit = PORTO.resolve(text)
    assert distance_m(hit.place.latlon, AT) < 10 and not hit.guess
    assert PORTO.suggest(text) == ([hit], True)


def test_a_pin_on_a_known_place_is_that_place_and_another_keeps_its_label():
    pin = "/@41.15,-8.62,17z/data=!3d41.14567!4d-8.61459"
    assert PORTO.resolve(f"{GOOGLE}/place/Torre+dos+Cl%C3%A9rigos{pin}").place == TOWER
    assert PORTO.resolve(f"{GOOGLE}/place/Casa+Azul{pin}").place.name == "Casa Azul"


def test_openstreetmaps_short_link_holds_its_position():
    london = Search([], Bounds(51, -1, 52, 1))
    at = london.resolve("https://osm.org/go/0EEQjEEb").place.latlon  # A widely used example.
    assert distance_m(at, (51.5110, 0.0550)) < 5


@pytest.mark.parametrize(
    "link", [f"{GOOGLE}/@41.14567,-8.61459,17z", "https://osm.org/#map=17/41.14567/-8.61459"]
)
def test_a_view_without_a_pin_is_a_guess(link):
    hit = PORTO.resolve(link)
    assert hit.place.latlon == AT and "guess" in hit.guess


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("https://maps.app.goo.gl/AbC123", "shortened link"),
        ("goo.gl/maps/AbC123", "shortened link"),
        ("https://maps.apple/p/AbC.123", "shortened link"),
        ("https://maps.google.com/?cid=123456789", "does not say where"),
        ("https://example.org/41.14567,-8.61459", "does not say where"),
        ("geo:48.2,16.37", "outside"),
        ("9FFW84J9+XG", "outside"),
        ("41°75'00\"N 8°36'52\"W", "41°75"),
    ],
)
def test_what_cannot_be_read_says_why(text, reason):
    with pytest.raises(BadInputError, match=reason):
        PORTO.resolve(text)
    assert PORTO.suggest(text) == ([], False)


PIECES = [
    "geo:",
    f"{GOOGLE}/",
    "place/",
    "osm.org/go/",
    "http://[",
    "?q=",
    "@",
    "41.1",
    "-8.6",
    ",",
]
PIECES += ["°", "'", "N", "W", " ", "+", "49WP", "%", "(", "/", "9" * 30, "²", "٣"]


@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
def test_a_garbled_text_is_refused_or_lies_on_the_map(text):
    try:
        place = PORTO.resolve(text).place
    except BadInputError:
        assert not PORTO.suggest(text)[1]
    else:
        assert 41.09 < place.lat < 41.21
