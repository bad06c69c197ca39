"""A tagged short cut of 400 m beside a street of 800 m: who takes it?"""

import math
from itertools import pairwise

import numpy as np
import pytest
import shapely

from tests.city.streets.helpers import metres, minutes, path, place
from tests.osm_data import Sketch
from tests.reference import reference
from tripplanner.city.geo import distance_m
from tripplanner.city.places import point_at
from tripplanner.city.streets.build import build_streets
from tripplanner.city.streets.router import Router
from tripplanner.city.travel import STREET_MODES, TravelProfile
from tripplanner.paths import resource
from tripplanner.sources.osm.file import read_osm

WEST, EAST, MIDDLE = (-50, 0), (450, 0), (200, 0)
ALL = "walk bike drive"


def tags(text):
    return dict(pair.split("=") for pair in text.split())


def shortcut(way="", node="", *, detour=True):
    sketch = Sketch()
    sketch.way([(-900, 0), (0, 0)], highway="residential")
    sketch.way([(400, 0), (1300, 0)], highway="residential")
    sketch.way([(0, 0), MIDDLE, (400, 0)], {"highway": "residential"} | tags(way))
    sketch.node(MIDDLE, tags(node))
    if detour:
        sketch.way([(0, 0), (0, 200), (400, 200), (400, 0)], highway="residential")
    return sketch


def takers(sketch, start=WEST, end=EAST):
    streets, ends = build_streets(sketch.data()), (place(sketch, start), place(sketch, end))
    paths = {mode: Router(streets, TravelProfile(mode)).path(*ends) for mode in STREET_MODES}
    return " ".join(mode for mode in STREET_MODES if list(MIDDLE) in metres(sketch, paths[mode]))


@pytest.mark.parametrize(
    ("way", "expected"),
    [
        ("", ALL),
        ("highway=path sac_scale=hiking", "walk bike"),
        ("highway=path sac_scale=mountain_hiking", ""),
        ("highway=path sac_scale=demanding_alpine_hiking", ""),
        ("highway=path sac_scale=T4 foot=designated bicycle=yes", ""),
        ("highway=path mtb:scale=3", "walk"),
        ("highway=path trail_visibility=horrible", ""),
        ("highway=path via_ferrata_scale=2", ""),
        ("highway=via_ferrata foot=yes", ""),
        ("highway=footway ladder=yes", ""),
        ("highway=footway tidal=yes", ""),
        ("highway=path hazard=minefield", ""),
        ("smoothness=impassable", ""),
        ("smoothness=very_horrible", "walk"),
        ("highway=unclassified 4wd_only=yes", "walk bike"),
        ("highway=unclassified tracktype=grade5", "walk bike"),
        ("impassable=yes", ""),
        ("status=impassable", ""),
        ("ford=yes", ""),
        ("highway=path ford=stepping_stones", "walk"),
        ("winter_road=yes", ""),
        ("construction=yes", ""),
        ("construction=minor", ALL),
        ("foot=use_sidepath", "bike drive"),
        ("bicycle=use_sidepath", "walk drive"),
        ("highway=trunk tunnel=yes sidewalk=no", "drive"),
        ("highway=trunk tunnel=yes", "drive"),
        ("highway=trunk tunnel=yes sidewalk=both", "walk drive"),
        ("highway=primary tunnel=yes sidewalk:both=no", "bike drive"),
        ("highway=trunk sidewalk=no", "bike drive"),
        ("highway=trunk maxspeed=100", "bike drive"),
        ("highway=path hazard=falling_rocks;shooting_range", ""),
        ("highway=primary motorroad=yes", "drive"),
        ("locked=yes", ""),
        ("locked=yes foot=yes", "walk"),
        ("maxheight=1.7", "walk bike"),
        ("maxheight=default maxweight=3.5", ALL),
        ("maxwidth=5'6\"", "walk bike"),
        ("access=destination", "walk bike"),
        ("hov=designated", "walk bike"),
        ("highway=service service=emergency_access", "walk bike"),
        ("access=private motor_vehicle=unknown", ""),
    ],
)
def test_ways(way, expected):
    assert takers(shortcut(way)) == expected


@pytest.mark.parametrize(
    ("node", "expected"),
    [
        ("entrance=yes access=private", ""),
        ("door=hinged access=no", ""),
        ("entrance=emergency", ""),
        ("entrance=service", ""),
        ("highway=elevator access=private", ""),
        ("access=private", ""),
        ("entrance=yes access=private foot=yes", "walk bike"),
        ("amenity=parking access=private", ALL),
        ("highway=crossing bicycle=no foot=no", ALL),
        ("barrier=gate locked=yes", ""),
        ("barrier=gate locked=yes foot=yes", "walk bike"),
        ("barrier=bollard locked=yes", "walk bike"),
        ("barrier=lift_gate locked=yes", "walk bike"),
        ("barrier=height_restrictor maxheight=1.8", "walk bike"),
        ("barrier=height_restrictor maxheight=2.2", ALL),
        ("barrier=sump_buster", "walk bike"),
        ("ford=yes", ""),
    ],
)
def test_nodes(node, expected):
    assert takers(shortcut(node=node)) == expected


