"""Whole days with rides: the train, the limits, the score and the bound."""

import random
from dataclasses import replace
from datetime import time
from itertools import permutations

import pytest

import tripplanner
from tests.planning.town import WEDNESDAY, clock, eatery, sight, visited
from tests.planning.transit.lines import ISLAND, every, feed, line, request, rides, town
from tripplanner.city.edits import Edits
from tripplanner.city.transit.ride import VehicleKind
from tripplanner.city.travel import Mode, TravelProfile
from tripplanner.errors import NoPlanError
from tripplanner.job import Job
from tripplanner.planning.request import Meal
from tripplanner.planning.schedule import schedule

OUT, BACK = {0: 0, 3000: 5, 6000: 10}, {6000: 0, 3000: 5, 0: 10}


def both_ways(minutes=10):
    return feed(line("Out", OUT, every(minutes)), line("Back", BACK, every(minutes)))


def test_a_far_sight_comes_within_reach():
    planner = town(both_ways(), sights=[sight("Far", 6000, 50), sight("Near", 100, 5)])
    asked = request(2, to=0)
    assert visited(planner.plan(replace(asked, travel=TravelProfile(walk_kmh=6)))) == ["Near"]
    assert sorted(visited(planner.plan(asked))) == ["Far", "Near"]


def test_the_last_ride_has_a_fallback_by_the_deadline():
    day = town(both_ways()).plan(request(0.5, buffer_minutes=10))
    assert (rides(day), rides(day.fallback)) == (["Out 10:10 0>6000"], ["Out 10:20 0>6000"])
    assert day.fallback[-1].arrive == day.deadline


def test_the_fallback_may_be_a_walk():
    day = town(feed(line("Out", OUT, ["10:10"]))).plan(request(1, to=3000))
    assert [part.mode for part in day.fallback] == [Mode.WALK]
    assert (clock(day.fallback[0].depart), clock(day.fallback[0].arrive)) == ("10:10", "10:40")


def test_without_a_fallback_the_day_leaves_earlier():
    sights = [sight("First", 0, 20, visit=25), sight("Second", 0, 10, visit=25)]
    trips = ["10:30", "11:00"]
    day = town(feed(line("Out", OUT, trips)), sights=sights).plan(request(1.25))
    assert (visited(day), rides(day)) == (["First"], ["Out 10:30 0>6000"])
    day = town(feed(line("Out", OUT, [*trips, "11:04"])), sights=sights).plan(request(1.25))
    assert (len(day.visits), rides(day)) == (2, ["Out 11:00 0>6000"])


def test_a_last_chance_is_named_but_not_planned_on():
    with pytest.raises(NoPlanError, match=r"line Out from 0 at 10:10, there at 10:20.*taxi"):
        town(feed(line("Out", OUT, ["10:10"]))).plan(request(0.5))


def test_too_little_time_even_with_a_ride():
    with pytest.raises(NoPlanError, match=r"takes 20 min.*need 15 min more"):
        town(both_ways()).plan(request(0.25))


def test_a_must_see_that_only_a_well_met_ride_reaches():
    lines = line("Out", OUT, ["10:03"]), line("Back", BACK, ["10:46", "10:50"])
    day = town(feed(*lines), sights=[sight("Far", 6000)]).plan(request(1, to=0, must={"Far": None}))
    assert rides(day) == ["Out 10:03 0>6000", "Back 10:46 6000>0"]


def test_tickets_and_hours_hold():
    sights = [sight("Show", 6000), sight("Shut", 3000, 99, hours="10:00-10:40")]
    day = town(both_ways(), sights=sights).plan(request(2, must={"Show": time(10, 25)}))
    assert (visited(day), clock(day.visits[0].begin)) == (["Show"], "10:25")


def test_a_gate_on_the_way_to_the_stop_is_kept_to():
    planner = town(both_ways(), sights=[sight("Garden", 5000, north=300, visit=40)])
    days = [planner.plan(request(3, start=WEDNESDAY.replace(hour=18, minute=m))) for m in (20, 55)]
    assert [visited(day) for day in days] == [["Garden"], []]


def test_an_island_by_ferry():
    ferries = (
        line(name, calls, every(30), kind=VehicleKind.FERRY)
        for name, calls in (("To", {1000: 0, ISLAND: 10}), ("Fro", {ISLAND: 0, 1000: 10}))
    )
    day = town(feed(*ferries), sights=[sight("Fort", 1300, north=2000)]).plan(request(to=0))
    assert (visited(day), [ride[:9] for ride in rides(day)]) == (
        ["Fort"],
        ["To 10:30 ", "Fro 11:30"],
    )


