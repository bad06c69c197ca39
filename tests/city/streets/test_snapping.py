import math

import pytest
from pytest import approx

from tests.city.streets.helpers import METRES_PER_MINUTE, metres, minutes, path, place, router
from tests.osm_data import Sketch
from tripplanner.errors import NoPlanError

START = (500, 0)


def two_streets():
    """Along y = 0 and y = 60, joined at their eastern ends."""
    sketch = Sketch()
    sketch.way([(-500, 0), START, (500, 60), (-500, 60)], highway="residential")
    return sketch


def last_step(sketch, target):
    """Where the way leaves the street, and the door."""
    return metres(sketch, path(sketch, START, target))[-2:]


def test_a_place_joins_the_nearest_edge_and_the_way_there_counts():
    sketch = two_streets()
    assert last_step(sketch, (0, -30)) == [[0, 0], [0, -30]]
    assert minutes(sketch, START, (0, -30)) == approx(530 / METRES_PER_MINUTE, abs=0.01)


@pytest.mark.parametrize(
    "obstacle",
    [
        {"waterway": "canal"},
        {"natural": "coastline"},
        {"railway": "rail"},
        {"barrier": "wall"},
        {"highway": "motorway"},
    ],
)
@pytest.mark.parametrize("kind", ["point", "museum"])
def test_a_place_joins_its_own_side_though_the_other_is_nearer(obstacle, kind):
    sketch = two_streets()
    sketch.way([(-500, 10), (0, 10), (480, 10)], obstacle)
    assert last_step(sketch, place(sketch, (0, 20), kind))[0] == [0, 60]


@pytest.mark.parametrize("as_relation", [False, True])
def test_a_sight_joins_its_own_bank_of_a_canal_drawn_as_an_area(as_relation):
    sketch = two_streets()
    canal = sketch.box((-500, 5), (480, 15), {} if as_relation else {"natural": "water"})
    if as_relation:
        sketch.relation([("way", canal, "outer")], type="multipolygon", natural="water")
    assert last_step(sketch, place(sketch, (0, 20), "museum"))[0] == [0, 60]


def test_a_station_amid_its_tracks_joins_the_street_beside_them():
    sketch = two_streets()
    for north in (15, 25):
        sketch.way([(-500, north), (300, north)], railway="rail")
    assert last_step(sketch, place(sketch, (280, 20), "station"))[0] == [280, 0]


def test_a_culvert_is_no_obstacle():
    sketch = two_streets()
    sketch.way([(-500, 10), (480, 10)], waterway="canal", tunnel="culvert")
    assert last_step(sketch, (0, 20))[0] == [0, 0]


def test_a_fenced_place_with_no_mapped_gate_is_still_reached():
    sketch = two_streets()
    sketch.box((-10, 10), (10, 30), barrier="fence")
    assert last_step(sketch, (0, 20))[0] == [0, 0]


def test_a_hotel_beside_an_isolated_courtyard_path_joins_the_street():
    sketch = two_streets()
    sketch.way([(-20, -42), (20, -42)], highway="footway")
    assert last_step(sketch, place(sketch, (0, -40), "hotel"))[0] == [0, 0]


@pytest.mark.parametrize(
    "tags", [{"tunnel": "yes"}, {"indoor": "yes"}, {"bridge": "yes"}, {"highway": "motorway"}]
)
def test_a_sight_joins_a_street_at_ground_level(tags):
    sketch = two_streets()
    sketch.way([START, (400, -25), (-500, -25)], {"highway": "primary"} | tags)
    assert last_step(sketch, place(sketch, (0, -24), "museum"))[0] == [0, 0]


def test_a_bridge_is_joined_on_its_deck_not_on_the_road_below():
    sketch = two_streets()
    sketch.way([(500, 60), (3, 100), (3, -100)], highway="footway", bridge="yes")
    assert last_step(sketch, place(sketch, (0, 1), "bridge"))[0] == [3, 1]


