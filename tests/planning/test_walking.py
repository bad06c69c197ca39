import random
from dataclasses import replace
from datetime import datetime
from itertools import pairwise, permutations

import pytest

from tests.planning.town import request, sight, town, visited
from tripplanner.city.edits import Edits
from tripplanner.city.travel import STREET_MODES, TravelProfile
from tripplanner.errors import BadInputError, NoPlanError
from tripplanner.planning.example import example_request
from tripplanner.planning.planner import Planner
from tripplanner.planning.replan import from_stop
from tripplanner.planning.request import SearchOptions


@pytest.fixture(scope="module")
def planner():
    return town(sight("Near", 500), sight("Beyond", 1400), sight("Far", 2475, popularity=90))


@pytest.mark.parametrize(
    ("km", "names"), [(1.1, {"Near"}), (2, {"Near", "Beyond"}), (4, {"Near", "Beyond", "Far"})]
)
def test_the_best_day_within_the_limit_is_proved(planner, km, names):
    asked = request(max_walk_km=km)
    day = planner.prove(asked, Edits(), planner.plan(asked))
    assert set(visited(day)) == names and day.walk_m <= 1000 * km
    assert day.upper_bound == pytest.approx(day.score)


def test_a_day_that_ends_anywhere_does_not_count_a_way_back(planner):
    assert "Far" in visited(planner.plan(request(max_walk_km=2.5, destination=None)))


def test_why_not_names_the_walking(planner):
    asked = request(max_walk_km=2)
    answer = planner.why_not(asked, Edits(), planner.plan(asked), "Far")
    assert answer.limit == "walking" and "2 km on foot" in answer.text


def test_why_not_names_it_also_where_another_visit_would_give_way():
    planner = town(sight("West", 500, popularity=20), sight("East", 1600))
    asked = request(max_walk_km=1.5, origin=request().destination)
    answer = planner.why_not(asked, Edits(), planner.plan(asked), "East")
    assert (answer.limit, answer.pushed_out) == ("walking", ("West",))


def test_a_limit_that_cannot_be_met_says_how_much_is_needed(planner):
    with pytest.raises(NoPlanError, match=r"direct way has 1(\.1)? km on foot"):
        planner.plan(request(max_walk_km=0.5))
    with pytest.raises(NoPlanError, match="has 4 km on foot, and your limit is 2 km"):
        planner.plan(request(max_walk_km=2, must={"Far": None}))
    with pytest.raises(BadInputError, match="0 km or more"):
        request(max_walk_km=-1)


def test_replanning_counts_what_was_walked(planner):
    asked = request(max_walk_km=3.6)
    day = planner.plan(asked)
    near = next(stop for stop in day.visits if stop.sight.id == "Near")
    rest = from_stop(asked, day, "Near", near.leave)
    assert "Far" not in visited(planner.plan(rest))
    assert "Far" in visited(planner.plan(replace(rest, before_replan=None)))


@pytest.mark.parametrize("seed", range(8))
def test_route_and_bound_enclose_the_optimum_under_every_limit_at_once(seed):
    rng, kinds = random.Random(seed), ("square", "gate")
    sights = [
        replace(
            sight(str(i), x, rng.randint(1, 30), 10, kind=rng.choice(kinds)), fee=rng.randint(0, 6)
        )
        for i, x in enumerate(rng.sample(range(0, 3000, 100), 7))
    ]
    planner, asked = town(*sights), request(3, style="relaxed", money=9, max_walk_km=3.05)
    at = {each.id: (each.lon - asked.origin.lon) for each in sights}
    km = asked.destination.lon - asked.origin.lon
    best = max(
        sum(each.popularity for each in order)
        for count in range(4)
        for order in permutations(sights, count)
        if sum(each.fee for each in order) <= 9
        and all(sum(each.kind == kind for each in order) <= 2 for kind in kinds)
        and sum(abs(a - b) for a, b in pairwise([0, *(at[s.id] for s in order), km])) <= 3.05 * km
    )
    day = planner.prove(asked, Edits(), planner.plan(asked))
    assert day.score == best and day.upper_bound >= best


@pytest.mark.parametrize("mode", STREET_MODES)
def test_the_limit_holds_on_a_real_map_in_every_mode(helsinki, mode):
    asked = example_request(helsinki, datetime(2026, 6, 3, tzinfo=helsinki.zone))
    asked = replace(asked, travel=TravelProfile(mode), search=SearchOptions(iterations=200))
    planner = Planner(helsinki)
    km = 0.7 * planner.plan(asked).walk_m / 1000
    day = planner.plan(replace(asked, max_walk_km=km))
    assert 0.5 * km < day.walk_m / 1000 <= km and len(day.visits) > 3


def test_a_stroll_counts_as_walking():
    street = replace(sight("Street", 500, 50, kind="street"), evidence={"length_m": 300.0})
    planner = town(street, sight("Statue", 700))
    assert visited(planner.plan(request(max_walk_km=1.5))) == ["Statue"]
    asked = request(max_walk_km=1.7)
    day = planner.plan(asked)
    assert visited(day) == ["Street", "Statue"]
    rest = from_stop(asked, day, "Street", day.visits[0].leave)
    assert rest.earlier.walk_km == pytest.approx(1.1, abs=0.02)


def test_a_day_that_the_limit_cuts_short_says_so(planner):
    (note,) = planner.plan(request(max_walk_km=1.1)).notes
    assert note == "Within your limit of 1.1 km on foot, the day leaves 2 h 15 min free."
