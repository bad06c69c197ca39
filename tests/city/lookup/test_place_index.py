import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tripplanner.city.geo import Bounds
from tripplanner.city.lookup.place_index import PlaceIndex, fold
from tripplanner.city.places import Place, Sight
from tripplanner.errors import BadInputError

BOUNDS = Bounds(-34.7, -58.5, -34.5, -58.3)
ODD_NAME = "L`Arc \\2019 ${x} </script><b>"


def place(number, name, kind, km=0, popularity=None, **fields):
    fields |= {"id": f"node/{number}", "name": name, "kind": kind}
    fields |= {"lat": -34.6 + km / 111, "lon": -58.4}
    if popularity is None:
        return Place(**fields)
    return Sight(**fields, popularity=popularity, visit_minutes=10)


INDEX = PlaceIndex(
    [
        place(1, "Hotel Kämp", "hotel"),
        place(2, "Ibis", "hotel"),
        place(3, "Ibis", "hotel", km=2),
        place(4, "Hotel am Dom", "hotel"),
        place(5, "Retiro", "metro"),
        place(6, "Retiro", "station", merged_ids=("way/60",)),
        place(7, "Retiro", "landmark", popularity=9),
        place(8, "Plaza", "metro", km=1),
        place(9, "Plaza", "square", km=1, popularity=5),
        place(10, "Aachener Dom", "cathedral", popularity=90, names={"zh": "亚琛主教座堂"}),
        place(11, "Dom Shop", "building", popularity=1),
        place(12, "Münchner Tor", "gate", popularity=2, names={"alt_name": "Südtor; Altes Tor"}),
        place(13, "Retiro Park", "park", km=3, popularity=50),
        place(14, ODD_NAME, "gate", popularity=1),
        place(15, "St Mary", "church", popularity=30),
        place(16, "St. Mary", "chapel", km=4, popularity=1),
        place(17, "Savoy", "hotel"),
        place(18, "Savoy", "theatre", km=3, popularity=3),
    ],
    BOUNDS,
)


def refusal(text, **options):
    with pytest.raises(BadInputError) as error:
        INDEX.resolve(text, **options)
    return str(error.value)


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        ("  TØYEN  Straße ", "toyen strasse"),
        ("Łódź–Kaliska", "lodz kaliska"),
        ("Зелёный мост", "зеленыи мост"),
        ("St. Paul’s", "st pauls"),
        ("St. Paul's", "st pauls"),
        ("İSTANBUL Kapı", "istanbul kapi"),
        ("Ακρόπολης", "ακροπολησ"),
        ("ＡＢＣ 故宫", "abc 故宫"),
    ],
)
def test_fold(text, folded):
    assert fold(text) == folded


@given(st.text(st.characters(codec="ascii", min_codepoint=32)))
def test_the_shortcut_for_ascii_folds_alike(text):
    assert fold(text) == fold(f"{text}\u0301")


@pytest.mark.parametrize(
    ("text", "prefer", "number"),
    [
        ("HOTEL KAMP", None, 1),
        ("kämp", None, 1),
        ("亚琛主教座堂", None, 10),
        ("主教", None, 10),
        ("Muenchner Tor", None, 12),
        ("altes tor", None, 12),
        ("aachen", None, 10),
        (ODD_NAME, None, 14),
        ("Retiro", None, 6),
        ("Retiro", "station", 6),
        ("retiro railway station", None, 6),
        ("Plaza", None, 9),
        ("Plaza", "station", 8),
        ("Savoy", "hotel", 17),
        (" Node/3 ", None, 3),
        ("way/60", None, 6),
        ("https://www.openstreetmap.org/node/3#map=19/1/2", None, 3),
    ],
)
def test_resolves(text, prefer, number):
    assert INDEX.resolve(text, prefer=prefer).id == f"node/{number}"


@pytest.mark.parametrize(
    ("text", "prefer", "numbers"),
    [
        ("Ibis", "hotel", (2, 3)),
        ("st mary", None, (15, 16)),
        ("Savoy", None, (17, 18)),
        ("Dom", "hotel", (4, 10, 11)),
    ],
)
def test_where_a_traveller_would_hesitate_the_candidates_are_listed(text, prefer, numbers):
    message = refusal(text, prefer=prefer)
    assert "several places" in message
    assert all(f"node/{number})" in message for number in numbers)


def test_a_long_list_is_cut_short():
    index = PlaceIndex([place(n, "Ibis", "hotel") for n in range(25)], BOUNDS)
    with pytest.raises(BadInputError, match="and 15 more"):
        index.resolve("ibis")


def test_a_typo_is_not_guessed_at_but_gets_suggestions():
    assert "Did you mean:\n  Aachener Dom (Cathedral, node/10)" in refusal("Achener Domm")
    assert INDEX.suggest("Achener Domm")[0].id == "node/10"


@pytest.mark.parametrize(
    "text",
    ["-34.6,-58.4", " −34.6 , −58.4", "(-34.6 -58.4)", "34.6°S, 58.4°W", "-34,6; -58,4"],
)
def test_southern_and_western_positions(text):
    point = INDEX.resolve(text)
    assert (point.kind, point.latlon) == ("point", (-34.6, -58.4))
    assert INDEX.resolve(point.id) == point


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("nan,nan", "not a position"),
        ("1e999,0", "not a position"),
        ("95,10", "not a position"),
        ("-58.4,-34.6", "did you mean -34.6,-58.4"),
        ("34.6,58.4", "outside the map, which covers latitude -34.7000"),
        ("node/999", "no sight, hotel or station node/999"),
        ("Xyzzy", "No place on this map is called “Xyzzy”"),
        ("???", "No place"),
        (" ", "Give a place"),
    ],
)
def test_bad_places_get_a_reason(text, words):
    assert words in refusal(text)