def test_the_entrance_wins_over_a_nearer_wall():
    sketch = two_streets()
    outline = [(-20, 5), (20, 5), (20, 45), (-20, 45), (-20, 5)]
    assert last_step(sketch, place(sketch, (0, 25), "museum", outline=outline))[0][1] == 0
    museum = place(sketch, (0, 25), "museum", outline=outline, entrances=[(10, 45)])
    assert last_step(sketch, museum) == [[10, 60], [10, 45]]


def test_a_park_is_entered_by_its_paths_and_one_without_is_reached_at_its_edge():
    sketch = two_streets()
    outline = [(-400, -5), (400, -5), (400, -805), (-400, -805), (-400, -5)]
    park = place(sketch, (0, -405), "park", outline=outline)
    assert last_step(sketch, park)[1][1] == -5
    sketch.way([START, (10, -300), (10, -500)], highway="footway")
    assert last_step(sketch, park)[0] == [10, -405]


@pytest.mark.parametrize("mode", ["walk", "bike", "drive"])
@pytest.mark.parametrize("shores_mapped", [True, False])
def test_a_sight_on_a_ferry_island_is_unreachable(mode, shores_mapped):
    sketch = two_streets()
    sketch.way([(0, -100), (60, -100)], highway="footway")
    sketch.way([(-500, 0), (0, -100)], route="ferry", foot="yes")
    if shores_mapped:
        sketch.way([(600, -10), (-600, -10)], natural="coastline")
        sketch.box((-10, -130), (70, -80), natural="coastline")
    hotel, fort = place(sketch, START), place(sketch, (30, -110), "castle")
    streets = router(sketch, mode)
    assert streets.matrix([hotel, fort]).tolist() == [[0, math.inf], [math.inf, 0]]
    assert streets.reaches(hotel) and not streets.reaches(fort)
    with pytest.raises(NoPlanError, match="No street leads from"):
        streets.path(hotel, fort)
    assert streets.path(fort, place(sketch, (60, -100))).length_m == approx(40, abs=1)


def test_an_islet_without_paths_is_unreachable_however_near():
    sketch = two_streets()
    sketch.way([(600, -5), (-600, -5)], natural="coastline")
    shore = [(-20, -20), (20, -20), (20, -50), (-20, -50), (-20, -20)]
    sketch.way(shore, natural="coastline")
    assert minutes(sketch, START, place(sketch, (0, -35), "nature", outline=shore)) == math.inf


def test_a_moored_ship_is_seen_from_the_quay_but_a_point_in_the_water_is_unreachable():
    sketch = two_streets()
    sketch.box((-500, -300), (400, -10), natural="water")
    assert last_step(sketch, place(sketch, (0, -30), "museum")) == [[0, 0], [0, 0]]
    assert minutes(sketch, START, (0, -30)) == math.inf


def test_a_ferry_terminal_on_a_loose_pier_joins_the_quay():
    sketch = two_streets()
    sketch.way([(0, -45), (0, -70)], man_made="pier")
    sketch.way([(0, -70), (0, -900)], route="ferry")
    assert last_step(sketch, place(sketch, (0, -70), "ferry_terminal"))[0] == [0, 0]


@pytest.mark.parametrize("mode", ["walk", "drive"])
def test_a_point_far_from_any_street_is_unreachable(mode):
    sketch = two_streets()
    assert minutes(sketch, START, (0, -240), mode) < math.inf
    assert minutes(sketch, START, (0, -260), mode) == math.inf


def test_two_towns_that_no_road_joins_can_each_be_travelled():
    sketch = Sketch().grid(blocks=8)
    sketch.way([(5000, 0), (5000, 9000)], highway="residential")
    a, b, c = (place(sketch, at) for at in [(0, 0), (5000, 100), (5000, 3100)])
    streets = router(sketch, "drive")
    assert all(map(streets.reaches, (a, b, c)))
    assert streets.minutes_to(c, [a, b]).tolist() == [math.inf, approx(15, abs=0.01)]
