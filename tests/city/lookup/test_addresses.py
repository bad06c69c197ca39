import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.search import houses_in, outcomes
from tests.storage.cities.version1 import KEY, install_version1_city
from tripplanner.api.flags import Caller
from tripplanner.api.places import city_search, place_index
from tripplanner.api.requests import request_from
from tripplanner.city.addresses.book import AddressBook, Spot, Street
from tripplanner.city.edits import Edits
from tripplanner.city.geo import Bounds
from tripplanner.city.lookup.search import Search
from tripplanner.city.places import Place
from tripplanner.errors import BadInputError
from tripplanner.paths import resource
from tripplanner.sources.osm.addresses import extract_addresses
from tripplanner.sources.osm.file import read_osm
from tripplanner.storage.cities import CityStore

BOUNDS = Bounds(41, -9, 42, -8)


def street(name, *numbers, lon, town="Porto", postcode="4050-174", kind="street"):
    spots = [Spot(n, 41.1 + at / 1000, lon, postcode, town) for at, n in enumerate(numbers)]
    return Street(name, kind, {}), spots


BOOK = AddressBook.of(
    [
        street("Rua de Cedofeita", "196", "200", "201", "208", "210-214", "216A", lon=-8.61),
        street("Travessa de Cedofeita", "8", lon=-8.62),
        street("Adlerstraße", "5", lon=-8.63),
        street("West 14th Street", "30", lon=-8.64),
        street("Porto gate", "20", lon=-8.65),
        street("Sandakerveien", "20G", lon=-8.66),
        street("Невский проспект", "32", "32 литЖ", "32 к2", lon=-8.67),
        street("Rua Nova", "1", lon=-8.68),
        street("Rua Nova", "1", lon=-8.8, town="Gaia", postcode="4400-100"),
        street("Ribeira", "", lon=-8.69, kind="quarter"),
    ],
    "PT",
)
HOTEL = Place(id="node/1", name="Casa Azul", kind="hotel", lat=41.101, lon=-8.6101)
CAFE = Place(id="node/2", name="Café Majestic", kind="cafe", lat=41.2, lon=-8.6)
SEARCH = Search([HOTEL], BOUNDS, "Porto", BOOK, [CAFE])


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Rua de Cedofeita 200", "Rua de Cedofeita 200"),
        ("200 rua cedofeita", "Rua de Cedofeita 200"),
        ("R. de Cedofeita, nº 200, 2º Esq, 4050-174 Porto, Portugal", "Rua de Cedofeita 200"),
        ("Rua de Cedofeita 200 R/C", "Rua de Cedofeita 200"),
        ("4050-174 Porto\nRua de Cedofeita 200", "Rua de Cedofeita 200"),
        ("Flat 3, 200 Rua de Cedofeita", "Rua de Cedofeita 200"),
        ("Rua de Cedofeita 212", "Rua de Cedofeita 212"),
        ("Rua de Cedofeita 216 a", "Rua de Cedofeita 216A"),
        ("Tv. Cedofeita 8", "Travessa de Cedofeita 8"),
        ("Adlerstr. 5", "Adlerstraße 5"),
        ("Adler Strasse 5", "Adlerstraße 5"),
        ("30 W 14th St", "West 14th Street 30"),
        ("30 West 14th Street #12", "West 14th Street 30"),
        ("Sandakerveien 20G Porto", "Sandakerveien 20G"),
        ("Невский пр., д. 32, лит. Ж", "Невский проспект 32 литЖ"),
        ("Невский проспект 32 корпус 2", "Невский проспект 32 к2"),
        ("Nevsky prospekt 32", "Невский проспект 32"),
        ("Rua Nova 1, Gaia", "Rua Nova 1"),
        ("Casa Azul, Rua de Cedofeita 200, Porto", "Casa Azul"),
        ("Rua de Cedofeita", "Rua de Cedofeita"),
        ("ribeira", "Ribeira"),
        ("cafe majestic", "Café Majestic"),
    ],
)
def test_what_is_clearly_meant_is_taken(text, name):
    hit = SEARCH.resolve(text, prefer="hotel")
    assert (hit.place.name, hit.guess) == (name, "")
    hits, is_clear = SEARCH.suggest(text, prefer="hotel")
    assert is_clear and hits[0] == hit