@pytest.mark.parametrize(
    ("way", "eastwards", "westwards"),
    [
        ("highway=footway conveying=forward", "walk", ""),
        ("highway=footway conveying=backward", "", "walk"),
        ("highway=footway conveying=yes", "walk", "walk"),
        ("highway=footway oneway=yes", "walk", ""),
        ("oneway:foot=yes", ALL, "bike drive"),
        ("foot:forward=no", "bike drive", ALL),
        ("oneway:motorcar=yes", ALL, "walk bike"),
        ("oneway:motor_vehicle=-1", "walk bike", ALL),
        ("oneway:bicycle=yes", ALL, "walk drive"),
        ("vehicle:backward=no", ALL, "walk"),
        ("oneway=yes bicycle:backward=yes", ALL, "walk bike"),
        ("oneway=alternating", ALL, ALL),
    ],
)
def test_directions(way, eastwards, westwards):
    sketch = shortcut(way)
    assert (takers(sketch), takers(sketch, EAST, WEST)) == (eastwards, westwards)


@pytest.mark.parametrize(
    ("way", "taken"),
    [
        ("foot=use_sidepath", True),
        ("highway=path sac_scale=mountain_hiking", True),
        ("ford=yes", True),
        ("highway=path sac_scale=demanding_mountain_hiking", False),
        ("highway=trunk tunnel=yes sidewalk=no", False),
    ],
)
def test_where_no_other_way_leads_an_awkward_one_is_walked_but_no_dangerous_one(way, taken):
    assert math.isfinite(minutes(shortcut(way, detour=False), WEST, EAST)) == taken


def test_a_street_that_bars_through_traffic_is_driven_to_a_place_on_it():
    way = path(shortcut("motor_vehicle=destination"), WEST, MIDDLE, "drive")
    assert way.stages[-1].end - way.stages[-1].begin < 0.1


@pytest.mark.parametrize(
    ("rule", "length_m"),
    [
        ("type=restriction restriction=no_straight_on", 900),
        ("type=restriction restriction:motorcar=no_straight_on", 900),
        ("type=restriction:motorcar restriction=no_straight_on", 900),
        ("type=restriction restriction=no_straight_on except=bicycle;motorcar", 500),
        ("type=restriction restriction:hgv=no_straight_on", 500),
        ("type=restriction restriction=only_straight_on", 500),
    ],
)
def test_a_car_keeps_to_turn_restrictions(rule, length_m):
    sketch = shortcut("oneway=yes")
    via = sketch.node((0, 0))
    sketch.relation([("way", 1, "from"), ("node", via, "via"), ("way", 3, "to")], tags(rule))
    assert round(path(sketch, WEST, EAST, "drive").length_m) == length_m
    assert round(path(sketch, WEST, EAST, "bike").length_m) == 500


def test_bikes_in_helsinki_keep_off_roads_that_have_a_side_path(helsinki):
    data = read_osm(resource("cities", "helsinki.osm.pbf"))
    ways = [way.rows for way in data.ways.values() if way.tags.get("bicycle") == "use_sidepath"]
    steps = (step for rows in ways for step in pairwise(data.latlon[rows].round(6).tolist()))
    barred = {frozenset(map(tuple, step)) for step in steps}
    router, ridden_m = Router(helsinki.streets, TravelProfile("bike")), 0.0
    for a, b in pairwise(helsinki.sights[:40]):
        for step in pairwise(router.path(a, b).latlon.round(6).tolist()):
            at_a_door = min(distance_m(step[0], end.latlon) for end in (a, b)) < 60
            if frozenset(map(tuple, step)) in barred and not at_a_door:
                ridden_m += distance_m(*step)
    assert barred
    assert ridden_m == 0


def test_nobody_is_sent_over_the_alpine_path_in_liechtenstein(real_city):
    data = read_osm(reference("data", "osm", "liechtenstein.osm.pbf"))
    alpine = data.latlon[data.ways[432460712].rows]
    streets, ends = real_city("liechtenstein").streets, [point_at(*alpine[i]) for i in (0, -1)]
    middle = shapely.Point(alpine[len(alpine) // 2])
    for mode in STREET_MODES:
        router = Router(streets, TravelProfile(mode))
        if np.isfinite(router.matrix(ends)[0, 1]):
            assert shapely.LineString(router.path(*ends).latlon).distance(middle) > 1e-5