def test_suggestions_are_ordered_by_match_then_by_what_is_wanted():
    def numbers(text, **options):
        return [int(found.id[5:]) for found in INDEX.suggest(text, **options)]

    INDEX.warm_up()
    assert numbers("", prefer="hotel", limit=3) == [1, 2, 3]
    assert numbers("", prefer="station", limit=3) == [6, 5, 8]
    assert numbers("retiro", prefer="station") == [6, 5, 7, 13]
    assert numbers("dom") == [10, 11, 4]
    assert numbers("do aach") == [10]
    assert numbers("0,0") == []


@given(st.text(st.characters(), max_size=30))
def test_any_text_is_answered_or_refused(text):
    for index in (INDEX, PlaceIndex([], BOUNDS)):
        assert len(index.suggest(text, limit=3)) <= 3
        with contextlib.suppress(BadInputError):
            assert index.resolve(text) in index.suggest(text, limit=99)


PORTO = PlaceIndex(
    [
        place(1, "Porto - São Bento", "station"),
        place(2, "São Bento", "metro", km=0.1),
        place(3, "Igreja de São Martinho de Cedofeita", "church", km=1, popularity=9),
        place(4, "Edifício na Rua de Santa Catarina nº 1", "landmark", km=2, popularity=2),
        place(5, "London Liverpool Street", "station", km=3),
        place(6, "Victoria", "bus_station", km=5),
        place(7, "London Victoria", "station", km=5.2),
        place(8, "Park", "metro", km=7),
        place(9, "North Park", "station", km=9),
        place(10, "Hilton Garden Wall Street", "hotel"),
        place(11, "Pier 2001", "landmark", popularity=1),
    ],
    BOUNDS,
)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("sao bento", 1),
        ("sao bento train station", 1),
        ("sao bento metro", 2),
        ("victoria", 7),
        ("liverpool street", 5),
        ("park", 8),
        ("hilton wall street", 10),
    ],
)
def test_a_stop_gives_way_to_the_railway_station_beside_it(text, number):
    meant = PORTO.resolve(text, prefer="station")
    assert meant.id == f"node/{number}" and PORTO.suggest(text, prefer="station")[0] == meant


@pytest.mark.parametrize("prefer", ["hotel", "station"])
@pytest.mark.parametrize(
    "text", ["Rua de Cedofeita 200", "Rua de Santa Catarina", "Wall Street", "Pier 200"]
)
def test_a_street_or_an_address_is_not_taken_for_a_name_that_is_like_it(text, prefer):
    assert PORTO.meant(text, prefer=prefer) is None
    with pytest.raises(BadInputError, match="is not an address on this map"):
        PORTO.resolve(text, prefer=prefer)


def test_porto_itself(real_city):
    city = real_city("porto")
    index = PlaceIndex((*city.places, *city.sights), city.bounds, city.name)
    assert index.resolve("Porto", prefer="station").name == "Porto - São Bento"
    assert index.resolve("sao bento", prefer="station").kind == "station"
    assert index.meant("Rua de Cedofeita 200", prefer="hotel") is None


TOWN = [
    place(1, "Hostel Aachen", "hostel", km=1),
    place(2, "Aachen West", "station", km=2),
    place(3, "Aachen Hauptbahnhof", "station", names={"fr": "Aix-la-Chapelle Gare centrale"}),
    place(4, "Aachen.", "attraction", km=3, popularity=5),
    place(5, "Hotel Central", "hotel", km=4),
    place(6, "Bushof", "bus_station", km=5),
]


@pytest.mark.parametrize("town", ["Aachen", "Aachen (2)", "My holiday"])
@pytest.mark.parametrize(
    "text",
    [
        *("Aachen", "Aachen Hbf", "Aachen station", "Bahnhof Aachen", "Aix-la-Chapelle"),
        *("main station", "the central station", "Aachen main train station"),
    ],
)
def test_the_towns_name_means_its_main_station(town, text):
    index = PlaceIndex(TOWN, BOUNDS, town)
    assert index.resolve(text, prefer="station").id == "node/3"
    assert [each.id for each in index.suggest(text, prefer="station")[:2]] == ["node/3", "node/2"]


def test_other_names_beside_the_towns_keep_their_meaning():
    index = PlaceIndex(TOWN, BOUNDS, "Aachen")
    texts = ("Hostel Aachen", "Aachen West station", "Central")
    assert [index.resolve(t, prefer="station").id for t in texts] == ["node/1", "node/2", "node/5"]
    assert index.meant("station", prefer="station") is None


def test_a_town_without_a_clear_main_station_is_asked_about():
    index = PlaceIndex([*TOWN[:2], place(7, "Aachen Nord", "station"), *TOWN[3:]], BOUNDS, "Aachen")
    with pytest.raises(BadInputError, match=r"several.*\n.*West.*\n.*Nord.*\n.*Bushof"):
        index.resolve("Aachen", prefer="station")
    assert index.meant("Aachen", prefer="hotel") is None


def test_a_viewpoint_that_is_named_after_a_sight_is_no_rival_to_it():
    museum = place(1, "Ocean Museum", "museum", popularity=2)
    view = place(2, "Viewpoint near Ocean Museum", "viewpoint", km=1, popularity=2)
    index = PlaceIndex([museum, view], BOUNDS)
    assert (index.resolve("ocean"), index.resolve("viewpoint")) == (museum, view)
