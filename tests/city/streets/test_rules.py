"""Who may use which way."""

import math

import pytest
from pytest import approx

from tests.city.streets.helpers import METRES_PER_MINUTE, minutes, path
from tests.osm_data import Sketch
from tripplanner.city.streets.rules import blocks, speeds_kmh
from tripplanner.city.travel import STREET_MODES


def tags(text):
    return dict(pair.split("=") for pair in text.split())


def two_banks(link):
    sketch = Sketch()
    sketch.way([(0, -500), (0, 0), (0, 500)], highway="residential")
    sketch.way([(400, -400), (400, 0), (400, 400)], highway="residential")
    sketch.way([(0, 0), (200, 0), (400, 0)], tags(link))
    return sketch


def block(**south_side):
    sketch = Sketch()
    sketch.way([(0, 0), (200, 0), (400, 0)], highway="residential", **south_side)
    sketch.way([(400, 0), (400, 100), (0, 100), (0, 0)], highway="residential")
    return sketch


@pytest.mark.parametrize(
    "bridge", ["highway=cycleway foot=designated", "highway=service access=private foot=yes"]
)
def test_the_only_bridge_is_walked(bridge):
    sketch = two_banks(f"{bridge} bridge=yes")
    assert path(sketch, (0, 100), (400, 100)).length_m == approx(600, abs=1)


@pytest.mark.parametrize(
    "link",
    [
        "highway=service access=private",
        "highway=cycleway foot=no",
        "highway=motorway access=yes",
        "highway=trunk motorroad=yes",
        "highway=construction foot=yes",
        "route=ferry foot=yes",
    ],
)
def test_a_way_closed_to_walkers_joins_nothing(link):
    assert minutes(two_banks(link), (0, 100), (400, 100)) == math.inf


@pytest.mark.parametrize("mode", STREET_MODES)
def test_a_way_is_cut_at_a_missing_node(mode):
    sketch = Sketch()
    sketch.way([(0, 0), (100, 0), None, (300, 0), (400, 0)], highway="residential")
    sketch.way([(400, 0), (400, 100), (0, 100), (0, 0)], highway="residential")
    assert path(sketch, (100, 0), (300, 0), mode).length_m == approx(800, abs=1)


@pytest.mark.parametrize("oneway", [{"oneway": "yes"}, {"junction": "roundabout"}])
def test_a_one_way_street_is_walked_both_ways_and_driven_one_way(oneway):
    sketch, west, east = block(**oneway), (50, 0), (350, 0)
    assert minutes(sketch, west, east) == minutes(sketch, east, west) == approx(4, abs=0.01)
    assert path(sketch, west, east, "drive").length_m == approx(300, abs=1)
    assert path(sketch, east, west, "drive").length_m == approx(700, abs=1)


def test_a_bike_is_pushed_a_little_against_the_flow_but_rides_round_for_more():
    sketch = block(oneway="yes")
    assert minutes(sketch, (240, 0), (200, 0), "bike") == approx(1 + 40 / 4000 * 60, abs=0.01)
    assert path(sketch, (350, 0), (50, 0), "bike").length_m == approx(700, abs=1)


@pytest.mark.parametrize(
    ("way", "bike", "car"),
    [
        ("highway=residential", (15, 15), (18, 18)),
        ("highway=residential oneway=-1", (4, 15), (0, 18)),
        ("highway=residential oneway=yes oneway:bicycle=no", (15, 15), (18, 0)),
        ("highway=residential oneway=yes cycleway:left=opposite_lane", (15, 15), (18, 0)),
        ("highway=residential oneway=yes cycleway:left:oneway=-1", (15, 15), (18, 0)),
        ("highway=residential oneway=reversible", (4, 4), (0, 0)),
        ("highway=residential motor_vehicle=no", (15, 15), (0, 0)),
        ("highway=residential vehicle=no motorcar=destination", (4, 4), (18, 18)),
        ("highway=residential access=no bicycle=yes", (15, 15), (0, 0)),
        ("highway=residential motor_vehicle=agricultural;forestry", (15, 15), (0, 0)),
        ("highway=residential surface=sett maxspeed=100", (11, 11), (28.8, 28.8)),
        ("highway=primary maxspeed=30 maxspeed:backward=50", (15, 15), (18, 30)),
        ("highway=primary maxspeed=30mph", (15, 15), (28.96, 28.96)),
        ("highway=primary maxspeed=DE:urban bicycle=use_sidepath", (4, 4), (30, 30)),
        ("highway=primary maxspeed=0", (15, 15), (30, 30)),
        ("highway=motorway", (0, 0), (88, 0)),
        ("highway=footway access=yes", (4, 4), (0, 0)),
        ("highway=pedestrian bicycle=yes", (9, 9), (0, 0)),
        ("highway=cycleway bicycle=dismount", (4, 4), (0, 0)),
        ("highway=steps", (1.2, 1.2), (0, 0)),
    ],
)
def test_speeds(way, bike, car):
    assert speeds_kmh(tags(way))[1:] == (approx(bike), approx(car, abs=0.01))


@pytest.mark.parametrize(
    ("node", "stopped"),
    [
        ("barrier=gate", ""),
        ("barrier=kerb", ""),
        ("barrier=bollard", "drive"),
        ("barrier=bollard motor_vehicle=yes", ""),
        ("barrier=cycle_barrier bicycle=no", "drive"),
        ("barrier=turnstile", "bike drive"),
        ("barrier=gate access=private", "walk bike drive"),
        ("barrier=gate access=private foot=yes", "drive"),
        ("barrier=gate locked=yes", "walk bike drive"),
        ("barrier=fence", "walk bike drive"),
    ],
)
def test_barriers(node, stopped):
    assert [mode for mode in STREET_MODES if blocks(tags(node), mode)] == stopped.split()


def test_a_bollard_in_mid_street_sends_only_cars_round():
    sketch = block()
    sketch.node((200, 0), barrier="bollard")
    lengths = [path(sketch, (50, 0), (350, 0), mode).length_m for mode in STREET_MODES]
    assert lengths == approx([300, 300, 700], abs=1)


def test_a_private_gate_sends_walkers_round():
    sketch = block()
    sketch.node((200, 0), barrier="gate", access="private")
    assert path(sketch, (50, 0), (350, 0)).length_m == approx(700, abs=1)


def test_steps_are_slower_and_the_pace_scales_everything():
    sketch = two_banks("highway=steps")
    usual = minutes(sketch, (-20, 100), (400, 100))
    assert usual == approx((220 + 2 * 400) / METRES_PER_MINUTE, abs=0.01)
    assert minutes(sketch, (-20, 100), (400, 100), walk_kmh=3) == approx(1.5 * usual, abs=0.01)
