from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
import shapely

from tests.osm_data import Sketch
from tests.planning.town import request, sight, town, visited
from tripplanner.city.edits import Edits
from tripplanner.city.sights.extract import extract_sights
from tripplanner.city.travel import STREET_MODES, Mode, TravelProfile
from tripplanner.errors import NoPlanError
from tripplanner.planning.example import example_request
from tripplanner.planning.planner import Planner
from tripplanner.planning.request import SearchOptions

WHEELS = TravelProfile(walk_kmh=6, step_free=True)


def hill(*sights, **flight):
    """The street has a flight at 500 m with a way round of 200 m more, and steps to a summit."""
    sketch = Sketch()
    sketch.way([(0, 0), (200, 0), (500, 0)], highway="residential")
    sketch.way([(500, 0), (520, 0)], **{"highway": "steps"} | flight)
    sketch.way([(520, 0), (800, 0), (1000, 0)], highway="residential")
    sketch.way([(500, 0), (500, -100), (520, -100), (520, 0)], highway="footway")
    sketch.way([(200, 0), (200, 150)], highway="steps")
    sketch.way([(200, 150), (220, 150)], highway="footway")
    sketch.way([(800, 0), (800, 15)], highway="steps")
    return town(*sights, sketch=sketch)


@pytest.mark.parametrize(
    ("flight", "metres"),
    [
        ({}, 1200),
        ({"ramp:bicycle": "yes"}, 1200),
        ({"highway": "footway", "wheelchair": "no"}, 1200),
        ({"opening_hours": "06:00-22:00"}, 1200),
        ({"ramp:wheelchair": "yes"}, 1000),
    ],
)
def test_the_route_goes_round_what_stops_wheels(flight, metres):
    planner = hill(**flight)
    assert planner.plan(request()).walk_m == pytest.approx(1000, rel=0.01)
    assert planner.plan(request(travel=WHEELS)).walk_m == pytest.approx(metres, rel=0.01)


def test_what_only_steps_lead_to_is_left_out_but_a_door_beside_steps_is_not():
    planner = hill(sight("Summit", 210, north=152), sight("Statue", 803, north=12))
    asked = request(travel=WHEELS)
    day = planner.plan(asked)
    assert visited(planner.plan(request())) == ["Summit", "Statue"] and visited(day) == ["Statue"]
    assert "without steps" in planner.why_not(asked, Edits(), day, "Summit").text
    with pytest.raises(NoPlanError, match="without steps"):
        planner.plan(replace(asked, destination=sight("Summit", 210, north=152)))


def test_steps_at_a_door_are_told():
    planner = hill(sight("Museum", 801, north=14, kind="museum"))
    assert planner.plan(request(travel=WHEELS)).notes[0].endswith("to the door of Museum.")


def test_inaccessible_sights_are_left_out_and_doubts_are_told():
    stated = {"Tower": "no", "Fort": "limited", "Hall": "yes", "House": None}
    planner = hill(
        *(replace(sight(k, 100, kind="museum"), wheelchair=v) for k, v in stated.items()),
        sight("Statue", 300),
    )
    asked = request(travel=WHEELS)
    day = planner.plan(asked)
    assert set(visited(day)) == {"Fort", "Hall", "House", "Statue"}
    assert day.notes[0].endswith("Only partly accessible: Fort. Access is not mapped for House.")
    assert planner.why_not(asked, Edits(), day, "Tower").limit == "step-free"
    insisted = planner.plan(replace(asked, must={"Tower": None}))
    assert "not accessible: Tower." in insisted.notes[0]


def test_a_sight_gets_its_access_from_the_map():
    sketch = Sketch()
    sketch.node((0, 0), tourism="museum", name="Clock Museum", wheelchair="limited")
    assert extract_sights(sketch.data())[0].wheelchair == "limited"


@pytest.mark.parametrize("mode", STREET_MODES)
def test_a_real_day_takes_no_steps(helsinki, mode):
    asked = example_request(helsinki, datetime(2026, 6, 3, tzinfo=helsinki.zone))
    travel = TravelProfile(mode, step_free=True)
    day = Planner(helsinki).plan(replace(asked, travel=travel, search=SearchOptions(iterations=99)))
    lines = helsinki.streets.surroundings.links
    flights = [
        lines.latlon[lines.starts[link] : lines.starts[link] + 2].mean(axis=0)
        for link in np.flatnonzero(helsinki.streets.stepped)
    ]
    walks = [part.path for leg in day.legs for part in leg.segments if part.mode != Mode.DRIVE]
    route = shapely.MultiLineString(
        [path[1:-1] for path in walks if len(path) > 3]
    )  # Not doorsteps.
    assert len(flights) > 50 and len(day.visits) > 5
    assert shapely.distance(route, shapely.points(flights)).min() > 2e-7