@pytest.mark.parametrize(
    ("text", "offered"),
    [
        ("Rua de Cedofieta 200", "Rua de Cedofeita 200"),
        ("Rua de Cedof", "Rua de Cedofeita"),
        ("Avenida de Cedofeita 200", "Rua de Cedofeita 200"),
        ("Rua de Cedofeita 200, Lisboa", "Rua de Cedofeita 200"),
        ("Rua de Cedofeita 200, 1100-148", "Rua de Cedofeita 200"),
        ("Rua de Cedofeita 200, 4400-100 Vila Nova", "Rua de Cedofeita 200"),
        ("Rua Nova 1", "Rua Nova 1, Gaia"),
        ("Majest", "Café Majestic"),
    ],
)
def test_a_loose_match_is_only_offered(text, offered):
    with pytest.raises(BadInputError):
        SEARCH.resolve(text)
    hits, is_clear = SEARCH.suggest(text)
    assert not is_clear and offered in [hit.place.name for hit in hits]


def test_a_missing_number_is_a_guess_on_its_own_side_of_the_street():
    hit = SEARCH.resolve("Rua de Cedofeita 202")
    assert hit.place.name == "Near Rua de Cedofeita 202" and "200 and 208" in hit.guess
    assert hit.place.lat == pytest.approx(41.1015)
    assert "number 216A, the nearest" in SEARCH.resolve("Rua de Cedofeita 900").guess


def test_a_map_without_house_numbers_says_so_and_offers_the_street():
    bare = Search([], BOUNDS, "Porto", AddressBook.of([street("Rua Nova", "", lon=-8.6)], ""))
    for text in ("Rua Nova 7", "Rua Velha 7"):
        with pytest.raises(BadInputError, match=r"Porto has no house numbers\. Update the city"):
            bare.resolve(text)
    assert "middle of the street" in bare.suggest("Rua Nova 7")[0][0].guess


WORDS = ["Rua", "de", "Cedofeita", "200", "a", ",", "-", "/", "nº", "к", "²", "٣", "9" * 5000, " "]


@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=3), max_size=7), st.sampled_from(" ,"))
def test_enter_takes_just_what_the_list_marks_as_clear(words, gap):
    hits, is_clear = SEARCH.suggest(text := gap.join(words))
    try:
        assert SEARCH.resolve(text) == hits[0] and is_clear
    except BadInputError:
        assert not is_clear


def test_houses_along_a_line_and_in_a_street_relation(tmp_path):
    number = '<tag k="addr:housenumber" v="{}"/>'.format
    high = '<tag k="addr:street" v="High Street"/>'
    (path := tmp_path / "town.osm").write_text(
        f"""<osm version="0.6"><node id="1" lat="41.100" lon="-8.6">{number(1)}{high}</node>
        <node id="2" lat="41.104" lon="-8.6">{number(9)}{high}</node>
        <node id="3" lat="41.102" lon="-8.5">{number(4)}</node>
        <way id="1"><nd ref="1"/><nd ref="2"/><tag k="addr:interpolation" v="odd"/></way>
        <relation id="1"><member type="node" ref="3" role="house"/>
        <tag k="type" v="associatedStreet"/><tag k="name" v="Mill Lane"/></relation></osm>"""
    )
    search = Search([], BOUNDS, "", extract_addresses(read_osm(path), "GB"))
    assert search.resolve("High St 3").place.latlon == pytest.approx((41.101, -8.6))
    assert search.resolve("Mill Lane 4").place.name == "4 Mill Lane"


def test_real_addresses_as_libosmium_reads_them(helsinki):
    houses = houses_in(resource("cities", "helsinki.osm.pbf"))
    plain = [house for house in houses if house.number.isdigit() and "," not in house.street]
    results = [outcome for outcome, _ in outcomes(city_search(helsinki, helsinki.sights), plain)]
    assert results.count("Taken, right") >= 0.98 * len(results) > 400


def test_a_name_means_what_it_does_without_addresses(helsinki):
    names, search = place_index(helsinki, helsinki.sights), city_search(helsinki, helsinki.sights)
    meant = {p.name: names.meant(p.name) for p in (*helsinki.places, *helsinki.sights)}
    assert all(search.resolve(name).place == place for name, place in meant.items() if place)


def test_a_city_stored_as_version_1_has_the_addresses_of_its_map():
    install_version1_city()
    city = CityStore().open(KEY)
    assert city_search(city, city.sights).resolve("Hauptstr.").place.name == "Hauptstraße"


def test_a_command_names_its_ends_and_warns_of_a_guess(helsinki):
    warnings = []
    options = {"from_": "Aleksanterinkatu 999", "from_name": " Our  flat ", "return_": True}
    caller = Caller(spell=str, warn=warnings.append)
    request = request_from(options | {"hours": 4}, helsinki, Edits(), caller)
    assert request.origin.name == request.destination.name == "Our flat"
    assert any("This is a guess" in warning for warning in warnings)
