import math

import pytest
import shapely
from pytest import approx

from tests.city.streets.helpers import metres, minutes, path
from tests.osm_data import Sketch

RIM = [(0, -60), (200, -60), (200, 0), (200, 60), (0, 60), (0, 0), (0, -60)]
WEST, EAST = (-400, 0), (600, 0)


def streets(inside_m=0):
    sketch = Sketch()
    sketch.way([(-500, 0), (inside_m, 0)], highway="residential")
    sketch.way([(200 - inside_m, 0), (650, 0)], highway="residential")
    return sketch


@pytest.mark.parametrize(
    "tags",
    [{"highway": "pedestrian", "area": "yes"}, {"area:highway": "pedestrian"}, {"place": "square"}],
)
@pytest.mark.parametrize("inside_m", [0, 10, -0.5])
def test_streets_joined_only_by_a_square_are_walked_straight_across(tags, inside_m):
    sketch = streets(inside_m)
    sketch.way(RIM, tags)
    assert path(sketch, WEST, EAST).length_m == approx(1000, abs=1)


def test_a_multipolygon_is_crossed_around_its_hole():
    sketch = streets()
    halves = [("way", sketch.way(half), "outer") for half in (RIM[:4], RIM[3:])]
    hole = ("way", sketch.box((80, -20), (120, 20)), "inner")
    sketch.relation([*halves, hole], type="multipolygon", highway="pedestrian")
    walked = path(sketch, WEST, EAST)
    assert walked.length_m == approx(800 + 40 + 2 * math.hypot(80, 20), abs=1)
    assert not shapely.LineString(metres(sketch, walked)).intersects(shapely.box(81, -19, 119, 19))


def test_a_building_on_a_square_is_not_walked_through():
    sketch = streets()
    sketch.way(RIM, highway="pedestrian", area="yes")
    sketch.box((80, -20), (120, 20), building="church")
    walked = shapely.LineString(metres(sketch, path(sketch, WEST, EAST)))
    assert not walked.intersects(shapely.box(80, -20, 120, 20))


def test_a_ring_street_is_followed_not_crossed():
    sketch = streets()
    sketch.way(RIM, highway="pedestrian")
    assert path(sketch, WEST, EAST).length_m == approx(1120, abs=1)


def test_a_private_square_joins_nothing():
    sketch = streets()
    sketch.way(RIM, highway="pedestrian", area="yes", access="private")
    assert minutes(sketch, WEST, EAST) == math.inf


def test_a_tunnel_under_a_square_does_not_open_onto_it():
    sketch = Sketch()
    sketch.way([(-500, 0), (0, 0)], highway="residential")
    sketch.way(RIM, highway="pedestrian", area="yes")
    sketch.way([(100, 0), (300, 0)], highway="footway", tunnel="yes")
    sketch.way([(300, 0), (650, 0)], highway="residential")
    assert minutes(sketch, WEST, EAST) == math.inf


def test_a_square_with_missing_nodes_is_still_walked():
    sketch = streets()
    sketch.way([RIM[0], None, *RIM[2:]], highway="pedestrian", area="yes")
    sketch.way([None, None, None, None], highway="pedestrian", area="yes")
    assert path(sketch, WEST, EAST).length_m <= 1121