def test_no_ferry_no_way():
    with pytest.raises(NoPlanError, match="nothing runs between them"):
        town(both_ways()).plan(request(to=ISLAND))


def test_a_limit_on_walking_takes_rides_that_save_no_time():
    planner = town(feed(line("Slow", {0: 0, 1000: 8}, every(10))), sights=[sight("A", 1000)])
    assert not rides(planner.plan(request(to=1000)))
    day = planner.plan(request(to=1000, max_walk_km=0.2))
    assert (visited(day), rides(day)) == (["A"], ["Slow 10:10 0>1000"])
    assert day.walk_m < 200


def test_a_limit_that_even_the_direct_way_breaks():
    with pytest.raises(NoPlanError, match=r"direct way has 0\.[56] km on foot"):
        town(both_ways()).plan(request(to=5500, max_walk_km=0.2))


@pytest.mark.parametrize("anywhere", [False, True])
def test_a_meal_between_rides(anywhere):
    sights = [sight("Far", 6000, 50, visit=90), sight("Half", 3000, 40, visit=60)]
    planner = town(both_ways(), sights=sights, eateries=[eatery("Inn", 3100)])
    day = planner.plan(request(5, to=0, meal=Meal(anywhere=anywhere)))
    assert sorted(visited(day)) == ["Far", "Half"]
    assert (day.meal.place is None) is anywhere
    parts = [part for leg in day.legs for part in leg.segments]
    assert all(part.arrive <= day.meal.begin or day.meal.end <= part.depart for part in parts)


@pytest.mark.parametrize("seed", range(25))
def test_no_order_beats_the_bound_and_riding_never_loses(seed):
    rng = random.Random(seed)
    spots = rng.sample(range(0, 6001, 500), 5)
    lines = [
        line(name, {at: 2 * i for i, at in enumerate(order)}, every(rng.randint(5, 40), "09:00"))
        for name, order in (("A", sorted(spots)), ("B", sorted(spots)[::-1]), ("C", spots[:2]))
    ]
    hours = [None, None, "10:00-11:30", "11:30-18:00"]
    sights = [
        sight(str(i), rng.randrange(0, 6000, 50), rng.randint(1, 30), 25, rng.choice(hours))
        for i in range(4)
    ]
    planner = town(feed(*lines), sights=sights)
    asked = request(rng.choice([1.5, 2, 3]), to=1000, max_walk_km=rng.choice([None, None, 4]))
    day = planner.prove(asked, Edits(), planner.plan(asked), seconds=0.5)
    assert day.score >= planner.plan(replace(asked, travel=TravelProfile(walk_kmh=6))).score
    with planner._day(asked, Edits(), Job()) as model:
        streets = model.router.matrix(model.places(range(4)))
        for order in (order for count in range(5) for order in permutations(range(4), count)):
            nodes = [0, *(i + 2 for i in order), 1]
            if schedule(model, order, streets[nodes[:-1], nodes[1:]]):
                assert sum(sights[i].popularity for i in order) <= day.upper_bound + 1e-9


def test_the_bundled_city_rides_out_of_the_box():
    city, start = tripplanner.open_city(), WEDNESDAY.replace(tzinfo=None)
    options = {
        "start": start,
        "hours": 0.75,
        "mode": "transit",
        "iterations": 0,
        "proof_seconds": 0,
    }
    day = tripplanner.plan_trip(city, "Tokoinranta", "Kahden neliön galleria", **options).to_dict()
    (ride,) = (part for leg in day["legs"] for part in leg["segments"] if part["mode"] == "transit")
    assert ride["estimated"]
    assert {ride["line"], *ride["other_lines"]} == {"3", "6"}


def test_a_day_that_has_no_use_for_a_ride_says_so():
    day = town(both_ways()).plan(request(1, to=200))
    assert any("No ride is worth its wait" in note for note in day.notes)


def test_estimated_rides_warn_of_a_public_holiday():
    options = {"hours": 0.75, "mode": "transit", "iterations": 0, "proof_seconds": 0}
    city, ends = tripplanner.open_city(), ("Tokoinranta", "Kahden neliön galleria")
    notes = tripplanner.plan_trip(city, *ends, start="2026-12-25T10:00", **options).to_dict()[
        "notes"
    ]
    assert any(note.startswith("On Christmas Day, less may run") for note in notes)
