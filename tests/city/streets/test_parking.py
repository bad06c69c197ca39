import numpy as np
import pytest
from pytest import approx

from tests.city.streets.helpers import (
    METRES_PER_MINUTE,
    metres,
    minutes,
    path,
    place,
    router,
    sight,
)
from tests.osm_data import Sketch

DRIVEN_M_PER_MINUTE = 300


def old_town():
    """A road along a river, and beyond a footbridge a pedestrian street."""
    sketch = Sketch()
    sketch.way([(-3000, 0), (0, 0), (300, 0)], highway="residential")
    sketch.way([(-3000, 30), (3000, 30)], waterway="river")
    sketch.way([(300, 0), (300, 60)], highway="footway", bridge="yes")
    sketch.way([(300, 60), (0, 60)], highway="pedestrian")
    return sketch


@pytest.mark.parametrize(("mode", "expected"), [("bike", 12 + 1), ("drive", 10 + 5)])
def test_a_ride_includes_parking(mode, expected):
    assert minutes(old_town(), (-3000, 0), (0, 0), mode) == approx(expected, abs=0.01)


@pytest.mark.parametrize("mode", ["bike", "drive"])
def test_the_last_stretch_follows_real_paths(mode):
    sketch = old_town()
    driven = metres(sketch, path(sketch, (-3000, 0), (0, 60), mode))
    assert driven.index([300, 0]) < driven.index([300, 60]) < driven.index([0, 60])


def test_the_walk_from_the_car_is_at_the_travellers_pace():
    ride = path(old_town(), (-3000, 0), (0, 60), "drive", walk_kmh=3)
    assert ride.minutes[-1] == approx(3300 / DRIVEN_M_PER_MINUTE + 5 + 360 / 50, abs=0.01)
    standing = (np.diff(ride.latlon, axis=0) == 0).all(axis=1)
    assert np.diff(ride.minutes)[standing].sum() == approx(5, abs=0.01)


def test_neighbouring_sights_are_walked_between_and_far_ones_driven_to():
    sketch = old_town()
    sights = [sight(sketch, at) for at in [(290, 60), (100, 60), (280, 0), (-2900, 0)]]
    streets = router(sketch, "drive", sights)
    assert [streets.path(sights[0], to).on_foot for to in sights[1:]] == [True, True, False]
    row = streets.minutes_from(sights[0], sights)
    assert row[1:3] == approx(np.array([190, 90]) / METRES_PER_MINUTE, abs=0.01)
    assert row[3] < 20


def test_a_car_is_not_left_in_a_one_way_street_that_leaves_the_map():
    sketch = Sketch().grid()
    sketch.way([(400, 400), (700, 400), None], highway="primary", oneway="yes")
    ends = [place(sketch, at) for at in [(0, 0), (700, 400)]]
    assert np.isfinite(router(sketch, "drive").matrix(ends)).all()


def test_a_town_without_roads_is_walked():
    sketch = Sketch()
    sketch.way([(0, 0), (750, 0)], highway="pedestrian")
    assert path(sketch, (0, 0), (750, 0), "drive").minutes[-1] == approx(10, abs=0.01)
